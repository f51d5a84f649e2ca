// Files are scanned in batches, which threads claim from one shared counter.
import { closeSync, openSync, readSync } from 'node:fs';
import type { Localized } from '../base/text';
import { cannotRead, checkSize } from './decode';
import { scan } from './scan';

export const BATCH_SIZE = 64;

export interface ScanJob {
  paths: string[];
  sizes: number[];
  /** The number of the next unclaimed batch, in shared memory. */
  next: Int32Array;
}

/** The words of all its files are in one array, which crosses between threads as one copy. */
export interface Batch {
  number: number;
  files: ({ packageName: string; declares: string; wordCount: number } | { problem: Localized })[];
  words: Int32Array;
}

export function claimBatch({ paths, next }: ScanJob): number | undefined {
  const number = Atomics.add(next, 0, 1);
  return number * BATCH_SIZE < paths.length ? number : undefined;
}

export function scanBatch({ paths, sizes }: ScanJob, number: number): Batch {
  const first = number * BATCH_SIZE;
  const parts: Int32Array[] = [];
  const files = paths.slice(first, first + BATCH_SIZE).map((path, index) => {
    try {
      const { packageName, declares, words } = scan(read(path, sizes[first + index]!));
      parts.push(words);
      return { packageName, declares, wordCount: words.length };
    } catch (error) {
      return { problem: cannotRead(path, error) };
    }
  });
  return { number, files, words: joinWords(parts) };
}

export function joinWords(parts: readonly Int32Array[]): Int32Array {
  const all = new Int32Array(parts.reduce((count, { length }) => count + length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/** One buffer for all files: a fresh one for each would leave hundreds of megabytes to the collector. */
let buffer = Buffer.alloc(0);

function read(path: string, size: number): Buffer {
  checkSize(size);
  if (buffer.length < size) buffer = Buffer.allocUnsafeSlow(size * 2);
  const descriptor = openSync(path, 'r');
  try {
    return buffer.subarray(0, readSync(descriptor, buffer, 0, size, 0));
  } finally {
    closeSync(descriptor);
  }
}
