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
  unbindForgetsPending: 'none' as 'none' | 'any' | 'last',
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
};

export type Release = typeof OLDEST;

/** What each API level changed. */
const CHANGES: Record<number, Partial<Release>> = {
  23: { rechecksNeed: true, restartClearsBackOff: true },
  24: { unbindForgetsPending: 'any' },
  26: { restartClearsBackOff: false, hasBindingDied: true, foregroundDeadlineMs: 5 * SECOND },
  27: { maxCrashes: 16, crashCountResetMs: MINUTE },
  28: { hasNullBinding: true, nullBindingFollowsDeath: true, foregroundDeadlineMs: 10 * SECOND },
  29: { hasForegroundTypes: true },
  30: { unbindForgetsPending: 'last', outlivesDroppedStart: true },
  31: {
    crashCountResetMs: 2 * MINUTE,
    nullBindingFollowsDeath: false,
    missedDeadlineException: 'ForegroundServiceDidNotStartInTimeException',
    backgroundStartException: 'BackgroundServiceStartNotAllowedException',
  },
  33: {
    foregroundDeadlineMs: 30 * SECOND,
    foregroundAnrDelayMs: 10 * SECOND,
    restartRenewsDeadline: true,
    foregroundVerdictKeptMs: 0,
  },
  34: { hasShortService: true },
};

/** Rules that hold only when both the device and the app's target have reached a level. */
const TARGET_GATES = {
  explicitIntents: 21,
  backgroundLimits: 26,
  foregroundDeadline: 26,
  foregroundPermission: 28,
  noForegroundFromBackground: 31,
  foregroundTypes: 34,
  foregroundTimeLimits: 35,
};

export type Rules = Release & { enforces: (gate: keyof typeof TARGET_GATES) => boolean };

export function rulesFor(api: number, targetSdk: number): Rules {
  const changes = Object.entries(CHANGES).filter(([level]) => Number(level) <= api);
  const release = changes.reduce<Release>((before, [, change]) => ({ ...before, ...change }), OLDEST);
  return { ...release, enforces: (gate) => Math.min(api, targetSdk) >= TARGET_GATES[gate] };
}
