// Sorts a project's files into modules. Tests and build logic are no part of any app, and are left out.
import { basename, dirname, join, relative, sep } from 'node:path';
import type { Work } from '../../base/work';
import { isWithin } from '../../sources/walk';
import type { ProjectFiles } from './files';
import { GradleModule, gradleModules, linkGradleModules } from './gradle/modules';
import { buildLogicFolders, Scripts } from './gradle/scripts';
import {
  BLUEPRINT,
  BUILD_FILES,
  foldersUpFrom,
  isCode,
  isTestSet,
  MANIFEST,
  moduleOfManifestIn,
  PUBSPEC,
  sourceSetOf,
} from './layout';
import { addTo } from '../../base/lists';
import { Module } from './module';
import { linkPlugins } from './plugins';
import type { Script } from './script';
import { soongModules } from './soong';

export function* modulesOf(files: ProjectFiles): Work<Module[]> {
  const buildFiles = yield* files.scripts(files.paths.filter((path) => !isCode(path) && basename(path) !== MANIFEST));
  const named = (...names: string[]): Script[] => buildFiles.filter(({ path }) => names.includes(basename(path)));
  const logicFolders = buildLogicFolders(buildFiles);
  const isLogic = (path: string): boolean =>
    /[\\/](buildSrc|build-?logic)[\\/]/i.test(path.slice(files.root.length)) ||
    (logicFolders.size > 0 && foldersUpFrom(dirname(path)).some((folder) => logicFolders.has(folder)));
  const [code, logic]: [string[], string[]] = [[], []];
  for (const path of files.paths.filter(isCode)) yield void (isLogic(path) ? logic : code).push(path);

  const gradleFiles = buildFiles.filter(({ path }) => ![BLUEPRINT, PUBSPEC].includes(basename(path)));
  const scripts = new Scripts([...gradleFiles, ...(yield* files.scripts(logic))], isLogic);
  const exists = (path: string): boolean => files.exists(path);
  const gradle = yield* gradleModules(
    named(...BUILD_FILES).filter(({ path }) => !isLogic(path)),
    scripts,
  );
  const manifests = files.paths.filter((path) => basename(path) === MANIFEST && !isLogic(path));
  const usual = new Map<string, string[]>();
  for (const path of manifests) addTo(usual, moduleOfManifestIn(dirname(path)), path);
  for (const module of gradle) yield module.setManifests(usual.get(module.folder) ?? [], exists);

  // An app with both builds is read once, as Gradle has it.
  const claimed = new Set(gradle.flatMap(manifestPaths));
  const soong = soongModules(named(BLUEPRINT), code, exists).filter(
    (module) => !manifestPaths(module).some((path) => claimed.has(path)),
  );
  const plain = plainModules(usual, [...gradle, ...soong]);
  yield* shareOutCode(code, [...gradle, ...plain], soong);
  yield* linkGradleModules([...gradle, ...plain], scripts);
  linkPlugins(gradle, named(PUBSPEC));
  return [...gradle, ...soong, ...plain].filter(({ build }) => build?.kind !== 'test');
}

const manifestPaths = ({ manifests }: Module): string[] => manifests.map(({ path }) => path);

/** The folders that hold a manifest which no build file accounts for. */
function plainModules(manifestsByFolder: Map<string, string[]>, built: Module[]): Module[] {
  const claimed = new Set(built.flatMap(manifestPaths));
  const gradleFolders = new Set(built.filter((each) => each instanceof GradleModule).map(({ folder }) => folder));
  const isInGradleModule = (folder: string): boolean =>
    foldersUpFrom(folder).some(
      (each) => gradleFolders.has(each) && /^(src)?$/.test(relative(each, folder).split(sep)[0]!),
    );
  const isEclipseCopy = (folder: string): boolean =>
    basename(folder) === 'bin' && manifestsByFolder.has(dirname(folder));

  return [...manifestsByFolder].flatMap(([folder, all]) => {
    const paths = all.filter((path) => !claimed.has(path) && !isTestSet(sourceSetOf(path, folder)));
    if (paths.length === 0 || isInGradleModule(folder) || isEclipseCopy(folder)) return [];
    const module = new Module(folder);
    const mains = [join(folder, MANIFEST), join(folder, 'src', 'main', MANIFEST)];
    module.manifests = paths.map((path) => ({ path, isOverlay: paths.length > 1 && !mains.includes(path) }));
    return [module];
  });
}

/** A file belongs to the nearest module above it, and to any whose `srcDirs` reach it. Android.bp lists its own. */
function* shareOutCode(code: string[], modules: Module[], soong: Module[]): Work<void> {
  const byFolder = new Map(modules.map((module) => [module.folder, module]));
  const listed = new Set(soong.flatMap((module) => module.code));
  for (const path of code) {
    const module = byFolder.get(foldersUpFrom(dirname(path)).find((folder) => byFolder.has(folder)) ?? '');
    if (!module || (listed.has(path) && module.manifests.length === 0)) continue;
    const set = sourceSetOf(path, module.folder);
    if (!(module instanceof GradleModule ? module.build.isTestSet(set) : isTestSet(set))) module.code.push(path);
    yield;
  }
  for (const module of modules.filter((each) => each instanceof GradleModule)) {
    for (const { path: folder, sourceSet } of module.build.codeFolders) {
      if (!folder || isWithin(folder, module.folder) || module.build.isTestSet(sourceSet)) continue;
      for (const path of code) if (isWithin(path, folder)) module.code.push(path);
      yield;
    }
  }
}
