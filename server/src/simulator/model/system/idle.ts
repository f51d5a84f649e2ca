// The background limits: an app that does nothing the user can see goes idle, and loses its started services.
import { MINUTE } from '../../time';
import type { World } from '../world';
import { isUsedByOtherApp } from './allowance';
import { bringDownIfUnneeded, clearStarted } from './bring-down';

const SETTLE_MS = MINUTE;

export function setVisible({ uid, clock }: World, visible: boolean): void {
  if (uid.visible) uid.lastVisibleAt = clock.now;
  uid.visible = visible;
  if (visible) uid.idle = false;
}

/** Starts or cancels the countdown to idle, after anything that may have changed the app's rank. */
export function updateIdleTimer(world: World): void {
  const { uid } = world;
  if (!world.rules.enforces('backgroundLimits')) return;
  if (isActive(world)) {
    uid.idleTimer?.cancel();
    uid.idleTimer = undefined;
    uid.idle = false;
  } else if (!uid.idle && !uid.idleTimer) {
    uid.idleTimer = world.after(SETTLE_MS, () => goIdle(world));
  }
}

function isActive({ uid, record }: World): boolean {
  if (uid.visible || uid.allowlisted) return true;
  if (!record?.app) return false;
  return (record.isForeground && !record.timeLimit?.demoted) || isUsedByOtherApp(record);
}

function goIdle(world: World): void {
  const { uid, record } = world;
  uid.idleTimer = undefined;
  uid.idle = true;
  if (!record?.startRequested) return world.decide('stopInBackgroundLocked', 'wentIdle', { settleMs: SETTLE_MS });
  clearStarted(world, record);
  world.decide('stopInBackgroundLocked', 'stoppedForIdle', { settleMs: SETTLE_MS });
  bringDownIfUnneeded(world, record);
}
