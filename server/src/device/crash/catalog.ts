// Every failure that is known, and which of them a trace shows.
import { STARTS_OF_NOTICES } from '../events/notices';
import type { Vocabulary } from '../text/passages';
import { anyOf } from '../text/pattern';
import type { Trace } from '../text/trace';
import { CALL_FAILURES } from './calls';
import type { Failure } from './failure';
import { DISALLOWED, FOREGROUND_FAILURES } from './foreground';
import { JOB_FAILURES } from './jobs';
import { LIFECYCLE_FAILURES } from './lifecycle';
import { SYSTEM_FAILURES } from './system';

/** Of two that fit a trace the earlier is meant, and of two warnings the earlier matters more. */
export const FAILURES = [
  ...FOREGROUND_FAILURES,
  ...JOB_FAILURES,
  ...CALL_FAILURES,
  ...LIFECYCLE_FAILURES,
  ...SYSTEM_FAILURES,
];

/** Notices that are a failure only by how they go on. */
const OTHER_STARTS = [DISALLOWED, /Unable to (start|resolve) service Intent/, /Failure \w+ing service /];

export const VOCABULARY: Vocabulary = {
  notice: anyOf(STARTS_OF_NOTICES, ...OTHER_STARTS, ...FAILURES.flatMap(({ logged }) => logged ?? [])),
  message: anyOf(...FAILURES.flatMap(({ message }) => message ?? [])),
};

export function failureIn(trace: Trace): Failure | undefined {
  const fitting = FAILURES.filter((failure) => fits(failure, trace));
  // The wrapper of a callback says less than what was thrown inside it.
  return fitting.find(({ isVague }) => !isVague) ?? fitting[0];
}

/** The failure's own words, if the trace has them. */
export function wordsOf({ logged, message }: Failure, trace: Trace): RegExp | undefined {
  return [logged, message].find((words) => words && trace.says(words));
}

function fits(failure: Failure, trace: Trace): boolean {
  const { thrown, isMeant } = failure;
  if (wordsOf(failure, trace)) return true;
  if (thrown && trace.says(thrown[0]) && trace.passesThrough(thrown[1])) return true;
  return isMeant?.(trace) ?? false;
}
