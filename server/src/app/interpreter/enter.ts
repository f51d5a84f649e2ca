// Entering the app's functions and lambdas.
import { CONSTRUCTOR } from '../../parsing/names';
import type { Context } from '../code';
import type { FunctionDecl, Spot } from '../code/model';
import type { Interpreter } from './interpreter';
import { openIntent } from './platform';
import { declare, inner } from './scope';
import type { Scope } from './values';
import { Doubt, doubtOf, unknown, type Closure, type Instance, type Value } from './values';

/** Helpers of helpers of helpers, with room to spare. */
const MAX_CALL_DEPTH = 10;

export interface Invocation {
  self?: Instance;
  /** What an extension is called on. */
  receiver?: Value;
  /** By parameter. One that is left out takes its default. */
  args: (Value | undefined)[];
  typeArgument?: Value;
  site?: Spot;
}

/** Gives a declared type to what is not known better. */
export function typed(value: Value, type: string | undefined, context: Context): Value {
  if (value.length === 0) return unknown(0, type, context);
  return value.map((atom) => (atom.kind === 'unknown' && type && !atom.type ? { ...atom, type, context } : atom));
}

export function callClosure(
  interpreter: Interpreter,
  closure: Closure,
  args: Value[],
  receiver?: Value,
  label = 'apply',
): Value {
  const { lambda, scope } = closure;
  if (interpreter.calling.has(lambda)) return unknown();
  interpreter.called.add(closure);
  interpreter.calling.add(lambda);
  const { stack } = interpreter;
  interpreter.stack = closure.stack;
  const receivers = receiver ? [{ label, value: receiver }, ...scope.receivers] : scope.receivers;
  const result = interpreter.state.within((region) => {
    const own = inner(scope, { receivers, lambda: region, ...(lambda.isFunction && { function: region }) });
    // A lambda with a receiver has no `it` to hide an outer one.
    if (!receiver) for (const [index, name] of lambda.params.entries()) declare(own, name, args[index] ?? unknown());
    return interpreter.evaluate(lambda.body, own);
  });
  interpreter.calling.delete(lambda);
  interpreter.stack = stack;
  return result;
}

/** Reads one of the app's functions with these arguments. */
export function enter(
  interpreter: Interpreter,
  decl: FunctionDecl,
  { self, receiver, args, typeArgument, site }: Invocation,
): Value {
  const { state, stack, conditions } = interpreter;
  const isRecursive = stack.some(({ code }) => code === decl);
  const unread = (): Value => {
    const given = [receiver, ...args].map((arg) => arg ?? []);
    for (const atom of given.flat()) if (atom.kind === 'intent') openIntent(atom);
    return unknown(doubtOf(...given), decl.returns, decl);
  };
  interpreter.incomplete ||= stack.length > MAX_CALL_DEPTH && interpreter.relevance.leadsToServiceCall(decl);
  if (isRecursive || stack.length > MAX_CALL_DEPTH || !interpreter.mayFollow) return unread();
  interpreter.incomplete ||= decl.damaged === true;
  [interpreter.stack, interpreter.conditions] = [[...stack, { code: decl, site, conditions }], []];
  if (interpreter.silence === 0 && !interpreter.entered.has(decl)) interpreter.entered.set(decl, interpreter.stack);
  const postponed = interpreter.postponed.length;
  const isMethod = decl.name !== CONSTRUCTOR && decl.owner?.functions.includes(decl);
  const captured =
    (self?.decl === decl.owner ? self?.scope : undefined) ??
    (isMethod ? undefined : self?.constructed?.get(decl.owner));
  const receivers = [
    ...(receiver ? [{ label: decl.name, value: receiver }] : []),
    ...(self ? [{ label: decl.owner?.name ?? '', value: [self] }] : []),
    ...(self?.decl.kind === 'anonymous' ? (captured?.receivers ?? []) : []),
  ];
  const read = (): Value =>
    state.within((region) => {
      const scope: Scope = {
        file: decl.file,
        owner: decl.owner,
        locals: new Map(),
        parent: captured,
        receivers,
        function: region,
        lambda: region,
      };
      if (decl.typeParameter) declare(scope, `<${decl.typeParameter}>`, typeArgument ?? unknown(Doubt.Parameter));
      for (const [index, { name, type, fallback, nonNull, at, takesReceiver }] of decl.params.entries()) {
        const value = args[index] ?? (fallback && site ? interpreter.evaluate(fallback, scope) : unknown());
        if (nonNull) interpreter.dereference(value, { file: decl.file, at });
        for (const atom of value) if (atom.kind === 'closure') atom.takesReceiver ||= takesReceiver;
        declare(scope, name, typed(value, type, decl), type);
      }
      if (decl.isPrimary) self?.constructed?.set(decl.owner, scope);
      if (decl.body) interpreter.evaluate(decl.body, scope);
      return [];
    });
  const result = state.doubting(decl.damaged ? Doubt.Damaged : 0, read);
  interpreter.runPostponed(postponed);
  [interpreter.stack, interpreter.conditions] = [stack, conditions];
  return decl.damaged || !decl.body ? unread() : typed(result, decl.returns, decl);
}
