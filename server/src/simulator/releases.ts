// Every difference between releases that the model knows. Times are AOSP's defaults, which a device may override.
import { MINUTE, SECOND } from './time';

export const OLDEST_API = 21;
export const NEWEST_API = 36;
/** A level past the newest keeps its number and runs by the newest rules. One past this is taken for a slip. */
export const HIGHEST_LEVEL = 99;

const OLDEST = {
  /** Whether a service that nobody needs any more is dropped when its process attaches or its restart is due. */
  rechecksNeed: false,
  /** Whether each restart forgets the back-off, so that the delay never grows. */
  restartClearsBackOff: false,
  /** Which unbind makes the system forget that the service waits for its process. */
  unbindForgetsPending: 'none' as 'none' | 'any' | 'last' | 'lastOfUnstarted',
  /** Whether a service that its clients bring back stays started, though its last start was given up on. */
  outlivesDroppedStart: false,
  /** The crash at which the system gives up on a service. */
  maxCrashes: 2,
  /** How long a service must run for a crash to count as its first. */
  crashCountResetMs: Infinity,
  hasBindingDied: false,
  hasNullBinding: false,
  nullBindingFollowsDeath: false,
  /** Absent while there is no startForegroundService. */
  foregroundDeadlineMs: undefined as number | undefined,
  foregroundAnrDelayMs: 0,
  /** Whether a restart drops the running startForeground deadline, to set a new one later. */
  restartRenewsDeadline: false,
  missedDeadlineException: 'RemoteServiceException',
  backgroundStartException: 'IllegalStateException',
  /** How long a later startForeground relies on the last verdict about starting from the background. */
  foregroundVerdictKeptMs: 10 * SECOND,
  hasForegroundTypes: false,
  hasShortService: false,
  hasMediaProcessing: false,
  /** Whether a process launched for startForegroundService is excused from the background limits meanwhile. */
  allowlistsLaunch: false,
  /** Whether the startForeground deadline also binds an app that targets less than 26. */
  deadlineBindsOldTargets: true,
  /** When a started service is stopped whose app was idle from its first process on. */
  stopsInIdleUid: 'never' as 'never' | 'atOnce' | 'afterSettling',
  /** Whether BOOT_COMPLETED and MY_PACKAGE_REPLACED come with an exemption. */
  exemptsSystemBroadcasts: false,
  /** Whether onTaskRemoved uses up a start id. */
  taskRemovalTakesId: true,
  /** Whether a foreground service spares its app's processes when the task goes, and whether stopWithTask acts first. */
  foregroundSparesTask: 'no' as 'no' | 'afterStops' | 'beforeStops',
  /** What a process of a removed task must have lost to be killed. */
  killsRemovedTaskBy: 'schedGroup' as 'schedGroup' | 'procState' | 'procStateAndStarts',
  /** Whether a 20 s execution deadline that a later call has moved is lost. */
  losesMovedDeadline: false,
  /** Whether a death is still reported to a connection that was unbound while the news waited. */
  reportsDeathAfterUnbind: true,
  /** Whether startForeground judges a service that is only bound, even soon after its record was made. */
  judgesBoundService: false,
  /** Whether a process's death makes the system rank the app's other processes anew. */
  ranksAfterDeath: true,
  /** Whether a foreground service started in the background is denied what needs the app in use. */
  withholdsWhileInUse: false,
  hasJobIntents: false,
  hasNotPerceptible: false,
};

export type Release = typeof OLDEST;

/** What each API level changed. */
const CHANGES: Record<number, Partial<Release>> = {
  23: { rechecksNeed: true, restartClearsBackOff: true, foregroundSparesTask: 'afterStops' },
  24: { unbindForgetsPending: 'any' },
  25: { reportsDeathAfterUnbind: false },
  26: { restartClearsBackOff: false, hasBindingDied: true, foregroundDeadlineMs: 5 * SECOND, hasJobIntents: true },
  27: { maxCrashes: 16, crashCountResetMs: MINUTE, allowlistsLaunch: true, stopsInIdleUid: 'atOnce' },
  28: {
    hasNullBinding: true,
    nullBindingFollowsDeath: true,
    foregroundDeadlineMs: 10 * SECOND,
    deadlineBindsOldTargets: false,
    taskRemovalTakesId: false,
  },
  29: { hasForegroundTypes: true, hasNotPerceptible: true, foregroundSparesTask: 'beforeStops' },
  30: { unbindForgetsPending: 'last', outlivesDroppedStart: true },
  31: {
    crashCountResetMs: 2 * MINUTE,
    nullBindingFollowsDeath: false,
    missedDeadlineException: 'ForegroundServiceDidNotStartInTimeException',
    backgroundStartException: 'BackgroundServiceStartNotAllowedException',
    exemptsSystemBroadcasts: true,
    withholdsWhileInUse: true,
  },
  33: {
    foregroundDeadlineMs: 30 * SECOND,
    foregroundAnrDelayMs: 10 * SECOND,
    restartRenewsDeadline: true,
    foregroundVerdictKeptMs: 0,
  },
  34: { hasShortService: true, stopsInIdleUid: 'never', killsRemovedTaskBy: 'procState' },
  35: {
    hasMediaProcessing: true,
    stopsInIdleUid: 'afterSettling',
    killsRemovedTaskBy: 'procStateAndStarts',
    losesMovedDeadline: true,
    judgesBoundService: true,
    ranksAfterDeath: false,
  },
  36: { unbindForgetsPending: 'lastOfUnstarted' },
};

/** Rules that hold only when both the device and the app's target have reached a level. */
const TARGET_GATES = {
  explicitIntents: 21,
  backgroundLimits: 26,
  foregroundDeadline: 26,
  foregroundPermission: 28,
  packageVisibility: 30,
  noForegroundFromBackground: 31,
  explicitExported: 31,
  foregroundTypes: 34,
  foregroundTimeLimits: 35,
  bootTypes: 35,
  noAllowanceFromBinding: 35,
  healthPermissions: 36,
};

export type Gate = keyof typeof TARGET_GATES;
export type Rules = Release & { enforces: (gate: Gate) => boolean };

export function rulesFor(api: number, targetSdk: number): Rules {
  const changes = Object.entries(CHANGES).filter(([level]) => Number(level) <= api);
  const release = changes.reduce<Release>((before, [, change]) => ({ ...before, ...change }), OLDEST);
  return { ...release, enforces: (gate) => Math.min(api, targetSdk) >= TARGET_GATES[gate] };
}
