import { copyFileSync, linkSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';

const CORE = [
  'ContextWrapper',
  'ContextImpl',
  'ActivityThread',
  'LoadedApk',
  'ActivityManagerService',
  'ActiveServices',
];

export function javaFiles(tree) {
  const names = readdirSync(tree, { recursive: true }).filter((name) => name.endsWith('.java'));
  return names.map((name) => join(tree, name)).sort();
}

export function coreFiles(files) {
  return CORE.map((name) => {
    const file = files.find((each) => basename(each) === `${name}.java`);
    if (!file) throw new Error(`The tree has no ${name}.java. The benchmark needs sources with system_server.`);
    return file;
  });
}

/** The tree several times over, with every copy where it has to be indexed. All but the first are hard links. */
export function multiplied(tree, files, times, folder) {
  for (const file of files) {
    const copies = Array.from({ length: times }, (_, copy) => join(folder, `copy-${copy}`, relative(tree, file)));
    for (const copy of copies) {
      mkdirSync(dirname(copy), { recursive: true });
      if (copy === copies[0]) copyFileSync(file, copy);
      else linkSync(copies[0], copy);
    }
  }
  return folder;
}
