// The options that every command on framework sources shares.
import type { Command } from 'commander';
import { resolve } from 'node:path';
import { InputError } from '../base/errors';
import { atOnce } from '../base/work';
import { Analysis } from '../facade/flows';
import { Cache, defaultCacheFolder, discoverSources, problemWithFolder } from '../facade/sources';
import { language, printable, warn } from './terminal';

export interface SourceOptions {
  source?: string[];
  cache: boolean;
}

export function withSourceOptions(command: Command): Command {
  return command
    .option('-s, --source <dir...>', 'framework sources; may repeat (default: this folder, else the Android SDK)')
    .option('--no-cache', 'neither read nor write the index cache');
}

export async function openSources({ source, cache }: SourceOptions): Promise<Analysis> {
  const folders = source?.map((folder) => resolve(folder)) ?? discoveredFolders();
  const [problem] = folders.flatMap((folder) => problemWithFolder(folder) ?? []);
  if (problem) throw new InputError(problem);
  const analysis = new Analysis(folders, language, {
    cache: cache ? new Cache(defaultCacheFolder()) : undefined,
    onProblem: (each) => warn(each[language]),
    whileIndexing: (build) => (process.stderr.isTTY ? build({ onProgress }).finally(clearProgress) : build({})),
  });
  if ((await analysis.sources.countFiles()) > 0) return analysis;
  const where = folders.join(', ');
  throw new InputError({
    en: `There are no Java or AIDL files in ${where}.`,
    zh: `${where} 中没有 Java 或 AIDL 文件。`,
  });
}

function discoveredFolders(): string[] {
  const { folders } = atOnce(discoverSources([process.cwd()], [])).sets[0]!;
  const where = printable(folders.join(', '));
  warn({ en: `No --source given; using ${where}.`, zh: `未指定 --source，使用 ${where}。` }[language]);
  return folders;
}

function onProgress(done: number, total: number): void {
  process.stderr.write(`\r${{ en: 'Indexing', zh: '正在索引' }[language]} ${done}/${total}`);
}

function clearProgress(): void {
  process.stderr.write('\r\x1b[K');
}
