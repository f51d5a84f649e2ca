// Entering the app's functions and lambdas.
import { CONSTRUCTOR } from '../../parsing/names';
import type { Context } from '../code';
import type { FunctionDecl, Spot } from '../code/model';
import { forgetAssignedBy } from './fresh';
import type { Interpreter } from './interpreter';
import { openIntent } from './intents';
import { declare, inner } from './scope';
import type { Scope } from './values';
import { Doubt, doubtOf, unknown, type Atom, type Closure, type Instance, type Value } from './values';

/** Helpers of helpers of helpers, with room to spare. */
const MAX_CALL_DEPTH = 10;
/** A function that took more nodes than this is not read again with the same arguments. */
const COSTLY_STEPS = 150;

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

/** Passes over one of the app's functions, and gives what can be said of its result. */
export function skip(
  interpreter: Interpreter,
  decl: FunctionDecl,
  { self, receiver, args, site }: Invocation,
  doubt = 0,
): Value {
  const given = [receiver, ...args].map((arg) => arg ?? []);
  for (const atom of given.flat()) if (atom.kind === 'intent') openIntent(atom, doubt);
  if (interpreter.options.tracker) interpreter.report('unread', decl.name, site ?? decl, self ? [self] : []);
  forgetAssignedBy(interpreter, decl, self);
  const mayReadFields = self !== undefined && self === interpreter.self;
  return unknown(doubt | doubtOf(...given) | (mayReadFields ? Doubt.State : 0), decl.returns, decl);
}

/** Reads one of the app's functions with these arguments, within the limits. */
export function enter(interpreter: Interpreter, decl: FunctionDecl, invocation: Invocation): Value {
  const { stack, readings, steps } = interpreter;
  if (stack.some(({ code }) => code === decl)) return skip(interpreter, decl, invocation);
  if (stack.length > MAX_CALL_DEPTH || !interpreter.mayFollow(decl)) {
    if (interpreter.relevance.leadsToServiceCall(decl)) interpreter.unread.add(decl);
    return skip(interpreter, decl, invocation);
  }
  // Without this, helpers that each call the next one twice would double the work at every level.
  const key = stack.length > 1 ? keyOf(interpreter, invocation) : undefined;
  const known = key === undefined ? undefined : readings.get(decl)?.get(key);
  if (known) {
    const unread = skip(interpreter, decl, invocation);
    return interpreter.options.isFresh ? unread : typed(known, decl.returns, decl);
  }
  const result = readBody(interpreter, decl, invocation);
  if (key !== undefined && interpreter.steps - steps > COSTLY_STEPS)
    readings.set(decl, (readings.get(decl) ?? new Map<string, Value>()).set(key, result));
  if (decl.damaged) interpreter.unread.add(decl);
  return decl.damaged || !decl.body ? skip(interpreter, decl, invocation) : typed(result, decl.returns, decl);
}

/** Equal for two calls that would be read alike. Undefined when an argument is an object that the callee may change. */
function keyOf(interpreter: Interpreter, { self, receiver, args, typeArgument }: Invocation): string | undefined {
  const describe = (atom: Atom): string | undefined => {
    if (atom.kind === 'constant') return JSON.stringify(atom.value);
    if (atom.kind === 'symbol' || atom.kind === 'class') return atom.name;
    if (atom.kind === 'unknown') return `?${atom.type}${atom.doubt}`;
    if (atom.kind === 'context') return atom.of;
    const isShared =
      atom.kind === 'instance' && (atom === interpreter.self || interpreter.standIns.get(atom.decl) === atom);
    return isShared ? atom.decl.qualified : undefined;
  };
  const parts = [self && [self], receiver, typeArgument, ...args].map((value) => value?.map(describe) ?? []);
  if (parts.flat().includes(undefined)) return undefined;
  return [interpreter.silence > 0, interpreter.state.doubt, interpreter.caught, ...parts].join(';');
}

function readBody(
  interpreter: Interpreter,
  decl: FunctionDecl,
  { self, receiver, args, typeArgument, site }: Invocation,
): Value {
  const { state, stack, conditions, guards } = interpreter;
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
  [interpreter.stack, interpreter.conditions, interpreter.guards] = [stack, conditions, guards];
  return result;
}
