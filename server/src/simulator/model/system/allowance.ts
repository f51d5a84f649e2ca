// Whether the app may put a service in the foreground right now, and whether that counts as the user using it.
import { SECOND } from '../../time';
import { isBoundByTop } from '../rank';
import type { Allowance, Caller, ServiceRecord } from '../records';
import type { World } from '../world';

const GRACE_AFTER_LEAVING_MS = 5 * SECOND;
const RECORD_TRUSTED_MS = 10 * SECOND;
const THE_SERVICE: Caller = { settings: {} };

/** Judges a caller. Once allowed, a record stays so until the verdict is reset. */
export function checkAllowance(world: World, caller: Caller, record: ServiceRecord): void {
  const isInUse = caller.settings.app === 'other' || caller.origin === 'notification' || world.onScreen !== undefined;
  record.allowanceCheckedAt = world.clock.now;
  record.allowWhileInUse ||= isInUse;
  record.allowance ??= isInUse ? 'granted' : allowanceInBackground(world, record);
}

function allowanceInBackground(world: World, record: ServiceRecord): Allowance | undefined {
  const { now } = world.clock;
  const hasRank = world.ownProcesses.some(
    (process) =>
      process.foregroundService === 'full' ||
      isBoundByTop(world, process) ||
      now - process.leftScreenAt < GRACE_AFTER_LEAVING_MS,
  );
  if (hasRank || world.scenario.ignoresBatteryOptimizations) return 'granted';
  if (world.foregroundAllowlist && now < world.foregroundAllowlist.until) return world.foregroundAllowlist.allowance;
  const isBoundByOtherApp =
    record.app && record.connections.oneOfEachKind().some(({ conn }) => conn.client.id === 'other');
  return isBoundByOtherApp ? 'granted' : undefined;
}

export function resetAllowance(record: ServiceRecord): void {
  record.allowance = undefined;
  record.allowWhileInUse = false;
  record.allowanceCheckedAt = -Infinity;
}

/**
 * startForeground relies on the verdict of a recent start, and otherwise judges the app as it is now.
 * A type with a time limit is always judged afresh.
 */
export function recheckAllowance(world: World, record: ServiceRecord, hasTimeLimit: boolean): void {
  const { clock, rules } = world;
  const judge = (): void => checkAllowance(world, THE_SERVICE, record);
  if (hasTimeLimit) {
    record.allowance = undefined;
    judge();
  } else if (record.startForegroundCount > 0) {
    if (clock.now - record.allowanceCheckedAt >= rules.foregroundVerdictKeptMs) judge();
  } else if (clock.now - record.createdAt > RECORD_TRUSTED_MS) {
    resetAllowance(record);
    judge();
  } else if (!record.startRequested && rules.judgesBoundService) {
    const { allowWhileInUse } = record;
    judge();
    if (!rules.enforces('noAllowanceFromBinding')) record.allowWhileInUse = allowWhileInUse;
  }
}

export function isRefusedForeground(world: World, record: ServiceRecord): boolean {
  return !record.allowance && world.rules.enforces('noForegroundFromBackground');
}
