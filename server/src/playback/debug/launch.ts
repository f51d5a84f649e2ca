// From the arguments of `launch` to a run under the debugger.
import { resolve } from 'node:path';
import { InputError } from '../../base/errors';
import type { Language } from '../../base/text';
import { inSlices } from '../../base/work';
import { Analysis } from '../../framework/analysis';
import type { SourcesOptions } from '../../framework/live-sources';
import type { Launch } from '../../protocol/debug';
import { discoverSources, foldersBeside, problemWithFolder } from '../../sources/discovery';
import { isWithin } from '../../sources/walk';
import { Runs } from '../runs';
import { Debugger } from './debugger';
import { loadScript } from './script';

export async function launch(given: Launch, language: Language, options: SourcesOptions): Promise<Debugger> {
  const workspace = foldersIn(given, 'workspace', '.');
  const [folder = resolve()] = workspace;
  const sources = foldersIn(given, 'sources', folder);
  const searched = given.workspace || sources.length > 0 ? workspace : [folder];
  const { sets } = await inSlices(discoverSources(searched, sources));
  const isAskedFor = (root: string): boolean => sources.some((source) => isWithin(root, source));
  const { folders, apiLevel, standIn } = sets.find((set) => set.folders.some(isAskedFor)) ?? sets[0]!;

  // The same folders as the language server's, so that its index in the cache serves here too.
  const analysis = new Analysis([...folders, ...foldersBeside(workspace, sets)], language, options);
  const runs = new Runs(analysis, { apiLevel, standIn });
  const script = loadScript(given.scenario, runs.builtIn(), folder);
  return new Debugger(await runs.walk(script.scenario, given.app ?? undefined), script, language);
}

function foldersIn(given: Launch, key: 'workspace' | 'sources', base: string): string[] {
  const value: unknown = given[key] ?? [];
  if (!Array.isArray(value) || !value.every((each) => typeof each === 'string')) {
    throw new InputError({ en: `“${key}” must be a list of folders.`, zh: `“${key}”必须是文件夹列表。` });
  }
  const folders = value.map((each) => resolve(base, each));
  const [problem] = folders.flatMap((each) => problemWithFolder(each) ?? []);
  if (problem) throw new InputError(problem);
  return folders;
}
