// Flutter and React Native link a plugin's Android module into an app without a word in any Gradle script.
import { basename, dirname, join } from 'node:path';
import { parseDocument } from 'yaml';
import { isExample } from './layout';
import { lostModule, type Module } from './module';
import type { Script } from './script';

interface Package {
  script: Script;
  name: unknown;
  dependencies: [name: string, source: unknown][];
}

export function linkPlugins(modules: Module[], pubspecs: Script[]): void {
  const byFolder = new Map(modules.map((module) => [module.folder, module]));
  const packages = pubspecs.map(packageOf);
  const byName = new Map(packages.map((each) => [each.name, each]));
  const androidOf = (folder: string): Module | undefined => byFolder.get(join(folder, 'android'));

  for (const app of modules.filter(({ folder }) => basename(dirname(folder)) === 'android')) {
    if (app.build?.kind === 'library') continue;
    const home = dirname(dirname(app.folder));
    const shown = isExample(home) ? androidOf(dirname(home)) : undefined;
    if (shown) app.uses.add(shown);

    const reached = new Set(packages.filter(({ script }) => script.folder === home));
    for (const { script, dependencies } of reached) {
      const plugin = script.folder === home ? undefined : androidOf(script.folder);
      if (plugin) app.uses.add(plugin);
      for (const [name, source] of dependencies) {
        const here = byName.get(name);
        const spot = { file: script, at: Math.max(0, script.text.indexOf(`${name}:`)) };
        if (here) reached.add(here);
        else if (hasKey(source, 'path')) app.lostModules.push(lostModule({ value: name, spot }));
        else if (!hasKey(source, 'sdk')) app.linked.push(name);
      }
    }
  }
}

const hasKey = (source: unknown, key: string): boolean =>
  typeof source === 'object' && source !== null && key in source;

/** Flutter's own tools complain of a pubspec with mistakes, so what can be read of it is used. */
function packageOf(script: Script): Package {
  try {
    const { name, dependencies } = (parseDocument(script.original).toJS() ?? {}) as Record<string, unknown>;
    return { script, name, dependencies: Object.entries(dependencies ?? {}) };
  } catch {
    return { script, name: undefined, dependencies: [] };
  }
}
