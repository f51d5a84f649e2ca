// How an Android project lies on disk: its root, its modules, and which files belong to which.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';

export const MANIFEST = 'AndroidManifest.xml';
const BUILD_FILES = ['build.gradle', 'build.gradle.kts'];
const SETTINGS_FILES = ['settings.gradle', 'settings.gradle.kts'];
/** How far above a module its Gradle project may start. */
const MAX_MODULE_DEPTH = 5;

export interface ModuleFiles {
  folder: string;
  buildFile?: string;
  manifests: string[];
  code: string[];
}

export const isCode = (path: string): boolean => /\.(java|kt)$/.test(path);

export function isProjectFile(path: string): boolean {
  return isCode(path) || basename(path) === MANIFEST || /\.(gradle|kts|toml)$|gradle\.properties$/.test(path);
}

const holdsAny = (folder: string, names: string[]): boolean => names.some((name) => existsSync(join(folder, name)));
const isAndroidModule = (folder: string): boolean => holdsAny(folder, [MANIFEST, join('src', 'main', MANIFEST)]);

function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** `app` for `app/src/main`, where the manifest of a Gradle module is. */
function moduleOfManifestIn(folder: string): string {
  return basename(dirname(folder)) === 'src' ? dirname(dirname(folder)) : folder;
}

/** The folder to read for the app that a folder is part of: its Gradle project, else its module. */
export function projectAround(folder: string): string | undefined {
  const nearest = foldersUpFrom(folder).find(
    (each) => isAndroidModule(each) || holdsAny(each, [...BUILD_FILES, ...SETTINGS_FILES]),
  );
  if (!nearest) return undefined;
  const module = moduleOfManifestIn(nearest);
  if (!holdsAny(module, BUILD_FILES)) return module;
  const root = foldersUpFrom(module)
    .slice(0, MAX_MODULE_DEPTH)
    .find((each) => holdsAny(each, SETTINGS_FILES));
  return root ?? module;
}

/** The projects at the top of a workspace folder. The platform's own tree has too many to read unasked. */
export function projectsIn(folder: string): string[] {
  if (holdsAny(folder, ['.repo', 'frameworks', 'Android.bp', 'Android.mk']))
    return isAndroidModule(folder) ? [folder] : [];
  const isProject = (each: string): boolean => isAndroidModule(each) || holdsAny(each, SETTINGS_FILES);
  try {
    const folders = isProject(folder) ? [folder] : readdirSync(folder).map((name) => join(folder, name));
    return folders.filter(isProject).flatMap((each) => projectAround(each) ?? []);
  } catch {
    return [];
  }
}

/** `main`, a flavour or a build type. A module without `src/<set>` has only `main`. */
export function sourceSetOf(path: string, module: string): string {
  const [src, set, more] = relative(module, path).split(sep);
  return src === 'src' && more ? set! : 'main';
}

/** Sorts files into modules. Tests are no part of the app, and are left out. */
export function modulesOf(paths: string[]): ModuleFiles[] {
  const modules = new Map<string, ModuleFiles>();
  const moduleAt = (folder: string): ModuleFiles =>
    modules.get(folder) ?? modules.set(folder, { folder, manifests: [], code: [] }).get(folder)!;
  const around = (path: string): ModuleFiles | undefined =>
    modules.get(foldersUpFrom(dirname(path)).find((folder) => modules.has(folder)) ?? '');
  const isTest = (path: string, folder: string): boolean =>
    /^test(?!ing)|Test($|[A-Z])/.test(sourceSetOf(path, folder));

  for (const path of paths) if (BUILD_FILES.includes(basename(path))) moduleAt(dirname(path)).buildFile = path;
  for (const path of paths.filter((each) => basename(each) === MANIFEST)) {
    const folder = moduleOfManifestIn(dirname(path));
    const isCopy = basename(folder) === 'bin' && paths.includes(join(dirname(folder), MANIFEST));
    if (!isCopy && !isTest(path, folder)) moduleAt(folder).manifests.push(path);
  }
  for (const path of paths.filter(isCode)) {
    const module = around(path);
    if (module && !isTest(path, module.folder)) module.code.push(path);
  }
  return [...modules.values()];
}
