// Finds the copies of the framework that flows can be traced in.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { installedPath } from '../base/installation';
import { unique } from '../base/memo';
import type { Localized } from '../base/text';
import type { Work } from '../base/work';
import type { SourceSet } from '../protocol/sources';
import { cannotRead } from './decode';
import { PROPERTIES, releaseOf } from './release';
import { sdkSourceFolders } from './sdk';
import { inCaseOfDisk, withLowerCaseDrive } from './spelling';
import { isWithin, listSources } from './walk';

export interface Discovery {
  /** Best first, and never empty. */
  sets: SourceSet[];
  problems: Localized[];
}

interface Root {
  folder: string;
  hasApp: boolean;
  hasServer: boolean;
}

const APP_SIDE = 'android/content/ContextWrapper.java';
const SERVER_SIDE = 'com/android/server/am/ActivityManagerService.java';
const APP_FILES = ['ContextWrapper.java'];
const SERVER_FILES = ['ActivityManagerService.java', 'ActiveServices.java'];
/** Not ActivityThread.java, of which many an app keeps a stub to reach hidden methods. */
const MARKERS = new Set([...APP_FILES, ...SERVER_FILES]);

/** The usual layouts, as the folders of the app's side and the server's, which spare walking a whole checkout. */
const LAYOUTS = [
  ['', ''],
  ['core/java', 'services/core/java'],
  ['frameworks/base/core/java', 'frameworks/base/services/core/java'],
] as const;

export function* discoverSources(
  workspace: readonly string[],
  setting: readonly string[],
  env = process.env,
): Work<Discovery> {
  const problems: Localized[] = [];
  const configured = setting.map((folder) => resolve(workspace[0] ?? '.', folder.replace(/^~(?=$|[\\/])/, homedir())));
  const readable = configured.filter((folder) => {
    const problem = problemWithFolder(folder);
    if (problem) problems.push(problem);
    return !problem;
  });
  const respelled = (folders: string[]): string[] => unique(folders.map((each) => asEditorSpellsIt(each, workspace)));
  const sdk = yield* setsIn(respelled(sdkSourceFolders(workspace, env)), 'sdk');
  sdk.sort((a, b) => Number(b.hasSystemServer) - Number(a.hasSystemServer) || (b.apiLevel ?? 0) - (a.apiLevel ?? 0));
  const inWorkspace = yield* setsIn(workspace, 'workspace');
  const all = [
    ...inWorkspace.filter((set) => !set.standIn && set.hasSystemServer),
    ...(yield* setsIn(respelled(readable), 'setting')),
    ...inWorkspace.filter((set) => !set.standIn && !set.hasSystemServer),
    ...sdk,
    ...inWorkspace.filter(({ standIn }) => standIn),
    ...(yield* setsIn([installedPath('media', 'sample', 'framework')], 'stand-in')),
  ];
  return { sets: all.filter((set, index) => all.findIndex(({ id }) => id === set.id) === index), problems };
}

/** An editor spells a file as the disk does, but begins with a workspace folder as that was opened. */
function asEditorSpellsIt(folder: string, workspace: readonly string[]): string {
  const onDisk = inCaseOfDisk(folder);
  const opened = workspace.find((each) => isWithin(onDisk, inCaseOfDisk(each)));
  return opened === undefined ? onDisk : opened + onDisk.slice(opened.length);
}

export function problemWithFolder(folder: string): Localized | undefined {
  try {
    if (!statSync(folder).isDirectory()) throw new Error('not a folder');
    return undefined;
  } catch (error) {
    return cannotRead(folder, error);
  }
}

/** The parts of a workspace that hold no framework, which is where an app's own code is. */
export function foldersBeside(workspace: readonly string[], sets: readonly SourceSet[]): string[] {
  const frameworks = sets.flatMap(({ folders }) => folders);
  return workspace.flatMap((folder) => {
    if (frameworks.some((framework) => isWithin(folder, framework))) return [];
    if (!frameworks.some((framework) => isWithin(framework, folder))) return [folder];
    const children = readdirSync(folder, { withFileTypes: true }).filter(
      (entry) => entry.isDirectory() && !entry.name.startsWith('.'),
    );
    return foldersBeside(
      children.map(({ name }) => join(folder, name)),
      sets,
    );
  });
}

/** Each root with the app's side of the framework is a set, and the other roots complete every one of them. */
function* setsIn(folders: readonly string[], origin: SourceSet['origin']): Work<SourceSet[]> {
  const roots: Root[] = [];
  for (const folder of folders.map(withLowerCaseDrive)) {
    const found = yield* rootsIn(folder);
    roots.push(...(found.length === 0 && origin === 'setting' ? [{ folder, hasApp: false, hasServer: false }] : found));
  }
  const rest = roots.filter(({ hasApp }) => !hasApp);
  const whole = roots.filter(({ hasApp }) => hasApp).map((root) => [root, ...rest]);
  return (whole.length > 0 || rest.length === 0 ? whole : [rest]).map((members) => ({
    id: members.map(({ folder }) => folder).join('|'),
    origin,
    folders: members.map(({ folder }) => folder),
    ...releaseOf(members[0]!.folder),
    hasSystemServer: members.some(({ hasServer }) => hasServer),
  }));
}

function* rootsIn(folder: string): Work<Root[]> {
  for (const [app, server] of LAYOUTS) {
    if (!existsSync(join(folder, app, APP_SIDE))) continue;
    return [{ folder, hasApp: true, hasServer: existsSync(join(folder, server, SERVER_SIDE)) }];
  }
  const { files } = yield* listSources([folder], (path) => MARKERS.has(basename(path)));
  const markers = files.map(({ path }) => ({ name: basename(path), root: releaseFolderOf(dirname(path), folder) }));
  return unique(markers.map(({ root }) => root)).map((root) => {
    const has = (names: string[]): boolean =>
      markers.some((marker) => marker.root === root && names.includes(marker.name));
    return { folder: root, hasApp: has(APP_FILES), hasServer: has(SERVER_FILES) };
  });
}

/** An SDK's `sources` folder holds several releases, each marked by its own properties file. */
function releaseFolderOf(folder: string, top: string): string {
  return folder.length <= top.length || existsSync(join(folder, PROPERTIES))
    ? folder
    : releaseFolderOf(dirname(folder), top);
}
