// How an Android project lies on disk: its root, its modules and their source sets.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { memoize } from '../../base/memo';

export const MANIFEST = 'AndroidManifest.xml';
export const BLUEPRINT = 'Android.bp';
export const PUBSPEC = 'pubspec.yaml';
export const BUILD_FILES = ['build.gradle', 'build.gradle.kts'];
export const SETTINGS_FILES = ['settings.gradle', 'settings.gradle.kts'];
/** How far above a module its Gradle project may start. */
const MAX_MODULE_DEPTH = 5;

export const isCode = (path: string): boolean => /\.(java|kt)$/.test(path);

export function isProjectFile(path: string): boolean {
  const isNamed = [MANIFEST, BLUEPRINT, PUBSPEC].includes(basename(path));
  return isNamed || isCode(path) || /\.(gradle|kts|toml)$|gradle\.properties$/.test(path);
}

const holdsAny = (folder: string, names: string[]): boolean => names.some((name) => existsSync(join(folder, name)));
const isAndroidModule = (folder: string): boolean => holdsAny(folder, [MANIFEST, join('src', 'main', MANIFEST)]);

export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** `app` for `app/src/main`, where the manifest of a Gradle module is. */
export function moduleOfManifestIn(folder: string): string {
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
  return pluginAround(root ?? module) ?? root ?? module;
}

export const isExample = (folder: string): boolean => /^(example|sample|demo)/i.test(basename(folder));

/** The package of a Flutter or React Native plugin, given its `android` folder or that of its example. */
function pluginAround(folder: string): string | undefined {
  if (basename(folder) !== 'android') return undefined;
  const home = dirname(folder);
  const isPackage = (each: string): boolean => holdsAny(each, [PUBSPEC, 'package.json']);
  const plugin = isExample(home) && isPackage(dirname(home)) ? dirname(home) : home;
  // A federated plugin keeps its Android code in one package and its example in another.
  if (basename(dirname(plugin)) === 'packages' && holdsAny(plugin, [PUBSPEC])) return dirname(plugin);
  return holdsAny(plugin, [PUBSPEC, join('example', 'android')]) && isPackage(plugin) ? plugin : undefined;
}

/** Tells whether a build wrote a file: it lies in a `build` folder beside a build file, or in a hidden folder. */
export function buildOutputUnder(root: string): (path: string) => boolean {
  const isOutput: (path: string) => boolean = memoize((path) => {
    if (path.length <= root.length) return false;
    const [name, folder] = [basename(path), dirname(path)];
    if (name.startsWith('.') || name === 'node_modules' || isOutput(folder)) return true;
    return name === 'build' && holdsAny(folder, [...BUILD_FILES, ...SETTINGS_FILES, PUBSPEC]);
  }, false);
  return isOutput;
}

/** The projects at the top of a workspace folder. The platform's own tree has too many to read unasked. */
export function projectsIn(folder: string): string[] {
  if (holdsAny(folder, ['.repo', 'frameworks', 'Android.bp', 'Android.mk']))
    return isAndroidModule(folder) ? [folder] : [];
  const isProject = (each: string): boolean => isAndroidModule(each) || holdsAny(each, SETTINGS_FILES);
  try {
    const folders = isProject(folder) ? [folder] : readdirSync(folder).map((name) => join(folder, name));
    const examples = [join(folder, 'example', 'android')].filter(isProject);
    return [...folders.filter(isProject), ...examples].flatMap((each) => projectAround(each) ?? []);
  } catch {
    return [];
  }
}

/** `main`, a flavour or a build type. A module without `src/<set>` has only `main`. */
export function sourceSetOf(path: string, module: string): string {
  const [src, set, more] = relative(module, path).split(sep);
  return src === 'src' && more ? set! : 'main';
}

/** A build may give its manifest another name. */
export const mayBeManifest = (path: string): boolean => path.endsWith('.xml') && !/[\\/]res[\\/]/.test(path);

/** By its name alone. */
export const isTestSet = (name: string): boolean => /^test(?!ing)|Test($|[A-Z])/.test(name);
