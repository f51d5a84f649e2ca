// Chooses among an app's functions of one name, by what little the interpreter knows of the arguments.
import { takesCount, type Arity } from '../../parsing/arity';
import { simpleName } from '../../parsing/names';
import { PASSED_ON } from '../code/build';
import type { Call, FunctionDecl } from '../code/model';
import type { Interpreter } from './interpreter';
import { isNull, type Value } from './values';

/** The first overload that can take the arguments. One that is under way is not meant again. */
export function pick(
  interpreter: Interpreter,
  overloads: FunctionDecl[],
  node: Call,
  args: Value[],
): FunctionDecl | undefined {
  const takes = ({ params }: FunctionDecl): boolean => {
    if (node.args[0] === PASSED_ON) return true;
    if (!takesCount(arityOf(params), args.length)) return false;
    return args.every(
      (arg, index) => node.labels?.[index] || node.labels?.length === index || fitsType(arg, params[index]?.type),
    );
  };
  return overloads.find(
    (each) => takes(each) && !(each.receiver && interpreter.stack.some(({ code }) => code === each)),
  );
}

function arityOf(params: FunctionDecl['params']): Arity {
  const optional = params.filter(({ fallback, variadic }) => fallback && !variadic).length;
  return { declared: params.length, optional, isVariadic: params.some(({ variadic }) => variadic) };
}

function fitsType([atom]: Value, declared: string | undefined): boolean {
  const type = simpleName(declared ?? '');
  if (!atom || /^([A-Z]?|Object|Any|Parcelable)$/.test(type) || isNull(atom)) return true;
  if (atom.kind === 'intent') return type === 'Intent';
  if (atom.kind === 'class') return /Class$/.test(type);
  if (atom.kind === 'unknown')
    return !atom.type || /^[A-Z]$/.test(atom.type) || (simpleName(atom.type) === 'Intent') === (type === 'Intent');
  return atom.kind === 'symbol' || !/^(Intent|Class)$/.test(type);
}
