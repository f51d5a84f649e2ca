// The files of a project as they are now: saved, or being edited. What has not changed is not read again.
import { extname } from 'node:path';
import { InputError } from '../../base/errors';
import type { Localized } from '../../base/text';
import type { Work } from '../../base/work';
import { readText } from '../../sources/decode';
import { listSources, stampOf, type FileStamp } from '../../sources/walk';
import { buildOutputUnder, isProjectFile } from './layout';
import { Script } from './script';

export class ProjectFiles {
  /** In a fixed order. */
  paths: string[] = [];
  private stamps: Map<string, FileStamp | undefined> | undefined;
  private unlisted: Localized[] = [];
  private readonly saved = new Map<string, { modified: number; text: string; problem?: Localized }>();
  private readonly lastRead = new Map<string, string>();
  private readonly knownScripts = new Map<string, Script>();

  constructor(
    readonly root: string,
    private readonly unsavedText: (path: string) => string | undefined,
  ) {}

  /** Files that could not be read, and were skipped. */
  get unreadable(): Localized[] {
    const failed = [...this.saved].filter(([path]) => this.stamps?.get(path));
    return [...this.unlisted, ...failed.flatMap(([, { problem }]) => problem ?? [])];
  }

  /** Files may have been added, removed or saved since the folder was listed. */
  forgetListing(): void {
    this.stamps = undefined;
  }

  /** Whether the last reading listed the file, or looked for it. */
  knows(path: string): boolean {
    return this.stamps?.has(path) ?? false;
  }

  /** Whether the last reading saw a file with this text. No text means what is saved. */
  hasRead(path: string, text = this.saved.get(path)?.text): boolean {
    return text !== undefined && this.lastRead.get(path) === withLineFeeds(text);
  }

  /** Looks again at one file or folder that changed on disk, and says whether the project may read otherwise now. */
  mayDiffer(path: string): boolean {
    if (!this.knows(path)) return isProjectFile(path) || extname(path) === '' || !this.stamps;
    const before = this.lastRead.get(path);
    this.stamps!.delete(path);
    this.saved.delete(path);
    return !this.exists(path) || this.text(path) !== before;
  }

  *list(): Work<void> {
    if (this.stamps) return;
    const { files: all, problems } = yield* listSources([this.root], isProjectFile);
    const isBuildOutput = buildOutputUnder(this.root);
    const files = all.filter(({ path }) => !isBuildOutput(path));
    this.stamps = new Map(files.map((stamp) => [stamp.path, stamp]));
    this.unlisted = problems;
    this.paths = files.map(({ path }) => path);
  }

  /** A build may give a manifest any name, so this also looks for files that were not listed. */
  exists(path: string): boolean {
    return this.stamp(path) !== undefined;
  }

  text(path: string): string {
    const unsaved = this.unsavedText(path);
    const text = unsaved === undefined ? this.savedText(path) : withLineFeeds(unsaved);
    this.lastRead.set(path, text);
    return text;
  }

  *scripts(paths: string[]): Work<Script[]> {
    const scripts: Script[] = [];
    for (const path of paths) {
      const text = this.text(path);
      if (this.knownScripts.get(path)?.original !== text) this.knownScripts.set(path, new Script(path, text));
      scripts.push(this.knownScripts.get(path)!);
      yield;
    }
    return scripts;
  }

  private stamp(path: string): FileStamp | undefined {
    if (this.knows(path)) return this.stamps!.get(path);
    let stamp: FileStamp | undefined;
    try {
      stamp = stampOf(path);
    } catch {
      // The caller reports a file that is not there.
    }
    this.stamps?.set(path, stamp);
    return stamp;
  }

  private savedText(path: string): string {
    const modified = this.stamp(path)?.modified ?? 0;
    if (this.saved.get(path)?.modified !== modified) {
      try {
        this.saved.set(path, { modified, text: withLineFeeds(readText(path)) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.saved.set(path, { modified, text: '', problem: error.text });
      }
    }
    return this.saved.get(path)!.text;
  }
}

/** A lone CR ends a line in the editor too. */
const withLineFeeds = (text: string): string => text.replace(/\r(?!\n)/g, '\n');
