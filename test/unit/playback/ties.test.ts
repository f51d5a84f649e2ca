import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { STAND_IN, temporaryFolder, writeFiles } from '../../support/project';
import { lineAt, runsIn } from '../../support/runs';

/** A copy of the stand-in with each file changed, or left out when the change gives nothing. */
function fork(change) {
  const names = readdirSync(STAND_IN, { recursive: true }).filter((name) => /\.(java|aidl)$/.test(name));
  const files = names.map((name) => [name, change(readFileSync(join(STAND_IN, name), 'utf8'), name)]);
  return writeFiles(temporaryFolder(), Object.fromEntries(files.filter(([, text]) => text)));
}

test("a run has the sources' own calls between its events", async () => {
  const { rows } = await runsIn(STAND_IN, null).play('start');
  expect(rows.slice(0, 4).map(({ kind, symbol }) => `${kind} ${symbol}`)).toEqual([
    'action ContextWrapper#startService',
    'detail ContextImpl#startService',
    'detail ContextImpl#startServiceCommon',
    'hop ActivityManagerService#startService',
  ]);
});

test.each(['bind', 'remote-death'])('in a fork that renames the internals, %s keeps its lines', async (id) => {
  const rename = (text) =>
    text?.replace(/\b(\w+)Locked\b/g, '$1Vendor').replace(/\b(schedule|handle)(\w+Service)\b/g, '$1My$2');
  const original = await runsIn(STAND_IN, null).play(id);
  const renamed = await runsIn(fork(rename), null).play(id);
  expect(renamed.rows.map(({ symbol, place }) => [symbol, place?.line])).toEqual(
    original.rows.map(({ symbol, place }) => [rename(symbol), place?.line]),
  );
});

test('without system_server the run still plays, places the app side and says what is missing', async () => {
  const { rows } = await runsIn(
    fork((text, name) => !name.includes('server') && text),
    35,
  ).play('bind');
  expect(rows.find(({ kind }) => kind === 'decision').missing).toBe(
    'ActiveServices#bindServiceLocked is not in the open sources.',
  );
  expect(lineAt(rows.find(({ label }) => label === 'BIND_SERVICE').place)).toContain('case BIND_SERVICE');
  expect(rows.at(-1).label).toBe('onDestroy');
});

test('with no framework at all, every event says so', async () => {
  const { rows } = await runsIn(temporaryFolder(), 34, 'zh').play('start');
  expect(rows.filter(({ symbol, missing }) => symbol && !missing?.includes('没有'))).toEqual([]);
});

test("playback visits the user's own call and callbacks", async () => {
  const at = (line) => ({ file: '/app/Main.kt', line, column: 1 });
  const app = { calls: { bindService: at(3) }, callbacks: { onBind: at(20), onServiceConnected: at(7) } };
  const { rows } = await runsIn(STAND_IN, null).play('bind', app);
  expect(rows.filter(({ place }) => place?.file === '/app/Main.kt').map(({ place }) => place.line)).toEqual([3, 20, 7]);
  expect(rows[1].symbol).toBe('ContextWrapper#bindService');
});

test('a method that no run reaches is refused by name', async () => {
  await expect(runsIn(STAND_IN, null).runs.reaching('Toast#show')).rejects.toThrow('reaches Toast#show');
});
