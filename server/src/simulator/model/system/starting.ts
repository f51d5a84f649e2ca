// The started state: startService, what onStartCommand returns, stopService and stopSelf.
import { isCallerInForeground } from '../rank';
import { Thrown, type Caller, type ServiceRecord, type StartOutcome } from '../records';
import type { World } from '../world';
import { checkAllowance, isRefusedForeground } from './allowance';
import { bringDownIfUnneeded, clearStarted } from './bring-down';
import { addStart, bringUp } from './bring-up';
import { retrieveService } from './lookup';
import { cancelRestart } from './restart';
import { killWaiting } from './task';

/** False when there is no such service. */
export function startService(world: World, caller: Caller, intent: string, fgRequired: boolean): boolean {
  const record = retrieveService(world, caller, true);
  if (!record) return false;
  refuseFromBackground(world, caller, record, fgRequired);

  const liftsDuty = record.fgRequired && !fgRequired;
  record.startRequested = true;
  record.callStart = false;
  record.fgRequired = fgRequired && (world.rules.deadlineBindsOldTargets || world.rules.enforces('foregroundDeadline'));
  record.lastActivity = world.clock.now;
  const details = { intent, startId: addStart(record, intent) };
  if (record.fgRequired) world.decide('startServiceLocked', 'startedOwingForeground', details);
  else if (fgRequired) world.decide('startServiceLocked', 'startedWithOldTarget', details);
  else world.decide('startServiceLocked', liftsDuty ? 'startedLiftingDuty' : 'started', details);
  cancelRestart(world, caller, record, true);
  bringUp(world, record, isCallerInForeground(world, caller));
  return true;
}

function refuseFromBackground(world: World, caller: Caller, record: ServiceRecord, fgRequired: boolean): void {
  checkAllowance(world, caller, record);
  if (fgRequired && isRefusedForeground(world, record)) {
    world.decide('startServiceLocked', 'foregroundFromBackground');
    throw new Thrown('ForegroundServiceStartNotAllowedException');
  }
  if (!fgRequired && !record.startRequested && world.isIdle) {
    world.decide('startServiceLocked', world.uid ? 'startWhileIdle' : 'startWithoutProcess');
    throw new Thrown(world.rules.backgroundStartException);
  }
}

/** Takes note of what onStartCommand returned, which decides what a process death leads to. */
export function startDone(world: World, record: ServiceRecord, { startId, result }: StartOutcome): void {
  if (record !== world.record) return world.skip('serviceDoneExecutingLocked', 'resultTooLate', { result });
  const start = record.deliveredStarts[indexOfStart(record, startId)];
  record.callStart = result !== 'START_STICKY_COMPATIBILITY';
  if (result === 'START_REDELIVER_INTENT') {
    if (!start) return world.skip('serviceDoneExecutingLocked', 'startAlreadyRetired', { startId });
    start.deliveryCount = 0;
    start.doneExecutingCount++;
    record.stopIfKilled = true;
  } else {
    record.deliveredStarts = record.deliveredStarts.filter((other) => other !== start);
    if (result !== 'START_NOT_STICKY') record.stopIfKilled = false;
    else if (startId === record.lastStartId) record.stopIfKilled = true;
  }
  world.decide('serviceDoneExecutingLocked', result, { startId });
}

/** onTaskRemoved has returned. Like any start, it earns a sticky service its null intent. */
export function taskRemovalDone(record: ServiceRecord, startId: number): void {
  const index = indexOfStart(record, startId, true);
  if (index >= 0) record.deliveredStarts.splice(index, 1);
  record.callStart = true;
}

function indexOfStart({ deliveredStarts }: ServiceRecord, startId: number, isTaskRemoval = false): number {
  return deliveredStarts.findIndex(({ id, taskRemoved }) => id === startId && taskRemoved === isTaskRemoval);
}

/** True when there was a record, started or not. */
export function stopService(world: World, caller: Caller): boolean {
  const record = retrieveService(world, caller, false);
  if (!record) return false;
  const wasStarted = record.startRequested;
  clearStarted(world, record);
  world.decide('stopServiceLocked', wasStarted ? 'stopped' : 'stoppedUnstarted');
  bringDownIfUnneeded(world, record);
  return true;
}

export function stopSelf(world: World, record: ServiceRecord, startId = -1): boolean {
  if (record !== world.record) {
    world.skip('stopServiceTokenLocked', 'staleToken');
    return false;
  }
  if (startId >= 0) {
    record.deliveredStarts.splice(0, indexOfStart(record, startId) + 1);
    if (startId !== record.lastStartId) {
      world.skip('stopServiceTokenLocked', 'staleStartId', { startId, lastStartId: record.lastStartId });
      return false;
    }
  }
  clearStarted(world, record);
  world.decide('stopServiceTokenLocked', startId >= 0 ? 'stoppedByLatestId' : 'stoppedSelf', { startId });
  bringDownIfUnneeded(world, record);
  if (record !== world.record) killWaiting(world);
  return true;
}
