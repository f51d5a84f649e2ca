import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { cloneRelease, listReleases } from '../../../client/src/sources/git';
import { frameworkRepository } from '../../support/editor-repository';

vi.mock('node:fs/promises', { spy: true });
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

const scratch = mkdtempSync(join(tmpdir(), 'sf-git-'));
const emptyFolder = () => mkdtempSync(join(scratch, '源码 folder-'));
const tags = ['android-4.4_r1', 'android-9.0.0_r1', 'android-14.0.0_r2', 'android-14.0.0_r10', 'android-cts-14.0_r1'];
const repository = frameworkRepository(emptyFolder(), tags);
afterAll(() => rmSync(scratch, { recursive: true }));

test('lists the releases from Android 5 on, newest first', async () => {
  expect(await listReleases(repository)).toEqual([
    { tag: 'android-14.0.0_r10', version: '14.0.0' },
    { tag: 'android-14.0.0_r2', version: '14.0.0' },
    { tag: 'android-9.0.0_r1', version: '9.0.0' },
  ]);
});

test('clones one commit, and fetches only the folders that flows need', async () => {
  const folder = join(emptyFolder(), 'clone');
  const progress: string[] = [];
  await cloneRelease(repository, 'android-9.0.0_r1', folder, { onProgress: (line) => progress.push(line) });

  const git = (...args: string[]) => execFileSync('git', args, { cwd: folder, encoding: 'utf8' }).trim();
  expect(readFileSync(join(folder, 'core/java/Release.java'), 'utf8')).toBe('// android-9.0.0_r1');
  expect(existsSync(join(folder, 'core/java/android/app/IActivityManager.aidl'))).toBe(true);
  expect(readdirSync(folder).sort()).toEqual(['.git', 'core', 'services']);
  expect(git('rev-list', '--count', 'HEAD')).toBe('1');
  expect(git('rev-list', '--objects', '--missing=print', 'HEAD').match(/^\?/gm)).toHaveLength(1);
  expect(progress.join('\n')).toContain('100%');
});

test('cancelling midway leaves nothing behind', async () => {
  const parent = emptyFolder();
  const abort = new AbortController();
  const options = { signal: abort.signal, onProgress: () => abort.abort() };
  await expect(cloneRelease(repository, 'android-9.0.0_r1', join(parent, 'clone'), options)).rejects.toThrow();
  expect(readdirSync(parent)).toEqual([]);
});

const inUse = Object.assign(new Error('operation not permitted'), { code: 'EPERM' });

test('a folder that is in use for a moment is renamed when it is free', async () => {
  const parent = emptyFolder();
  vi.mocked(rename).mockRejectedValueOnce(inUse).mockRejectedValueOnce(inUse);
  expect(await cloneRelease(repository, 'android-9.0.0_r1', join(parent, 'clone'))).toBe(join(parent, 'clone'));
  expect(readdirSync(parent)).toEqual(['clone']);
});

test('a download that cannot be renamed is used where it is, and not fetched again', async () => {
  const folder = join(emptyFolder(), 'clone');
  vi.mocked(rename).mockRejectedValue(inUse);
  onTestFinished(() => void vi.mocked(rename).mockReset());
  const kept = await cloneRelease(repository, 'android-9.0.0_r1', folder);
  expect(readFileSync(join(kept, 'core/java/Release.java'), 'utf8')).toBe('// android-9.0.0_r1');
  expect(await cloneRelease(join(scratch, 'no repository'), 'android-9.0.0_r1', folder)).toBe(kept);
});

test('two windows that get one release end with one copy', async () => {
  const parent = emptyFolder();
  const clone = () => cloneRelease(repository, 'android-9.0.0_r1', join(parent, 'clone'));
  expect(await Promise.all([clone(), clone()])).toEqual([join(parent, 'clone'), join(parent, 'clone')]);
  expect(readdirSync(parent)).toEqual(['clone']);
});

test('a missing tag is named, and leaves nothing behind', async () => {
  const parent = emptyFolder();
  await expect(cloneRelease(repository, 'android-99.0.0_r1', join(parent, 'clone'))).rejects.toThrow(
    'android-99.0.0_r1',
  );
  expect(readdirSync(parent)).toEqual([]);
});

test('an address that begins with a dash is not taken for an option', async () => {
  await expect(listReleases('--get-url')).rejects.toThrow('--get-url');
});
