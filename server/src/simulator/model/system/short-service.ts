// shortService: three minutes from each startForeground.
import { MINUTE, SECOND } from '../../time';
import type { ServiceRecord, ShortLimit } from '../records';
import type { World } from '../world';

const LIMIT_MS = 3 * MINUTE;
const DEMOTION_DELAY_MS = 5 * SECOND;
const GRACE_MS = 10 * SECOND;
const TYPE = 'shortService';

export function isShortService(record: ServiceRecord): boolean {
  return record.startRequested && record.isForeground && record.foregroundTypes[0] === TYPE;
}

export function startShortLimit(world: World, record: ServiceRecord): void {
  stopShortLimit(record);
  const limit: ShortLimit = (record.shortLimit = { timers: [], expired: false, demoted: false });
  world.decide('setServiceForegroundLocked', 'timeLimitSet', { type: TYPE, limitMs: LIMIT_MS });
  limit.timers.push(world.after(LIMIT_MS, () => timeRanOut(world, record, limit)));
}

export function stopShortLimit(record: ServiceRecord): void {
  for (const timer of record.shortLimit?.timers ?? []) timer.cancel();
  record.shortLimit = undefined;
}

function timeRanOut(world: World, record: ServiceRecord, limit: ShortLimit): void {
  const stillRuns = (): boolean => record.app !== undefined && isShortService(record);
  limit.timers.push(world.after(DEMOTION_DELAY_MS, () => (limit.demoted = true)));
  if (!stillRuns()) return;
  limit.expired = true;
  world.decide('onShortFgsTimeout', 'timeRanOut', { type: TYPE, graceMs: GRACE_MS });
  record.app!.thread!.scheduleTimeoutService(record, TYPE);
  const reportAnr = (): void => {
    if (stillRuns()) world.journal.fault('system', 'anr', 'ActiveServices#onShortFgsAnrTimeout', 'anrForShortService');
  };
  limit.timers.push(world.after(GRACE_MS, reportAnr));
}
