import type { ReasonId } from '../simulator/reason-ids';

const STARTS = /\bstartRequested = true/;
const STOPS = /\bstartRequested = false/;
const RECORDS_CONNECTION = /new ConnectionRecord\(/;
const HAS_BINDER = /\bif \(.*\.received\)/;
const LAST_CLIENT = /\bapps\.size\(\) == 0/;
const IS_NEEDED = /\bisServiceNeeded\w*\(/;
const DELAYS = /\brestartDelay = minDuration/;
const PROMOTES = /\bisForeground = true/;

/**
 * The statement that makes a decision, within the method that its event stands for.
 * Where a release or a fork words it otherwise, the event stays on the method's declaration.
 */
export const STATEMENTS: Partial<Record<ReasonId, RegExp>> = {
  started: STARTS,
  startedOwingForeground: STARTS,
  startedWithOldTarget: STARTS,
  startedLiftingDuty: /\.fgRequired = fgRequired/,
  startWhileIdle: /new ComponentName\("\?"/,
  foregroundFromBackground: /new ForegroundServiceStartNotAllowedException/,
  notExported: /\bif \(!\w+\.exported\)(?=[^]{0,200}Permission Denial)/,
  lacksPermission: /\bcheckComponentPermission\(/,
  undeclared: /\bif \(sInfo == null\)/,
  disabled: /\bif \(sInfo == null\)/,
  alreadyRunning: /\bif \(\w+\.app != null &&/,
  processRunning: /\bgetProcessRecordLocked\(/,
  createdSticky: /\bif \(.*\.callStart\b/,
  startSent: /\bdeliveredStarts\.add\(/,
  startsSent: /\bdeliveredStarts\.add\(/,
  deadlineSet: /\bscheduleServiceForegroundTransitionTimeout\w*\(/,
  START_STICKY: /\bcase Service\.START_STICKY:/,
  START_NOT_STICKY: /\bcase Service\.START_NOT_STICKY:/,
  START_REDELIVER_INTENT: /\bcase Service\.START_REDELIVER_INTENT:/,
  START_STICKY_COMPATIBILITY: /\bcase Service\.START_STICKY_COMPATIBILITY:/,
  stopped: STOPS,
  stoppedUnstarted: STOPS,
  stoppedSelf: STOPS,
  stoppedByLatestId: STOPS,
  staleStartId: /\bgetLastStartId\(\) != startId/,
  stillStarted: IS_NEEDED,
  stillBound: IS_NEEDED,
  stillLaunching: /\bmPendingServices\.contains\(/,
  broughtDown: /\bmServicesBy\w*Name\.remove\(/,
  recordDropped: /\bmServicesBy\w*Name\.remove\(/,

  boundCreating: RECORDS_CONNECTION,
  boundWatching: RECORDS_CONNECTION,
  cachedBinder: HAS_BINDER,
  cachedBinderNoRebind: HAS_BINDER,
  published: /\.binder = service/,
  publishedNull: /\.binder = service/,
  rebindArmed: /\.doRebind = true/,
  lastClientLeft: LAST_CLIENT,
  othersStillBound: LAST_CLIENT,
  alreadyUnbound: /&& \w+\.intent\.hasBound/,
  deadConnectionRemoved: /\.serviceDead\)/,
  notRegistered: /"Service not registered/,
  sameBinder: /\bold\.binder == service/,
  connectionForgotten: /\bif \(mForgotten\)/,
  leaked: /new ServiceConnectionLeaked\(/,
  implicitIntent: /new IllegalArgumentException\(/,

  restartSticky: DELAYS,
  restartForClients: DELAYS,
  restartToRedeliver: /\bpendingStarts\.add\(0/,
  restartBackedOff: /\brestartDelay \*=/,
  restartAfterCrashes: /\.crashCount > 1/,
  crashedTooOften: /\.crashCount >=/,

  promoted: PROMOTES,
  promotedInTime: PROMOTES,
  demoted: /\bisForeground = false/,
  typeMissing: /\bvalidateForegroundServiceType\(/,
  typeNotDeclared: /\bforegroundServiceType & manifestType/,
  anrForDeadline: /\bappNotResponding\(|\w+_TIMEOUT_ANR_MSG/,
};
