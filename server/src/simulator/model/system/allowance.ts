// Whether the app may put a service in the foreground right now.
import { SECOND } from '../../time';
import type { ProcessRecord, ServiceRecord } from '../records';
import type { World } from '../world';
import { isShortService } from './time-limits';

const GRACE_AFTER_LEAVING_MS = 5 * SECOND;
const RECORD_TRUSTED_MS = 10 * SECOND;

/** Judges a caller. Once allowed, a record stays so until the verdict is reset. */
export function checkAllowance(world: World, caller: ProcessRecord, record: ServiceRecord): void {
  const { clock, uid } = world;
  record.allowanceCheckedAt = clock.now;
  record.allowStartForeground ||=
    caller.id === 'other' ||
    uid.visible ||
    clock.now - uid.lastVisibleAt < GRACE_AFTER_LEAVING_MS ||
    uid.allowlisted !== undefined ||
    isUsedByOtherApp(record) ||
    (record.isForeground && record.app !== undefined && !isShortService(world, record));
}

/** startForeground relies on the verdict of a recent start or bind, and otherwise judges the app as it is now. */
export function recheckAllowance(world: World, host: ProcessRecord, record: ServiceRecord): void {
  const { now } = world.clock;
  const isFirst = record.startForegroundCount === 0;
  if (isShortService(world, record) || (isFirst && now - record.createdAt > RECORD_TRUSTED_MS)) {
    record.allowStartForeground = false;
    checkAllowance(world, host, record);
  } else if (!isFirst && now - record.allowanceCheckedAt >= world.rules.foregroundVerdictKeptMs) {
    checkAllowance(world, host, record);
  }
}

export function isRefusedForeground(world: World, record: ServiceRecord): boolean {
  return !record.allowStartForeground && world.rules.enforces('noForegroundFromBackground');
}

/** A process launched for startForegroundService is excused for as long as the deadline lasts. */
export function allowlistLaunch(world: World): void {
  const { uid } = world;
  uid.allowlisted?.cancel();
  uid.allowlisted = world.after(world.rules.foregroundDeadlineMs ?? 0, () => (uid.allowlisted = undefined));
}

/** The other app is always on screen, and its bindings lend the service that rank. */
export function isUsedByOtherApp({ app, connections }: ServiceRecord): boolean {
  if (!app) return false;
  for (const { conn, flags } of connections) {
    const lendsRank = !flags.includes('BIND_WAIVE_PRIORITY') && !flags.includes('BIND_NOT_FOREGROUND');
    if (conn.client.id === 'other' && lendsRank) return true;
  }
  return false;
}
