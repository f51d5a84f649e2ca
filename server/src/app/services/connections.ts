// The client's side of a binding: its ServiceConnection, and what that does with the binder.
import { simpleName } from '../../parsing/names';
import type { ClassDecl, FunctionDecl } from '../code/model';
import { interpret } from '../interpreter';
import { isCaught, type Event } from '../interpreter/events';
import { Doubt, newInstance, unknown, withoutNull, type Instance, type Value } from '../interpreter/values';
import type { Component } from '../project/merge';
import type { App } from '../project/project';
import { connectionOf, type ServiceCall } from './calls';
import type { AppService } from './service';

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

/** Whether a call is certainly made in another process than its service's. */
export function isInOtherProcess(app: App, call: ServiceCall, { component }: AppService): boolean {
  const host = component && processOf(app, component);
  if (host === undefined) return false;
  // Code that is in no component runs in the process of whichever one uses it, or of the Application.
  const callers = componentsOf(app, call.caller);
  const others = [undefined, ...app.manifest.components.filter((each) => each !== component)];
  return (callers.length > 0 ? callers : others).every((each) => (processOf(app, each) ?? host) !== host);
}

/** Undefined when the manifest's value is not known. */
function processOf({ manifest, packages }: App, component: Component | undefined): string | undefined {
  if (component?.attributes.get('isolatedProcess')?.value === 'true') return `isolated ${component.className}`;
  const attribute = manifest.processOf(component);
  const name = attribute ? attribute.value : '';
  const isRelative = name === '' || name?.startsWith(':');
  return isRelative ? (packages[0] ?? '') + name : name;
}

/** The manifest entries of a class, of its subclasses, or of the class that it is nested in. */
export function componentsOf(app: App, decl: ClassDecl | undefined): Component[] {
  if (!decl) return [];
  const own = [decl, ...app.code.subclasses(decl)].flatMap(({ qualified }) => app.manifest.component(qualified) ?? []);
  return own.length > 0 || decl.kind === 'companion' ? own : componentsOf(app, decl.owner);
}
