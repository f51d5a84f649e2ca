// Whether and when a service comes back after its process died.
import type { ReasonId } from '../../reason-ids';
import { MINUTE, SECOND } from '../../time';
import type { Caller, ServiceRecord, StartItem } from '../records';
import { startLabel } from '../snapshot';
import type { World } from '../world';
import { bringDown } from './bring-down';
import { bringUp } from './bring-up';
import { dropDeadline } from './deadline';
import { isShortService } from './short-service';

const FIRST_DELAY_MS = SECOND;
const BACK_OFF_FACTOR = 4;
const RESET_AFTER_MS = MINUTE;
const DELAY_FOR_EACH_CRASH_MS = 30 * MINUTE;
const MAX_UNANSWERED_DELIVERIES = 3;
const MAX_REDELIVERIES = 6;

export function restartOrGiveUp(world: World, record: ServiceRecord): void {
  const method = 'scheduleServiceRestartLocked';
  if (record.crashCount >= world.rules.maxCrashes) {
    world.decide('killServicesLocked', 'crashedTooOften', { count: record.crashCount });
    return bringDown(world, record);
  }
  const { oldestAgeMs, droppedAny } = requeueStarts(world, record);
  const isShort = isShortService(record);
  const outlivesDrop = world.rules.outlivesDroppedStart && record.creatingConnections().length > 0;
  const hasNoWork = (record.stopIfKilled || (droppedAny && !outlivesDrop)) && record.pendingStarts.length === 0;
  if (isShort || (record.startRequested && hasNoWork)) {
    record.startRequested = false;
    if (!record.isNeeded()) {
      world.skip(method, isShort ? 'shortServiceNotRestarted' : 'notRestarted');
      return bringDown(world, record);
    }
  }

  const { delayMs, why } = nextDelay(world, record, oldestAgeMs);
  record.restartDelay = delayMs;
  record.createdFromFg = false;
  if (world.rules.restartRenewsDeadline && record.fgRequired) dropDeadline(record);
  record.restarter = world.after(delayMs, () => restart(world, record));
  world.decide(method, why, { delayMs, count: record.crashCount });
}

/** Puts unfinished starts back in line, apart from those that have had too many tries. */
function requeueStarts(world: World, record: ServiceRecord): { oldestAgeMs: number; droppedAny: boolean } {
  const unfinished = record.deliveredStarts.filter(({ intent }) => intent !== null);
  const isWornOut = (start: StartItem): boolean =>
    start.deliveryCount >= MAX_UNANSWERED_DELIVERIES || start.doneExecutingCount >= MAX_REDELIVERIES;
  const kept = unfinished.filter((start) => !isWornOut(start));
  record.pendingStarts.unshift(...kept);
  record.deliveredStarts = [];
  for (const start of unfinished.filter(isWornOut)) {
    world.decide('scheduleServiceRestartLocked', 'startDropped', { start: startLabel(start) });
  }
  const oldestAgeMs = Math.max(0, ...kept.map(({ deliveredTime }) => world.clock.now - deliveredTime));
  return { oldestAgeMs, droppedAny: kept.length < unfinished.length };
}

function nextDelay(world: World, record: ServiceRecord, oldestAgeMs: number): { delayMs: number; why: ReasonId } {
  const shortest = { delayMs: Math.max(FIRST_DELAY_MS, 2 * oldestAgeMs), why: motive(record) };
  if (record.restartDelay === 0) return shortest;
  if (record.crashCount > 1) {
    return { delayMs: DELAY_FOR_EACH_CRASH_MS * (record.crashCount - 1), why: 'restartAfterCrashes' };
  }
  const ranLongEnough = world.clock.now > record.restartTime + Math.max(RESET_AFTER_MS, 2 * oldestAgeMs);
  const backedOff = record.restartDelay * BACK_OFF_FACTOR;
  return ranLongEnough || backedOff < shortest.delayMs ? shortest : { delayMs: backedOff, why: 'restartBackedOff' };
}

function motive({ startRequested, pendingStarts }: ServiceRecord): ReasonId {
  if (!startRequested) return 'restartForClients';
  return pendingStarts.length > 0 ? 'restartToRedeliver' : 'restartSticky';
}

function restart(world: World, record: ServiceRecord): void {
  const method = 'performServiceRestartLocked';
  record.restarter = undefined;
  if (world.rules.rechecksNeed && !record.isNeeded()) return world.skip(method, 'restartUnneeded');
  if (world.rules.restartClearsBackOff) resetBackOff(record);
  world.decide(method, 'restartDue');
  bringUp(world, record, record.createdFromFg);
}

/** A process that comes up for another reason takes its service along, without the rest of the delay. */
export function restartEarly(world: World, record: ServiceRecord): void {
  if (!record.restarter) return;
  record.restarter.cancel();
  world.decide('attachApplicationLocked', 'restartBroughtForward');
  record.restarter = world.after(0, () => restart(world, record));
}

/** Any start or bind cancels a scheduled restart, even a bind that does not bring the service up. */
export function cancelRestart(world: World, caller: Caller, record: ServiceRecord, bringsUp: boolean): void {
  const { restarter } = record;
  if (restarter || (caller.settings.app === 'other' && record.restartDelay > 0)) resetBackOff(record);
  if (!restarter) return;
  restarter.cancel();
  record.restarter = undefined;
  world.decide('unscheduleServiceRestartLocked', bringsUp ? 'restartOvertaken' : 'restartCancelled');
}

function resetBackOff(record: ServiceRecord): void {
  record.restartDelay = 0;
  record.restartTime = -Infinity;
}
