// The client's side of a binding: its ServiceConnection, and what that does with the binder.
import { simpleName } from '../../parsing/names';
import type { FunctionDecl } from '../code/model';
import { interpret } from '../interpreter';
import { isCaught, type Event } from '../interpreter/events';
import { Doubt, newInstance, unknown, withoutNull, type Instance, type Value } from '../interpreter/values';
import type { App } from '../project/project';
import { connectionOf, type ServiceCall } from './calls';

/** The object that a call passes as its connection, if it can only be that one. */
function connectionObject(app: App, call: ServiceCall): Instance | undefined {
  const [only, more] = withoutNull(connectionOf(call));
  if (more || !only) return undefined;
  if (only.kind === 'instance') return only;
  const decl = only.kind === 'unknown' && only.type && only.context && app.code.resolve(only.type, only.context);
  return decl ? newInstance(decl, false) : undefined;
}

export function connectionCallback(app: App, call: ServiceCall, name: string): FunctionDecl | undefined {
  const connection = connectionObject(app, call);
  return connection && app.code.methods(connection.decl, name).find(({ body }) => body);
}

/** Where onServiceConnected casts the binder to some class, without first testing that it is one. */
export function binderCast(app: App, call: ServiceCall): Event | undefined {
  const code = connectionCallback(app, call, 'onServiceConnected');
  if (!code) return undefined;
  const binder: Value = [{ kind: 'unknown', type: 'IBinder', made: true, doubt: Doubt.Input }];
  const { events } = interpret(app, code, { self: connectionObject(app, call), args: [unknown(), binder] });
  return events.find((event) => {
    if (event.kind !== 'cast' || !event.receiver.includes(binder[0]!) || isCaught(event, 'ClassCastException'))
      return false;
    const isTypeVariable = /^[A-Z]$/.test(event.name) && !app.code.resolve(event.name, event.stack.at(-1)!.code);
    const fitsProxy = /^(IBinder|BinderProxy|Object|Any)$/.test(simpleName(event.name));
    return !isTypeVariable && !fitsProxy && !(event.doubt & (Doubt.Damaged | Doubt.Input));
  });
}
