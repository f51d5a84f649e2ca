// The modules of a Gradle build: their manifests, and which uses which.
import { basename, join, relative } from 'node:path';
import { memoize } from '../../../base/memo';
import type { Work } from '../../../base/work';
import { MANIFEST, sourceSetOf } from '../layout';
import { addTo } from '../../../base/lists';
import { lostManifest, lostModule, Module } from '../module';
import type { Script } from '../script';
import { GradleBuild } from './build';
import type { Scripts } from './scripts';
import { pathOf } from './values';

const MOVED = /\bproject\s*\(\s*["']([^"'\n]+)["']\s*\)\s*\.projectDir\s*=\s*([^\n;]+)/g;

/** The same for `:core:data-store`, `projects.core.dataStore` and the folder `core/data-store`. */
const keyOf = (path: string): string => path.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

export class GradleModule extends Module {
  constructor(override readonly build: GradleBuild) {
    super(build.script.folder, build);
  }

  /** Takes the manifests that lie where Gradle looks by default, and applies `manifest.srcFile`. */
  setManifests(usual: string[], exists: (path: string) => boolean): void {
    const named = this.build.manifestFiles.filter(({ sourceSet }) => !this.build.isTestSet(sourceSet));
    const kept = usual
      .map((path) => ({ path, sourceSet: sourceSetOf(path, this.folder), isConditional: false }))
      .filter(({ sourceSet }) => !this.build.isTestSet(sourceSet))
      .filter(({ path }) => !named.some((each) => each.path === path))
      .filter(({ sourceSet }) => !named.some((each) => each.sourceSet === sourceSet && !each.isConditional));
    const found = named.flatMap(({ path, ...rest }) => (path && exists(path) ? [{ path, ...rest }] : []));
    const all = [...kept, ...found];
    const isMain = ({ sourceSet }: { sourceSet: string }): boolean => /^(main|androidMain)$/.test(sourceSet);
    this.manifests = all.map((each) => ({
      path: each.path,
      isOverlay: all.length > 1 && (!isMain(each) || all.filter(isMain).length > 1),
    }));
    const lost = named.filter(({ path, isConditional }) => !path || (!exists(path) && !isConditional));
    this.lostManifests.push(...lost.map(lostManifest));
    // Every app has a main manifest. If there are only others, a task of the build writes it.
    if (this.build.kind === 'application' && lost.length === 0 && all.length > 0 && !all.some(isMain))
      this.lostManifests.push(
        lostManifest({ value: `src/main/${MANIFEST}`, spot: { file: this.build.script, at: 0 } }),
      );
  }
}

export function* gradleModules(buildScripts: Script[], scripts: Scripts): Work<GradleModule[]> {
  const modules: GradleModule[] = [];
  for (const script of buildScripts) {
    modules.push(new GradleModule(new GradleBuild(script, scripts)));
    yield;
  }
  return modules;
}

/** Finds the module behind each `project(':a')`, in time that does not depend on how many there are. */
export function* linkGradleModules(modules: Module[], scripts: Scripts): Work<void> {
  const byFolder = new Map(modules.map((module) => [module.folder, module]));
  const byKey = new Map<string, Module[]>();
  for (const module of modules) {
    const settings = scripts.settingsOf(module.folder);
    if (settings) addTo(byKey, join(settings.folder, keyOf(relative(settings.folder, module.folder))), module);
    addTo(byKey, keyOf(basename(module.folder)), module);
  }
  const movedIn = memoize(movedModules, new Map());

  function moduleAt(path: string, settings: Script | undefined): Module | undefined {
    const [key, moved] = [keyOf(path), settings && movedIn(settings)];
    const folder = moved?.get(key);
    if (folder !== undefined) return byFolder.get(folder);
    // Settings may compute the folders, and then a module is most likely in the only one with its name.
    const namesakes = byKey.get(key) ?? byKey.get(keyOf(path.replace(/^.*[:.]/, ''))) ?? [];
    const inPlace = settings && byKey.get(join(settings.folder, key))?.[0];
    return inPlace ?? (namesakes.length === 1 ? namesakes[0] : undefined);
  }

  for (const module of modules.filter((each) => each instanceof GradleModule)) {
    const settings = scripts.settingsOf(module.folder);
    for (const named of module.build.modules) {
      const used = moduleAt(named.value, settings);
      if (!used) module.lostModules.push(lostModule(named));
      else if (used !== module) module.uses.add(used);
    }
    yield;
  }
}

function movedModules(settings: Script): Map<string, string | undefined> {
  const { folder } = settings;
  return new Map(settings.matches(MOVED).map(([, path, to]) => [keyOf(path!), pathOf(to!, folder, folder)]));
}
