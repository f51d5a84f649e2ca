import { readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { Analysis } from '../../../server/src/framework/analysis';
import { Cache } from '../../../server/src/sources/cache';
import { hops, temporaryFolder, writeFiles } from '../../support/project';
import { filesUnder, standInCopy, traceIn } from '../../support/trees';

let tree, store, fresh;
const cached = async () => hops(await traceIn(tree, 'start', { cache: new Cache(store) }));
const stored = () => readdirSync(store).map((name) => join(store, name));
const services = () => join(tree, 'com/android/server/am/ActiveServices.java');

beforeEach(async () => {
  [tree, store] = [standInCopy(), temporaryFolder()];
  fresh = hops(await traceIn(tree, 'start'));
});

test('a second run scans no file, and nothing is written into the tree', async () => {
  const before = filesUnder(tree);
  await cached();
  let scanned = 0;
  const whileIndexing = (build) => build({ onProgress: () => scanned++ });
  const flow = await traceIn(tree, 'bind', { cache: new Cache(store), whileIndexing });
  expect([scanned, flow.gaps, filesUnder(tree)]).toEqual([0, [], before]);
  expect(await cached()).toEqual(fresh);
});

test.each([
  ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['empty', () => ''],
  ['with one byte changed', (bytes) => bytes.fill(bytes.at(-9) ^ 1, bytes.length - 9, bytes.length - 8)],
  ['of something else', () => '{"steps":[]}'.repeat(9)],
])('a cache file %s is rebuilt', async (_, spoil) => {
  await cached();
  const sizes = stored().map((file) => statSync(file).size);
  for (const file of stored()) writeFileSync(file, spoil(readFileSync(file)));
  expect(await cached()).toEqual(fresh);
  expect(stored().map((file) => statSync(file).size)).toEqual(sizes);
});

test('a value is not read back under another stamp', () => {
  const cache = new Cache(store);
  cache.write('key', [1], 'one');
  expect([cache.read('key', 'one'), cache.read('key', 'two')]).toEqual([[1], undefined]);
});

test('a change that keeps the size and the modification time is still seen', async () => {
  utimesSync(services(), 1000, 1000);
  await cached();
  writeFileSync(services(), readFileSync(services(), 'utf8').replaceAll('realStart', 'trueStart'));
  utimesSync(services(), 1000, 1000);
  expect(await cached()).toContain('call ActiveServices#trueStartServiceLocked');
});

test('files removed, added and renamed are seen', async () => {
  await cached();
  const text = readFileSync(services());
  rmSync(services());
  expect((await cached()).at(-1)).toMatch(/^gap/);
  writeFileSync(services(), text);
  expect(await cached()).toEqual(fresh);
  renameSync(join(tree, 'com'), join(tree, 'moved'));
  const { steps } = await traceIn(tree, 'start', { cache: new Cache(store) });
  expect(steps[3].file).toContain(join(tree, 'moved'));
});

test('windows that share the cache agree, and leave no draft behind', async () => {
  expect(await Promise.all([cached(), cached(), cached()])).toEqual([fresh, fresh, fresh]);
  expect(stored().filter((file) => !file.endsWith('.cache'))).toEqual([]);
});

test('a cache that cannot be written costs nothing but time', async () => {
  store = join(writeFiles(store, { file: '' }), 'file', 'below');
  expect(await cached()).toEqual(fresh);
});

test('unsaved text never reaches the cache', async () => {
  const analysis = new Analysis([tree], 'en', { cache: new Cache(store) });
  analysis.sources.setText(services(), readFileSync(services(), 'utf8').replaceAll('realStart', 'unsavedStart'));
  expect(hops(await analysis.trace('start'))).toContain('call ActiveServices#unsavedStartServiceLocked');
  expect(await cached()).toEqual(fresh);
});

test('indexing can be cancelled, and starts again when next asked', async () => {
  const signals = [AbortSignal.abort()];
  const analysis = new Analysis([tree], 'en', { whileIndexing: (build) => build({ signal: signals.pop() }) });
  await expect(analysis.trace('start')).rejects.toThrow('Cancelled');
  expect(hops(await analysis.trace('start'))).toEqual(fresh);
});
