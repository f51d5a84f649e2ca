// The started state: startService, what onStartCommand returns, stopService and stopSelf.
import { Thrown, type ProcessRecord, type ServiceRecord, type StartOutcome } from '../records';
import type { World } from '../world';
import { checkAllowance, isRefusedForeground } from './allowance';
import { bringDownIfUnneeded, clearStarted } from './bring-down';
import { addStart, bringUp } from './bring-up';
import { retrieveService } from './lookup';
import { cancelRestart } from './restart';

/** False when there is no such service. */
export function startService(world: World, caller: ProcessRecord, intent: string, fgRequired: boolean): boolean {
  const record = retrieveService(world, caller, true);
  if (!record) return false;
  refuseFromBackground(world, caller, record, fgRequired);

  const liftsDuty = record.fgRequired && !fgRequired;
  record.startRequested = true;
  record.callStart = false;
  record.fgRequired = fgRequired && world.rules.enforces('foregroundDeadline');
  const details = { intent, startId: addStart(record, intent) };
  if (record.fgRequired) world.decide('startServiceLocked', 'startedOwingForeground', details);
  else if (fgRequired) world.decide('startServiceLocked', 'startedWithOldTarget', details);
  else world.decide('startServiceLocked', liftsDuty ? 'startedLiftingDuty' : 'started', details);
  cancelRestart(world, caller, record, true);
  bringUp(world, record);
  return true;
}

function refuseFromBackground(world: World, caller: ProcessRecord, record: ServiceRecord, fgRequired: boolean): void {
  checkAllowance(world, caller, record);
  if (fgRequired && isRefusedForeground(world, record)) {
    world.decide('startServiceLocked', 'foregroundFromBackground');
    throw new Thrown('ForegroundServiceStartNotAllowedException');
  }
  if (!fgRequired && !record.startRequested && world.uid.idle && world.rules.enforces('backgroundLimits')) {
    world.decide('startServiceLocked', 'startWhileIdle');
    throw new Thrown(world.rules.backgroundStartException);
  }
}

/** Takes note of what onStartCommand returned, which decides what a process death leads to. */
export function startDone(world: World, record: ServiceRecord, { startId, result }: StartOutcome): void {
  if (record !== world.record) return world.skip('serviceDoneExecutingLocked', 'resultTooLate', { result });
  const start = record.deliveredStarts.find(({ id }) => id === startId);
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

/** True when there was a record, started or not. */
export function stopService(world: World, caller: ProcessRecord): boolean {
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
    record.deliveredStarts.splice(0, record.deliveredStarts.findIndex(({ id }) => id === startId) + 1);
    if (startId !== record.lastStartId) {
      world.skip('stopServiceTokenLocked', 'staleStartId', { startId, lastStartId: record.lastStartId });
      return false;
    }
  }
  clearStarted(world, record);
  world.decide('stopServiceTokenLocked', startId >= 0 ? 'stoppedByLatestId' : 'stoppedSelf', { startId });
  bringDownIfUnneeded(world, record);
  return true;
}
