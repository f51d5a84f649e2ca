import { createHash } from 'node:crypto';
import { InputError } from '../errors';
import type { Localized } from '../text';
import { inSlices, type WorkOptions } from '../work';
import { joinWords } from './batches';
import type { Cache } from './cache';
import { catalogue, type Entry } from './catalog';
import { MAX_FILES, Postings } from './postings';
import type { Listing } from './walk';

export interface Index {
  postings: Postings;
  byPath: ReadonlyMap<string, Entry>;
  problems: Localized[];
}

export interface IndexOptions extends WorkOptions {
  cache?: Cache;
  /** An earlier index of the same folders, which spares reading the cache. */
  earlier?: Index;
}

/** One array for all words loads many times faster than one for each file. */
interface Stored {
  files: [path: string, size: number, modified: number, packageName: string, wordCount: number][];
  words: Int32Array;
}

export async function buildIndex(folders: readonly string[], listing: Listing, options: IndexOptions): Promise<Index> {
  if (listing.files.length > MAX_FILES) {
    throw new InputError({
      en: `The sources hold ${listing.files.length} files, more than the limit of ${MAX_FILES}. Choose a smaller folder, such as frameworks/base.`,
      zh: `源码共有 ${listing.files.length} 个文件，超过了 ${MAX_FILES} 个的上限。请选择较小的文件夹，例如 frameworks/base。`,
    });
  }
  const { cache, earlier } = options;
  const key = JSON.stringify(['index', folders]);
  const known = earlier?.postings.entries ?? unpack(cache?.read(key) as Stored | undefined);
  const { entries, problems, changed } = await catalogue(listing, known, options);
  if (earlier && !changed) return { ...earlier, problems };
  if (changed) cache?.write(key, pack(entries));
  return {
    postings: await inSlices(Postings.of(entries)),
    byPath: new Map(entries.map((entry) => [entry.path, entry])),
    problems,
  };
}

/** Differs whenever a file is added, removed, renamed or changed. */
export function fingerprintOf({ files }: Listing): string {
  const stamps = Float64Array.from(files.flatMap(({ size, modified }) => [size, modified]));
  return createHash('sha1')
    .update(files.map(({ path }) => path).join('\n'))
    .update(stamps)
    .digest('hex');
}

function pack(entries: readonly Entry[]): Stored {
  return {
    files: entries.map(({ path, size, modified, packageName, words }) => [
      path,
      size,
      modified,
      packageName,
      words.length,
    ]),
    words: joinWords(entries.map(({ words }) => words)),
  };
}

function unpack(stored: Stored | undefined): Entry[] {
  let at = 0;
  return (stored?.files ?? []).map(([path, size, modified, packageName, count]) => {
    return { path, size, modified, packageName, words: stored!.words.subarray(at, (at += count)) };
  });
}
