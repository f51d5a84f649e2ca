// How much of a log is read. What is kept of it has limits of its own, in `findings.ts` and `events/history.ts`.

/** Ten times a large bugreport. It holds for what a zip unpacks to as well. */
export const MAX_LOG_BYTES = 1024 ** 3;

/** A gigabyte of real log has half as many. This ends a flood of short lines in seconds. */
export const MAX_LOG_LINES = 20_000_000;

/** Logcat cuts an entry at 4 KB. A text that has lost its line breaks is read in pieces of this size. */
export const MAX_LINE_BYTES = 64 * 1024;

/** A zip's index is at its end, so one that comes through a pipe has to be held whole. */
export const MAX_PIPED_ZIP_BYTES = 64 * 1024 ** 2;

export const MAX_ZIP_MEMBERS = 50_000;
