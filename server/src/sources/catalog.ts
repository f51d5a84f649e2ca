import { closeSync, openSync, readSync } from 'node:fs';
import type { Localized } from '../text';
import type { Work, WorkOptions } from '../work';
import { cannotRead, checkSize } from './decode';
import { scan, type Scanned } from './scan';
import type { FileStamp, Listing } from './walk';

/** What we know of a file without parsing it. */
export interface Entry extends FileStamp, Scanned {}

export interface Catalog {
  entries: Entry[];
  problems: Localized[];
  /** False when every entry was known already, and no known file has gone. */
  changed: boolean;
}

/** Scans the listed files, taking over the known entries of those whose size and time are unchanged. */
export function* catalogue(listing: Listing, known: readonly Entry[], { onProgress }: WorkOptions = {}): Work<Catalog> {
  const knownByPath = new Map(known.map((entry) => [entry.path, entry]));
  const catalog: Catalog = { entries: [], problems: [...listing.problems], changed: false };
  const read = reusingReader();
  for (const [done, stamp] of listing.files.entries()) {
    const entry = knownByPath.get(stamp.path);
    if (entry?.size === stamp.size && entry.modified === stamp.modified) {
      catalog.entries.push(entry);
      continue;
    }
    try {
      catalog.entries.push({ ...stamp, ...scan(read(stamp)) });
      catalog.changed = true;
    } catch (error) {
      catalog.problems.push(cannotRead(stamp.path, error));
    }
    onProgress?.(done, listing.files.length);
    yield;
  }
  catalog.changed ||= catalog.entries.length !== known.length;
  return catalog;
}

/** One buffer for all files: a fresh one for each would leave hundreds of megabytes to the collector. */
function reusingReader(): (stamp: FileStamp) => Buffer {
  let buffer = Buffer.alloc(0);
  return ({ path, size }) => {
    checkSize(size);
    if (buffer.length < size) buffer = Buffer.allocUnsafe(size * 2);
    const descriptor = openSync(path, 'r');
    try {
      return buffer.subarray(0, readSync(descriptor, buffer, 0, size, 0));
    } finally {
      closeSync(descriptor);
    }
  };
}
