// Which modules make up which app.
import { dirname } from 'node:path';
import { isWithin } from '../../sources/walk';
import type { Module } from './module';

export interface Group {
  /** The app's own module first. */
  modules: Module[];
  isLibrary: boolean;
}

export function groupsOf(all: Module[]): Group[] {
  const isApplication = ({ build }: Module): boolean => build?.kind === 'application';
  const withDependencies = (modules: Module[]): Module[] => {
    const reached = new Set(modules);
    for (const { uses } of reached) for (const used of uses) if (!isApplication(used)) reached.add(used);
    return [...reached];
  };
  const usedBy = (modules: Module[]): Set<Module> => new Set(modules.flatMap(({ uses }) => [...uses]));

  const android = all.filter(({ manifests, lostManifests }) => manifests.length + lostManifests.length > 0);
  const used = usedBy(all);
  const mains = android.filter((each) => isApplication(each) || (each.build?.kind !== 'library' && !used.has(each)));
  const named = new Set(withDependencies(mains));
  const spare = android.filter((module) => !named.has(module));
  // An app that names no modules may get them from a plugin, and is taken to use the libraries beside it.
  const beside = (main: Module): Module[] =>
    spare.filter(({ folder }) => isWithin(folder, dirname(main.folder)) && !isWithin(main.folder, folder));
  const apps = mains.map((main) => withDependencies([main, ...(main.uses.size > 0 ? [] : beside(main))]));

  // A library that another uses is checked as part of that one, so the outermost come first.
  const covered = new Set(apps.flat());
  const inner = usedBy(withDependencies(spare));
  const libraries: Module[][] = [];
  for (const module of spare.sort((a, b) => Number(inner.has(a)) - Number(inner.has(b)))) {
    if (covered.has(module)) continue;
    const modules = withDependencies([module]);
    for (const each of modules) covered.add(each);
    libraries.push(modules);
  }
  return [
    ...apps.map((modules) => ({ modules, isLibrary: false })),
    ...libraries.map((modules) => ({ modules, isLibrary: true })),
  ];
}
