import { noteForeground } from '../rank';
import type { ServiceRecord } from '../records';
import { connectionNames } from '../snapshot';
import type { World } from '../world';
import { stopBudget } from './budget';
import { beginExecuting } from './execution';
import { stopShortLimit } from './short-service';

/** All that any stop does, however many starts there were. Whether the service then ends is a separate question. */
export function clearStarted(world: World, record: ServiceRecord): void {
  stopShortLimit(record);
  stopBudget(world, record);
  record.startRequested = false;
  record.callStart = false;
}

export function bringDownIfUnneeded(world: World, record: ServiceRecord): void {
  const method = 'bringDownServiceIfNeededLocked';
  const holders = record.creatingConnections();
  if (record.startRequested) return world.skip(method, 'stillStarted');
  if (holders.length > 0) return world.skip(method, 'stillBound', { connections: connectionNames(holders) });
  if (record.pending) return world.skip(method, 'stillLaunching');
  world.decide(method, 'unneeded');
  bringDown(world, record);
}

/** Ends the record: its connections die, and its instance, if it has one, is unbound and destroyed. */
export function bringDown(world: World, record: ServiceRecord): void {
  const thread = record.app?.thread;
  stopShortLimit(record);
  record.budgetTimer?.cancel();
  record.restarter?.cancel();
  world.record = undefined;
  world.decide('bringDownServiceLocked', thread ? 'broughtDown' : 'recordDropped');

  for (const connection of record.connections) {
    connection.serviceDead = true;
    connection.conn.connected(null, true);
  }
  for (const { intent, hasBound } of record.bindings.values()) {
    if (!hasBound || !thread) continue;
    beginExecuting(world, record, false);
    thread.scheduleUnbindService(record, intent);
  }
  record.bindings.clear();
  if (record.fgRequired) punishUnpaidDuty(world, record);
  record.isForeground = false;
  record.pendingStarts = [];
  if (!thread) return;
  noteForeground(record);
  beginExecuting(world, record, false);
  thread.scheduleStopService(record);
}

function punishUnpaidDuty(world: World, record: ServiceRecord): void {
  const { app } = record;
  record.fgRequired = false;
  record.deadline?.cancel();
  if (!app?.thread) return;
  world.after(0, () => {
    if (!app.thread) return;
    world.decide('serviceForegroundCrash', 'endedOwingForeground');
    app.thread.scheduleCrash(world.rules.missedDeadlineException);
  });
}
