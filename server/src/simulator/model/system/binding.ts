// The bound state: connections, the binder cached for each intent, onUnbind and onRebind.
import type { BindFlag } from '../../scenario';
import { isCallerInForeground, runsInForeground } from '../rank';
import {
  IntentBindRecord,
  type Binder,
  type Caller,
  type ConnectionRecord,
  type ServiceConnection,
  type ServiceRecord,
} from '../records';
import { connectionNames } from '../snapshot';
import type { World } from '../world';
import { checkAllowance } from './allowance';
import { bringDownIfUnneeded } from './bring-down';
import { bringUp, requestBinding } from './bring-up';
import { beginExecuting } from './execution';
import { retrieveService } from './lookup';
import { cancelRestart } from './restart';

/** False when there is no such service. */
export function bindService(
  world: World,
  caller: Caller,
  conn: ServiceConnection,
  intent: string,
  flags: BindFlag[],
): boolean {
  const execInFg = isCallerInForeground(world, caller);
  const service = retrieveService(world, caller, true);
  if (!service) return false;
  const binding = service.bindings.get(intent) ?? new IntentBindRecord(intent);
  service.bindings.set(intent, binding);
  const connection = { service, binding, conn, flags, serviceDead: false };
  for (const list of listsOf(world, connection)) list.add(connection);

  const creates = flags.includes('BIND_AUTO_CREATE');
  const details = { connection: conn.name, intent };
  world.decide('bindServiceLocked', creates ? 'boundCreating' : 'boundWatching', details);
  cancelRestart(world, caller, service, creates);
  const wasRequested = binding.requested;
  if (creates) {
    service.lastActivity = world.clock.now;
    bringUp(world, service, execInFg);
  }
  if (!world.rules.enforces('noAllowanceFromBinding')) checkAllowance(world, caller, service);

  if (service.app && binding.received) handOutCachedBinder(world, connection, execInFg);
  else if (wasRequested) world.skip('bindServiceLocked', 'binderOnItsWay', details);
  else if (service.app) requestBinding(world, service, binding, { execInFg });
  else if (!creates) world.skip('bindServiceLocked', 'nothingToBindTo', details);
  return true;
}

function handOutCachedBinder(world: World, { service, binding, conn }: ConnectionRecord, execInFg: boolean): void {
  const { intent, doRebind, hasBound } = binding;
  const rebinds = doRebind && [...binding.connections].every((other) => other.conn.client === conn.client);
  const declined = !hasBound && !world.service.onUnbind;
  world.skip('bindServiceLocked', declined ? 'cachedBinderNoRebind' : 'cachedBinder', { intent });
  conn.connected(binding.binder, false);
  if (rebinds) requestBinding(world, service, binding, { execInFg, rebind: true });
}

/** Caches what onBind returned and hands it to every connection that waits with this intent. */
export function publishService(world: World, record: ServiceRecord, intent: string, binder: Binder | null): void {
  const binding = record.bindings.get(intent);
  if (!binding || binding.received) return world.skip('publishServiceLocked', 'binderTooLate');
  Object.assign(binding, { binder, requested: true, received: true });
  world.decide('publishServiceLocked', binder ? 'published' : 'publishedNull', { intent });
  for (const { conn } of binding.connections) conn.connected(binder, false);
}

/** Called only when onUnbind returned true. */
export function unbindFinished(world: World, record: ServiceRecord, intent: string): void {
  const binding = record.bindings.get(intent);
  if (!binding) return world.skip('unbindFinishedLocked', 'rebindTooLate');
  if (binding.connections.size > 0) {
    world.decide('unbindFinishedLocked', 'clientAlreadyBack', { intent });
    const execInFg = [...binding.connections].some(({ conn }) => runsInForeground(world, conn.client));
    return requestBinding(world, record, binding, { execInFg, rebind: true });
  }
  binding.doRebind = true;
  world.decide('unbindFinishedLocked', 'rebindArmed', { intent });
}

/** Removes the connections that match, and says whether there were any. */
export function removeConnections(world: World, matches: (conn: ServiceConnection) => boolean): boolean {
  const connections = [...world.connections].filter(({ conn }) => matches(conn));
  for (const connection of connections) removeConnection(world, connection);
  return connections.length > 0;
}

function removeConnection(world: World, connection: ConnectionRecord): void {
  const method = 'removeConnectionLocked';
  const { service, binding, conn, flags } = connection;
  for (const list of listsOf(world, connection)) list.delete(connection);
  const details = { connection: conn.name, intent: binding.intent };
  if (connection.serviceDead) return world.skip(method, 'deadConnectionRemoved', details);

  const thread = service.app?.thread;
  if (!thread) {
    world.decide(method, 'connectionRemoved', details);
  } else if (binding.connections.size > 0) {
    world.skip(method, 'othersStillBound', { ...details, connections: connectionNames(binding.connections) });
  } else if (!binding.hasBound) {
    world.skip(method, 'alreadyUnbound', details);
  } else {
    binding.hasBound = binding.doRebind = false;
    world.decide(method, 'lastClientLeft', details);
    beginExecuting(world, service, false);
    thread.scheduleUnbindService(service, binding.intent);
  }
  forgetPending(world, service);
  if (flags.includes('BIND_AUTO_CREATE')) bringDownIfUnneeded(world, service);
}

/** Android forgets even a service that was also started, which then stays down until it is asked for again. */
function forgetPending(world: World, record: ServiceRecord): void {
  const when = world.rules.unbindForgetsPending;
  const isLast = record.connections.size === 0;
  const forgets = { none: false, any: true, last: isLast, lastOfUnstarted: isLast && !record.startRequested };
  if (!record.pending || !forgets[when]) return;
  record.pending = false;
  if (record.isNeeded()) world.decide('removeConnectionLocked', 'pendingForgotten');
}

function listsOf(world: World, { service, binding }: ConnectionRecord): Set<ConnectionRecord>[] {
  return [world.connections, service.connections, binding.connections];
}
