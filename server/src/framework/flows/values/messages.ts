// What a sender put in a message's `obj`, `arg1` and `arg2`.
import { MESSAGE } from '../../bridges/handlers';
import type { Resolver } from '../../resolve/resolver';
import type { Expr } from '../../syntax/constructs';
import type { FieldDecl } from '../../syntax/declarations';
import type { Frame } from './frame';

const PAYLOAD = new Set(['obj', 'arg1', 'arg2']);

/** `message` is a handler's parameter, and `frame` that handler's run. The answer is an expression of the sender's. */
export function payloadOf(
  { calls }: Resolver,
  message: Expr,
  frame: Frame | undefined,
  field: FieldDecl,
): Expr | undefined {
  const { name } = field.variable;
  const what = frame?.sentAt;
  if (!what || field.owner.qualifiedName !== MESSAGE || !PAYLOAD.has(name)) return undefined;
  if (message.kind !== 'name' || !frame.method.signature.parameters.some((each) => each === message.local))
    return undefined;

  const assigned = what.code.body.assignments.filter(({ target }) => target.kind === 'select' && target.name === name);
  if (assigned.length > 0)
    return assigned.length === 1 && assigned[0]!.guard === what.guard ? assigned[0]!.value : undefined;

  // Handler's own methods, and the wrappers around them, name their parameters after the fields.
  const call = what.usedBy;
  if (typeof call !== 'object' || !('kind' in call) || call.kind !== 'call') return undefined;
  const parameters = calls.methodOf(call)?.signature.parameters ?? [];
  return call.args[parameters.findIndex((each) => each.name === name)];
}
