// From a record to a running instance: the process, onCreate, the bindings and the starts that wait.
import type { IntentBindRecord, ProcessRecord, ServiceRecord } from '../records';
import type { World } from '../world';
import { allowlistLaunch } from './allowance';
import { bringDown } from './bring-down';
import { watchDeadline } from './deadline';

const START_FLAG_REDELIVERY = 1;
const START_FLAG_RETRY = 2;

/** Queues a start and gives its id. */
export function addStart(record: ServiceRecord, intent: string | null): number {
  const id = ++record.lastStartId;
  record.pendingStarts.push({ id, intent, deliveredTime: 0, deliveryCount: 0, doneExecutingCount: 0 });
  return id;
}

export function bringUp(world: World, record: ServiceRecord): void {
  if (record.app?.thread) {
    world.skip('bringUpServiceLocked', 'alreadyRunning');
    return sendStarts(world, record);
  }
  const process = world.processes.get(world.serviceProcess);
  if (process?.thread) {
    world.decide('bringUpServiceLocked', 'processRunning', { process: process.name });
    return create(world, record, process);
  }
  record.pending = true;
  if (record.fgRequired) allowlistLaunch(world);
  if (process) return world.skip('bringUpServiceLocked', 'processOnItsWay', { process: process.name });
  world.decide('bringUpServiceLocked', 'processMissing');
  startProcess(world, world.newProcess(world.serviceProcess));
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
  create(world, record, process);
  if (world.rules.rechecksNeed && !record.isNeeded()) {
    world.decide('attachApplicationLocked', 'stoppedWhileLaunching');
    bringDown(world, record);
  }
}

function create(world: World, record: ServiceRecord, process: ProcessRecord): void {
  record.app = process;
  record.restartTime = world.clock.now;
  const needsNullStart = record.startRequested && record.callStart && record.pendingStarts.length === 0;
  if (needsNullStart) addStart(record, null);
  world.decide('realStartServiceLocked', needsNullStart ? 'createdSticky' : 'created');
  process.thread!.scheduleCreateService(record);
  for (const binding of record.bindings.values()) requestBinding(world, record, binding, false);
  sendStarts(world, record);
}

export function requestBinding(world: World, record: ServiceRecord, binding: IntentBindRecord, rebind: boolean): void {
  const thread = record.app?.thread;
  if (!thread || binding.connections.size === 0 || (binding.requested && !rebind)) return;
  if (!rebind) binding.requested = true;
  binding.hasBound = true;
  binding.doRebind = false;
  const { intent } = binding;
  world.decide('requestServiceBindingLocked', rebind ? 'rebindRequested' : 'binderRequested', { intent });
  thread.scheduleBindService(record, intent, rebind);
}

function sendStarts(world: World, record: ServiceRecord): void {
  const all = record.pendingStarts;
  const starts = all.length > 1 ? all.filter(({ intent }) => intent !== null) : all;
  if (starts.length === 0) return;
  record.pendingStarts = [];
  record.deliveredStarts.push(...starts);
  world.decide('sendServiceArgsLocked', starts.length > 1 ? 'startsSent' : 'startSent', { count: starts.length });
  watchDeadline(world, record);
  for (const start of starts) {
    start.deliveredTime = world.clock.now;
    const retry = ++start.deliveryCount > 1 ? START_FLAG_RETRY : 0;
    const redelivery = start.doneExecutingCount > 0 ? START_FLAG_REDELIVERY : 0;
    const args = { intent: start.intent, flags: retry | redelivery, startId: start.id };
    record.app!.thread!.scheduleServiceArgs(record, args);
  }
}
