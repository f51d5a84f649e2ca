// What a sender put in a message's `obj`, `arg1` and `arg2`.
import { MESSAGE } from '../../bridges/handlers';
import type { Resolver } from '../../resolve/resolver';
import type { Call, Expr } from '../../syntax/constructs';
import type { FieldDecl, MethodDecl } from '../../syntax/declarations';
import type { Frame } from './frame';

const PAYLOAD = new Set(['obj', 'arg1', 'arg2']);
const MAX_WRAPPERS = 4;

/** `message` is a handler's parameter, and `frame` that handler's run. The answer is an expression of the sender's. */
export function payloadOf(
  resolver: Resolver,
  message: Expr,
  frame: Frame | undefined,
  field: FieldDecl,
): Expr | undefined {
  const { name } = field.variable;
  const what = frame?.sentAt;
  if (!what || field.owner.qualifiedName !== MESSAGE || !PAYLOAD.has(name)) return undefined;
  if (parameterIndexOf(message, frame.method) < 0) return undefined;
  return sentWith(resolver, what, name, 0);
}

/** What goes into a field of the message that is given `what`, in the method that gives it or in a wrapper. */
function sentWith(resolver: Resolver, what: Expr, field: string, depth: number): Expr | undefined {
  const assigned = what.code.body.assignments.filter(({ target }) => target.kind === 'select' && target.name === field);
  if (assigned.length > 0)
    return assigned.length === 1 && assigned[0]!.guard === what.guard ? assigned[0]!.value : undefined;

  const call = callTaking(what);
  const wrapper = call && depth < MAX_WRAPPERS ? resolver.calls.methodOf(call) : undefined;
  if (!call || !wrapper) return undefined;
  // Handler's own methods name their parameters after the fields.
  const { parameters } = wrapper.signature;
  const named = parameters.findIndex(({ name }) => name === field);
  if (named >= 0) return call.args[named];

  const whatInside = wrapper.body.names.find((use) => parameterIndexOf(use, wrapper) === call.args.indexOf(what));
  const inside = whatInside && sentWith(resolver, whatInside, field, depth + 1);
  return inside && call.args[parameterIndexOf(inside, wrapper)];
}

function callTaking({ usedBy }: Expr): Call | undefined {
  return typeof usedBy === 'object' && 'kind' in usedBy && usedBy.kind === 'call' ? usedBy : undefined;
}

function parameterIndexOf(expr: Expr, { signature }: MethodDecl): number {
  return expr.kind === 'name' && expr.local ? signature.parameters.indexOf(expr.local) : -1;
}
