// With the editor's tests because those run alone: packing may rebuild dist/, which other tests are reading.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageVsix } from '../../scripts/setup/project.mjs';
import { run } from '../../scripts/setup/shell.mjs';
import { temporaryFolder } from '../support/project';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

describe('the VSIX', () => {
  const folder = temporaryFolder();

  test('is under 15 MB', () => {
    expect(statSync(packageVsix(join(folder, 'serviceflow.vsix'))).size).toBeLessThan(15e6);
  });

  test('has every file that the manifest names, its notices, and no source', () => {
    const files = run(process.execPath, ['node_modules/@vscode/vsce/vsce', 'ls', '--no-dependencies'])
      .trim()
      .split('\n');
    const named = JSON.stringify({ ...manifest, files: [] }).match(/\b(media|dist)\/[\w/.-]+\.\w+/g);
    expect(files).toEqual(
      expect.arrayContaining([...named, 'LICENSE', 'dist/THIRD-PARTY-NOTICES.txt', 'dist/l10n/bundle.l10n.zh-cn.json']),
    );
    expect(files.filter((file) => /\.(ts|map)$|^(node_modules|test|scripts)\//.test(file))).toEqual([]);
  });
});

describe('the npm package', () => {
  const folder = temporaryFolder();

  test('installs outside the checkout with no network, then traces and simulates', () => {
    run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder]);
    writeFileSync(join(folder, 'package.json'), '{}');
    run('npm', ['install', '--offline', '--no-audit', `./serviceflow-${manifest.version}.tgz`], { cwd: folder });
    const serviceflow = (...args: string[]) =>
      run(join(folder, 'node_modules/.bin/serviceflow'), args, { cwd: folder });

    const source = 'node_modules/serviceflow/media/sample/framework';
    expect(serviceflow('trace', 'start', '--no-cache', '--source', source)).toContain('Service#onStartCommand');
    expect(serviceflow('simulate', 'bind')).toContain('onServiceConnected');
  });
});
