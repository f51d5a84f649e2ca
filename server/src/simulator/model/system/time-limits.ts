// Foreground types that may only run so long: shortService by the call, dataSync and mediaProcessing by the day.
import { HOUR, MINUTE, SECOND } from '../../time';
import type { ServiceRecord, TimeLimit } from '../records';
import type { World } from '../world';

const SHORT_LIMIT_MS = 3 * MINUTE;
const DEMOTION_DELAY_MS = 5 * SECOND;
const GRACE_MS = 10 * SECOND;
const BUDGET_MS = 6 * HOUR;
const BUDGET_PERIOD_MS = 24 * HOUR;

export function hasShortType({ rules, foregroundTypes }: World): boolean {
  return rules.hasShortService && foregroundTypes[0] === 'shortService';
}

export function isShortService(world: World, record: ServiceRecord): boolean {
  return record.startRequested && record.isForeground && hasShortType(world);
}

function budgetedType({ rules, foregroundTypes }: World): string | undefined {
  if (!rules.enforces('foregroundTimeLimits')) return undefined;
  return ['mediaProcessing', 'dataSync'].find((type) => foregroundTypes.includes(type));
}

/** The service's type, if its time is used up. A new day or a visit by the user renews the time. */
export function spentType(world: World): string | undefined {
  const { uid, clock } = world;
  const { budget } = uid;
  if (!budget) return undefined;
  const visitedSince = budget.spentAt !== undefined && uid.lastVisibleAt > budget.spentAt;
  if (uid.visible || visitedSince || clock.now - budget.since > BUDGET_PERIOD_MS) uid.budget = undefined;
  return uid.budget?.spentAt === undefined ? undefined : budgetedType(world);
}

export function startTimeLimit(world: World, record: ServiceRecord): void {
  const type = hasShortType(world) ? 'shortService' : budgetedType(world);
  if (!type) return;
  stopTimeLimit(world, record);
  const limit: TimeLimit = (record.timeLimit = { type, timers: [], expired: false, demoted: false });
  const budget = type === 'shortService' ? undefined : (world.uid.budget ??= { since: world.clock.now, usedMs: 0 });
  if (budget) budget.runningSince = world.clock.now;
  const limitMs = budget ? Math.max(0, BUDGET_MS - budget.usedMs) : SHORT_LIMIT_MS;
  world.decide('setServiceForegroundLocked', 'timeLimitSet', { type, limitMs });
  limit.timers.push(world.after(limitMs, () => (budget ? budgetRanOut : shortTimeRanOut)(world, record, limit)));
}

export function stopTimeLimit({ uid: { budget }, clock }: World, record: ServiceRecord): void {
  for (const timer of record.timeLimit?.timers ?? []) timer.cancel();
  record.timeLimit = undefined;
  if (budget?.runningSince === undefined) return;
  budget.usedMs += clock.now - budget.runningSince;
  budget.runningSince = undefined;
}

function shortTimeRanOut(world: World, record: ServiceRecord, limit: TimeLimit): void {
  const stillRuns = (): boolean => record.app !== undefined && isShortService(world, record);
  if (!stillRuns()) return;
  limit.expired = true;
  world.decide('onShortFgsTimeout', 'timeRanOut', { type: limit.type, graceMs: GRACE_MS });
  record.app!.thread!.scheduleTimeoutService(record, limit.type);
  const reportAnr = (): void => {
    if (stillRuns()) world.journal.fault('system', 'anr', 'ActiveServices#onShortFgsAnrTimeout', 'anrForShortService');
  };
  limit.timers.push(
    world.after(DEMOTION_DELAY_MS, () => (limit.demoted = true)),
    world.after(GRACE_MS, reportAnr),
  );
}

function budgetRanOut(world: World, record: ServiceRecord, limit: TimeLimit): void {
  const { uid, clock } = world;
  if (!record.app) return;
  const sinceVisibleMs = uid.visible ? 0 : clock.now - uid.lastVisibleAt;
  if (sinceVisibleMs < BUDGET_MS) {
    world.skip('onFgsTimeout', 'budgetRenewed', { limitMs: BUDGET_MS - sinceVisibleMs });
    limit.timers[0] = world.after(BUDGET_MS - sinceVisibleMs, () => budgetRanOut(world, record, limit));
    return;
  }
  limit.expired = true;
  if (uid.budget) uid.budget.spentAt = clock.now;
  world.decide('onFgsTimeout', 'timeRanOut', { type: limit.type, graceMs: GRACE_MS });
  record.app.thread!.scheduleTimeoutService(record, limit.type);
  const crash = (): void => {
    if (!record.app) return;
    world.decide('onFgsCrashTimeout', 'didNotStopInTime', { graceMs: GRACE_MS });
    record.app.thread!.scheduleCrash('ForegroundServiceDidNotStopInTimeException');
  };
  limit.timers.push(world.after(GRACE_MS, crash));
}
