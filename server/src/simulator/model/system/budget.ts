// dataSync and mediaProcessing: six hours in twenty-four, renewed when the service's own process is on screen.
import { HOUR, SECOND } from '../../time';
import { isTop } from '../rank';
import type { ProcessRecord, ServiceRecord } from '../records';
import type { Budget, World } from '../world';

const BUDGET_MS = 6 * HOUR;
const PERIOD_MS = 24 * HOUR;
const GRACE_MS = 10 * SECOND;
/** Android clears a time by setting it to the moment of boot, and may then charge all the time since. */
const BOOT_TIME = -72 * HOUR;

const unused = (): Budget => ({ running: 0, firstStartAt: BOOT_TIME, lastStartAt: BOOT_TIME, usedMs: 0 });

export function budgetedType({ rules }: World, types: string[]): string | undefined {
  if (!rules.enforces('foregroundTimeLimits')) return undefined;
  return ['mediaProcessing', 'dataSync'].find((type) => types.includes(type));
}

/** Renews the budget first, if that is due. */
export function isBudgetSpent(world: World, host: ProcessRecord): boolean {
  const { budget, clock } = world;
  if (!budget) return false;
  const shownSince = budget.spentAt !== undefined && host.leftScreenAt > budget.spentAt;
  if (isTop(world, host) || shownSince || clock.now - budget.firstStartAt > PERIOD_MS) world.budget = unused();
  return world.budget?.spentAt !== undefined;
}

/** A service that is only bound has no limit. */
export function startBudget(world: World, record: ServiceRecord, previousTypes: string[]): void {
  const type = budgetedType(world, record.foregroundTypes);
  if (budgetedType(world, previousTypes)) stopBudget(world, record);
  if (!type || !record.startRequested) return;
  const { now } = world.clock;
  const budget = (world.budget ??= unused());
  if (++budget.running === 1) budget.firstStartAt = now;
  budget.lastStartAt = now;
  const leftMs = Math.max(0, BUDGET_MS - budget.usedMs);
  const limitMs = Math.max(leftMs, leftSinceShown(world, record.app!));
  world.decide('setServiceForegroundLocked', 'timeLimitSet', { type, limitMs });
  record.budgetTimer = world.after(leftMs, () => budgetRanOut(world, record, type, leftMs === 0));
}

export function stopBudget(world: World, record: ServiceRecord): void {
  if (!budgetedType(world, record.foregroundTypes)) return;
  record.budgetTimer?.cancel();
  if (!world.budget) return;
  charge(world, world.budget);
  release(world.budget);
}

function charge({ clock }: World, budget: Budget): void {
  budget.usedMs += clock.now - budget.lastStartAt;
  budget.lastStartAt = clock.now;
}

function release(budget: Budget): void {
  budget.running = Math.max(0, budget.running - 1);
  if (budget.running === 0) budget.lastStartAt = BOOT_TIME;
}

function leftSinceShown(world: World, host: ProcessRecord): number {
  return isTop(world, host) ? BUDGET_MS : host.leftScreenAt + BUDGET_MS - world.clock.now;
}

function budgetRanOut(world: World, record: ServiceRecord, type: string, isJustSet = false): void {
  if (!record.app) return;
  const limitMs = leftSinceShown(world, record.app);
  if (limitMs > 0) {
    if (!isJustSet) world.skip('onFgsTimeout', 'budgetRenewed', { limitMs });
    record.budgetTimer = world.after(limitMs, () => budgetRanOut(world, record, type));
    return;
  }
  charge(world, world.budget!);
  world.budget!.spentAt = world.clock.now;
  world.decide('onFgsTimeout', 'timeRanOut', { type, graceMs: GRACE_MS });
  record.app.thread!.scheduleTimeoutService(record, type);
  record.budgetTimer = world.after(GRACE_MS, () => punishOverrun(world, record));
}

function punishOverrun(world: World, { app }: ServiceRecord): void {
  release(world.budget!);
  if (!app) return;
  world.decide('onFgsCrashTimeout', 'didNotStopInTime', { graceMs: GRACE_MS });
  app.thread!.scheduleCrash('ForegroundServiceDidNotStopInTimeException');
}
