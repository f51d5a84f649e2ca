// The background limits: an app that does nothing the user can see goes idle, and loses its started services.
import { MINUTE } from '../../time';
import { hasForegroundState } from '../rank';
import type { Allowance, ProcessRecord, ServiceRecord } from '../records';
import type { UidRecord, World } from '../world';
import { bringDownIfUnneeded, clearStarted } from './bring-down';

const SETTLE_MS = MINUTE;
const METHOD = 'stopInBackgroundLocked';

/** An activity of the process comes to the front, in place of any other of the app. */
export function showOnScreen(world: World, process: ProcessRecord): void {
  leaveScreen(world);
  world.onScreen = process;
  world.hasTask = true;
  world.isStopped = false;
  Object.assign(process, { hasActivities: true, hasShownUi: true, waitingToKill: false });
  updateUid(world);
}

export function leaveScreen(world: World): void {
  if (world.onScreen) world.onScreen.leftScreenAt = world.clock.now;
  world.onScreen = undefined;
  expectRanking(world);
}

export function forgetUidIfEmpty(world: World): void {
  if (world.ownProcesses.length > 0) return;
  world.uid?.idleTimer?.cancel();
  world.uid = world.foregroundAllowlist = undefined;
}

/** Something has happened to one of the app's processes that makes the system rank it. */
export function expectRanking({ uid }: World): void {
  if (uid) uid.isStale = false;
}

/** After a death that the system does not follow with a ranking, the app stays as active as it was. */
export function keepStaleRank(world: World): void {
  const { uid } = world;
  if (!uid?.wasActive || !world.hasBackgroundLimits || isActive(world)) return;
  uid.isStale = true;
  world.skip('ActivityManagerService#appDiedLocked', 'rankKept');
}

/** Excuses the app from the background limits for a while. */
export function allowlist(world: World, durationMs: number, allowance: Allowance): void {
  const until = world.clock.now + durationMs;
  if (until > (world.allowlisted?.until ?? 0)) {
    world.allowlisted?.timer.cancel();
    const timer = world.after(durationMs, () => {
      world.allowlisted = undefined;
      expectRanking(world);
    });
    world.allowlisted = { until, timer };
  }
  if (until > (world.foregroundAllowlist?.until ?? 0)) world.foregroundAllowlist = { until, allowance };
  updateUid(world);
}

/** Starts or cancels the countdown to idle, after anything that may have changed the app's rank. */
export function updateUid(world: World): void {
  const { uid } = world;
  if (!uid || !world.hasBackgroundLimits) return;
  const isNowActive = isActive(world);
  const isUnranked = uid.isStale === true || !world.ownProcesses.some(({ thread }) => thread);
  if (isNowActive) {
    uid.idleTimer?.cancel();
    uid.idle = uid.isStale = false;
  } else if (isUnranked) {
    return;
  } else if (uid.wasActive) {
    countDown(world, uid);
  } else if (uid.wasActive === undefined) {
    beginIdle(world, uid);
  }
  uid.wasActive = isNowActive;
}

function isActive(world: World): boolean {
  return world.allowlisted !== undefined || world.ownProcesses.some((process) => hasForegroundState(world, process));
}

/** The app's first process has come up in the background. */
function beginIdle(world: World, uid: UidRecord): void {
  const { record, rules } = world;
  if (rules.stopsInIdleUid === 'afterSettling') countDown(world, uid);
  if (rules.stopsInIdleUid === 'atOnce' && record?.startRequested) stopAtOnce(world, record);
}

/** One that is just being created is left to its launch, which ends it. */
function stopAtOnce(world: World, record: ServiceRecord): void {
  clearStarted(world, record);
  world.decide(METHOD, 'stoppedInIdleUid');
  if (!record.app) bringDownIfUnneeded(world, record);
  else if (!record.isNeeded()) record.pendingStarts = [];
}

function countDown(world: World, uid: UidRecord): void {
  uid.idleTimer = world.after(SETTLE_MS, () => goIdle(world, uid));
}

function goIdle(world: World, uid: UidRecord): void {
  const { record } = world;
  uid.idle = true;
  if (!record?.startRequested) return world.decide(METHOD, 'wentIdle', { settleMs: SETTLE_MS });
  clearStarted(world, record);
  world.decide(METHOD, 'stoppedForIdle', { settleMs: SETTLE_MS });
  bringDownIfUnneeded(world, record);
}
