// Kotlin's standard functions that run a lambda on the spot.
import { callClosure } from './enter';
import { openIntent } from './intents';
import type { Interpreter } from './interpreter';
import type { Scope } from './values';
import { doubtOf, NULL, union, unknown, type Value } from './values';

/** Undefined when the call is not one of them. */
export function scopeFunction(
  interpreter: Interpreter,
  name: string,
  target: Value | undefined,
  args: Value[],
  scope: Scope,
): Value | undefined {
  const [block] = args.at(-1) ?? [];
  if (block?.kind !== 'closure') {
    if (!target || (name !== 'apply' && name !== 'also')) return undefined;
    for (const atom of target) if (atom.kind === 'intent') openIntent(atom, doubtOf(...args));
    return target;
  }
  const subject = target ?? scope.receivers[0]?.value ?? unknown();
  const withIt = (): Value => callClosure(interpreter, block, [subject]);
  const withThis = (receiver: Value | undefined): Value => callClosure(interpreter, block, [], receiver, name);
  switch (name) {
    case 'apply':
      withThis(subject);
      return subject;
    case 'also':
      withIt();
      return subject;
    case 'let':
    case 'use':
      return withIt();
    case 'run':
    case 'lazy':
    case 'synchronized':
      return withThis(target);
    case 'with':
      return withThis(args[0]);
    case 'takeIf':
    case 'takeUnless':
      return union(subject, NULL, unknown(doubtOf(withIt())));
    case 'runCatching':
      interpreter.catching(['Throwable'], () => withThis(target));
      if (interpreter.state.isThrowing) interpreter.state.leaving = undefined;
      return unknown();
    default:
      return undefined;
  }
}
