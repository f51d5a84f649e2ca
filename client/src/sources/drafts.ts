// A download is made in a draft folder and renamed, so that its own folder appears whole or not at all.
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const DRAFT = '.download-';
/** Marks a draft that is whole, but could not be renamed. */
const WHOLE = '.serviceflow-whole';
/** Windows refuses to rename a folder while a virus scanner or the indexer has one of its files open. */
const RETRY_AFTER_MS = [100, 200, 400, 800, 1600, 3200];

/** Fills a folder unless that was done before. Returns where the files are: a draft, if it could not be renamed. */
export async function filledOnce(folder: string, fill: (draft: string) => Promise<void>): Promise<string> {
  await mkdir(dirname(folder), { recursive: true });
  const earlier = existsSync(folder) ? folder : await wholeDraftOf(folder);
  if (earlier) return earlier;

  const draft = await mkdtemp(folder + DRAFT);
  try {
    await fill(draft);
  } catch (error) {
    await discard(draft);
    throw error;
  }
  return putInPlace(draft, folder);
}

async function putInPlace(draft: string, folder: string): Promise<string> {
  for (const delay of [0, ...RETRY_AFTER_MS]) {
    await sleep(delay);
    try {
      await rename(draft, folder);
      return folder;
    } catch {
      if (!existsSync(folder)) continue;
      // Another window finished the same download first.
      await discard(draft);
      return folder;
    }
  }
  await writeFile(join(draft, WHOLE), '');
  return draft;
}

async function wholeDraftOf(folder: string): Promise<string | undefined> {
  return (await readdir(dirname(folder)))
    .filter((name) => name.startsWith(basename(folder) + DRAFT))
    .map((name) => join(dirname(folder), name))
    .find((draft) => existsSync(join(draft, WHOLE)));
}

/** A draft that cannot be removed costs only space, and must not hide why the download failed. */
async function discard(draft: string): Promise<void> {
  await rm(draft, { recursive: true, force: true, maxRetries: 10 }).catch(() => undefined);
}
