// From a record to a running instance: the process, onCreate, the bindings and the starts that wait.
import { noteForeground } from '../rank';
import type { IntentBindRecord, ProcessRecord, ServiceRecord } from '../records';
import type { World } from '../world';
import { bringDown } from './bring-down';
import { watchDeadline } from './deadline';
import { beginExecuting } from './execution';
import { allowlist, updateUid } from './uid';

const START_FLAG_REDELIVERY = 1;
const START_FLAG_RETRY = 2;
const UNDELIVERED = { deliveredTime: 0, deliveryCount: 0, doneExecutingCount: 0 };

/** Queues a start and gives its id. */
export function addStart(record: ServiceRecord, intent: string | null): number {
  const id = ++record.lastStartId;
  record.pendingStarts.push({ ...UNDELIVERED, id, intent, taskRemoved: false });
  return id;
}

/** Queues the item that becomes onTaskRemoved. It carries the task's own intent. */
export function addTaskRemoval({ rules }: World, record: ServiceRecord): void {
  const id = rules.taskRemovalTakesId ? ++record.lastStartId : record.lastStartId;
  record.pendingStarts.push({ ...UNDELIVERED, id, intent: 'task', taskRemoved: true });
}

/** `execInFg` says whether a caller in the foreground waits, which shortens the time for each callback. */
export function bringUp(world: World, record: ServiceRecord, execInFg: boolean): void {
  world.isStopped = false;
  if (record.app?.thread) {
    world.skip('bringUpServiceLocked', 'alreadyRunning');
    return sendStarts(world, record, execInFg);
  }
  const process = world.processes.get(world.serviceProcess);
  if (process?.thread) {
    world.decide('bringUpServiceLocked', 'processRunning', { process: process.name });
    return create(world, record, process, execInFg);
  }
  record.pending = true;
  if (process) {
    world.skip('bringUpServiceLocked', 'processOnItsWay', { process: process.name });
  } else {
    world.decide('bringUpServiceLocked', 'processMissing');
    startProcess(world, world.newProcess(world.serviceProcess));
  }
  if (record.fgRequired && world.rules.allowlistsLaunch) allowlist(world, world.rules.foregroundDeadlineMs!, 'granted');
}

function startProcess(world: World, process: ProcessRecord): void {
  const entry = { kind: 'hop', from: 'system', lane: `${process.id}.main`, via: 'process' } as const;
  world.journal.add({ ...entry, label: 'fork', method: 'ActivityThread#main' }, 'forked', { process: process.name });
  world.after(0, () => {
    if (!process.thread) attach(world, process);
  });
}

/** A new process reports in, and gets the service that waited for it. */
export function attach(world: World, process: ProcessRecord): void {
  process.thread = world.hooks.boot(process);
  const hop = { kind: 'hop', from: `${process.id}.main`, lane: 'system', via: 'binder' } as const;
  const method = 'ActivityManagerService#attachApplication';
  world.journal.add({ ...hop, label: 'attachApplication', method }, 'attached');

  const { record } = world;
  if (process.id !== world.serviceProcess) return;
  if (!record?.pending) return world.skip('attachApplicationLocked', 'nothingPending');
  record.pending = false;
  world.decide('attachApplicationLocked', 'pendingResumed');
  create(world, record, process, record.createdFromFg);
  if (world.rules.rechecksNeed && !record.isNeeded()) {
    world.decide('attachApplicationLocked', 'stoppedWhileLaunching');
    bringDown(world, record);
  }
}

function create(world: World, record: ServiceRecord, process: ProcessRecord, execInFg: boolean): void {
  record.app = process;
  record.restartTime = record.lastActivity = world.clock.now;
  beginExecuting(world, record, execInFg);
  noteForeground(record);
  updateUid(world);
  const needsNullStart = record.startRequested && record.callStart && record.pendingStarts.length === 0;
  if (needsNullStart) addStart(record, null);
  world.decide('realStartServiceLocked', needsNullStart ? 'createdSticky' : 'created');
  process.thread!.scheduleCreateService(record);
  for (const binding of record.bindings.values()) requestBinding(world, record, binding, { execInFg });
  sendStarts(world, record, execInFg);
}

export function requestBinding(
  world: World,
  record: ServiceRecord,
  binding: IntentBindRecord,
  { execInFg, rebind = false }: { execInFg: boolean; rebind?: boolean },
): void {
  const thread = record.app?.thread;
  if (!thread || binding.connections.size === 0 || (binding.requested && !rebind)) return;
  if (!rebind) binding.requested = true;
  binding.hasBound = true;
  binding.doRebind = false;
  const { intent } = binding;
  world.decide('requestServiceBindingLocked', rebind ? 'rebindRequested' : 'binderRequested', { intent });
  beginExecuting(world, record, execInFg);
  thread.scheduleBindService(record, intent, rebind);
}

export function sendStarts(world: World, record: ServiceRecord, execInFg: boolean): void {
  const all = record.pendingStarts;
  const starts = all.length > 1 ? all.filter(({ intent }) => intent !== null) : all;
  if (starts.length === 0) return;
  record.pendingStarts = [];
  record.deliveredStarts.push(...starts);
  const why = starts[0]!.taskRemoved ? 'taskRemovalSent' : 'startSent';
  world.decide('sendServiceArgsLocked', starts.length > 1 ? 'startsSent' : why, { count: starts.length });
  watchDeadline(world, record);
  for (const start of starts) {
    start.deliveredTime = world.clock.now;
    const retry = ++start.deliveryCount > 1 ? START_FLAG_RETRY : 0;
    const redelivery = start.doneExecutingCount > 0 ? START_FLAG_REDELIVERY : 0;
    const args = { intent: start.intent, taskRemoved: start.taskRemoved, flags: retry | redelivery, startId: start.id };
    beginExecuting(world, record, execInFg);
    record.app!.thread!.scheduleServiceArgs(record, args);
  }
}
