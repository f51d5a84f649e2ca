// Runs once before the Windows tests: starts a private Wine, and unpacks the npm package on its drive C:.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { run } from '../../scripts/setup/shell.mjs';
import { startWine, stopWine, windowsNode } from '../../scripts/setup/wine.mjs';
import { unlessUnavailable } from './needs';

export default function setup(project: TestProject) {
  const node = unlessUnavailable('the tests on Windows', windowsNode);
  if (!node) return;
  const prefix = realpathSync(mkdtempSync(join(tmpdir(), 'sf-wine-')));
  const cleanUp = () => {
    stopWine(prefix);
    rmSync(prefix, { recursive: true, force: true });
  };
  try {
    if (unlessUnavailable('the tests on Windows', () => (startWine(prefix), true))) {
      const cli = unpackPackage(join(prefix, 'drive_c/Program Files/服务 flow'));
      project.provide('wine', { prefix, node, cli });
    }
  } catch (error) {
    cleanUp();
    throw error;
  }
  return cleanUp;
}

/** Done before any test starts, because packing may rebuild dist/, which other tests read. */
function unpackPackage(folder: string) {
  mkdirSync(folder, { recursive: true });
  const printed = run('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', folder]);
  run('tar', ['--extract', '--strip-components=1', '--file', printed.trim().split('\n').at(-1)], { cwd: folder });
  return join(folder, 'dist/cli.js');
}
