import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { announce, root, run } from './shell.mjs';

/** Installs the locked packages unless they are there already, then builds. */
export function installAndBuild() {
  const stamp = join(root, 'node_modules', '.serviceflow-lock');
  const lock = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lock) {
    announce('Installing packages');
    // Every binary we need ships inside its package, so no package has to run code to be installed.
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], {
      stdio: 'inherit',
    });
    writeFileSync(stamp, lock);
  }
  announce('Building');
  run(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
}

/** Packs what was last built into one VSIX for every platform. */
export function packageVsix(file) {
  const relativeLinks = ['--allow-missing-repository', '--no-rewrite-relative-links'];
  run(process.execPath, [
    'node_modules/@vscode/vsce/vsce',
    'package',
    '--no-dependencies',
    ...relativeLinks,
    '--out',
    file,
  ]);
  return file;
}
