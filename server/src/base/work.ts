import { setImmediate as nextTurn } from 'node:timers/promises';
import { Cancelled } from './errors';

/** Long synchronous work, written as a generator that yields wherever it could pause. */
export type Work<Result> = Generator<void, Result, void>;

export interface WorkOptions {
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
}

/** Short enough that a hover waiting behind a slice still feels instant. */
const SLICE_MS = 12;

/** Runs work in slices, so that other requests and a cancellation get their turn. */
export async function inSlices<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    if (signal?.aborted) throw new Cancelled();
    const pauseAt = performance.now() + SLICE_MS;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < pauseAt);
    await nextTurn();
  }
}

/** Stops waiting at once on a cancellation. The work itself may go on, as it does when others wait for it too. */
export async function unlessCancelled<Result>(
  start: () => Promise<Result> | Result,
  signal: AbortSignal,
): Promise<Result> {
  if (signal.aborted) throw new Cancelled();
  const cancelled = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(new Cancelled())));
  return Promise.race([cancelled, start()]);
}

export function atOnce<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
