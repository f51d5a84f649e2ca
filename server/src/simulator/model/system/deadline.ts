// The promise that startForegroundService makes: startForeground will follow in time.
import type { ServiceRecord } from '../records';
import type { World } from '../world';
import { bringDownIfUnneeded, clearStarted } from './bring-down';

/** The deadline runs from when a start is sent to the process, not from the call. */
export function watchDeadline(world: World, record: ServiceRecord): void {
  const deadlineMs = world.rules.foregroundDeadlineMs;
  if (!record.fgRequired || record.fgWaiting || deadlineMs === undefined) return;
  if (record.isForeground) {
    record.fgRequired = false;
    return world.skip('sendServiceArgsLocked', 'alreadyForeground');
  }
  record.fgWaiting = true;
  world.decide('sendServiceArgsLocked', 'deadlineSet', { deadlineMs });
  record.deadline = world.after(deadlineMs, () => missDeadline(world, record, deadlineMs));
}

export function dropDeadline(record: ServiceRecord): void {
  record.fgWaiting = false;
  record.deadline?.cancel();
}

function missDeadline(world: World, record: ServiceRecord, deadlineMs: number): void {
  const method = 'serviceForegroundTimeout';
  if (record !== world.record) return;
  // fgWaiting stays set here, as in Android, so that this record is never given another deadline.
  if (!record.fgRequired) return world.skip(method, 'deadlineLifted');
  const { app } = record;
  record.fgWaiting = false;
  clearStarted(world, record);
  world.decide(method, 'deadlineMissed', { deadlineMs });
  bringDownIfUnneeded(world, record);

  const reportAnr = (): void => {
    if (app?.thread) world.journal.fault('system', 'anr', `ActiveServices#${method}`, 'anrForDeadline');
  };
  if (world.rules.foregroundAnrDelayMs === 0) reportAnr();
  else world.after(world.rules.foregroundAnrDelayMs, reportAnr);
}
