// The server and the command line in hosts that differ from plain Node, and with clients that misbehave.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver';
import { AS_ELECTRON, CLI, isolatedEnv, spawnServer, startServer } from '../support/lsp';
import { hops, STAND_IN, temporaryFolder, writeFiles } from '../support/project';

const ON_CREATE = 'call Service#onCreate';
const TRACE_START = ['serviceflow/trace', { name: 'start' }];

const preloading = (...files) => ({ NODE_OPTIONS: files.map((file) => `--require ${JSON.stringify(file)}`).join(' ') });
const script = (text) => join(writeFiles(temporaryFolder(), { 'preload.cjs': text }), 'preload.cjs');
const inShell = (line, cwd) =>
  spawnSync('sh', ['-c', line, process.execPath, CLI], { cwd, encoding: 'utf8', env: isolatedEnv() });

async function serverOn(folders, options) {
  const server = await startServer(folders, options);
  onTestFinished(server.stop);
  return server;
}

describe('under an imitation of Electron', () => {
  // Enough files for a worker to be started.
  const many = writeFiles(
    temporaryFolder(),
    Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`a/C${index}.java`, `class C${index} {}`])),
  );

  test.each([
    ['nothing else amiss', ''],
    ['native addons refused', `process.dlopen = () => { throw new Error('refused'); };`],
    ['workers refused', `require('node:worker_threads').Worker = function () { throw new Error('refused'); };`],
    ['no shared memory', 'delete globalThis.SharedArrayBuffer;'],
    ['external buffers refused', `require('node:v8').serialize = () => { throw new Error('refused'); };`],
  ])('the server traces with %s', async (_, breakage) => {
    const server = await serverOn([STAND_IN, many], { env: preloading(AS_ELECTRON, script(breakage)) });
    expect(hops(await server.request(...TRACE_START))).toContain(ON_CREATE);
  });

  test('so much text that a collection is due is still parsed', () => {
    const padding = `String s = "${'x'.repeat(4_100_000)}";`;
    const folder = writeFiles(temporaryFolder(), { 'A.java': `class A { void f() { ${padding} g(); } void g() {} }` });
    const { stdout } = spawnSync(process.execPath, [CLI, 'path', 'A#f', 'A#g', '-s', folder, '--json'], {
      encoding: 'utf8',
      env: isolatedEnv(preloading(AS_ELECTRON)),
    });
    expect(hops(JSON.parse(stdout))).toEqual(['entry A#f', 'call A#g']);
  });
});

describe("the protocol's rules", () => {
  test('a request before initialize, a second initialize and a request after shutdown are refused', async () => {
    const { child, connection } = spawnServer();
    onTestFinished(() => child.kill());
    connection.listen();
    const initialize = () => connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });

    await expect(connection.sendRequest(...TRACE_START)).rejects.toMatchObject({
      code: ErrorCodes.ServerNotInitialized,
    });
    await initialize();
    await expect(initialize()).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
    await connection.sendRequest('shutdown');
    await expect(connection.sendRequest(...TRACE_START)).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
    const exited = once(child, 'exit');
    await connection.sendNotification('exit');
    expect(await exited).toEqual([0, null]);
  });

  test('a trace that is cancelled is answered as such, and the next one is whole', async () => {
    // The server waits for these settings, so the trace cannot end before its cancellation arrives.
    let giveSettings;
    const server = await serverOn(STAND_IN, { settings: new Promise((resolve) => (giveSettings = resolve)) });
    const cancellation = new CancellationTokenSource();
    const trace = server.request(...TRACE_START, cancellation.token);
    cancellation.cancel();
    await expect(trace).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    giveSettings({});
    expect(hops(await server.request(...TRACE_START))).toContain(ON_CREATE);
  });

  test('a client that fails to give its settings is served with the defaults', async () => {
    const server = await serverOn(STAND_IN, { settings: new Error('no settings here') });
    expect(hops(await server.request(...TRACE_START))).toContain(ON_CREATE);
  });
});

describe('bad input', () => {
  const tooDeep = `${'- '.repeat(5000)}a`;

  test('a scenario that nests without end gets a diagnostic, and the server lives', async () => {
    const server = await serverOn(STAND_IN);
    await server.open(join(temporaryFolder(), 'deep.scenario.yaml'), tooDeep, 'yaml');
    await expect.poll(() => JSON.stringify(server.notifications), { timeout: 60_000 }).toContain('nested more than');
    expect(hops(await server.request(...TRACE_START))).toContain(ON_CREATE);
  });

  test('a failure in a timer does not end the server', async () => {
    const failing = script(`process.on('newListener', (name) => {
      if (name === 'unhandledRejection') setTimeout(() => { throw new Error('in a timer'); }, 100);
    });`);
    const server = await serverOn(STAND_IN, { env: preloading(failing) });
    await expect.poll(() => JSON.stringify(server.notifications), { timeout: 60_000 }).toContain('in a timer');
    expect(hops(await server.request(...TRACE_START))).toContain(ON_CREATE);
  });

  test('classes that nest without end are named, and the rest of the file is read', () => {
    const nest = 'class N {'.repeat(20_000) + '}'.repeat(20_000);
    const text = `package a; class A { void f() { g(); } void g() {} ${nest} }`;
    const folder = writeFiles(temporaryFolder(), { 'A.java': text });
    const { stdout, stderr } = inShell(`"$0" "$1" path 'A#f' 'A#g' -s . --json`, folder);
    expect(hops(JSON.parse(stdout))).toEqual(['entry A#f', 'call A#g']);
    expect(stderr).toContain('A.java:1: Classes nest deeper than the limit');
  });

  test.skipIf(process.platform === 'win32')('an export that fails leaves the old file as it was', () => {
    const folder = writeFiles(temporaryFolder(), { 'flow.md': 'mine' });
    const { status, stderr } = inShell(`ulimit -f 1; "$0" "$1" export bind -s '${STAND_IN}' -o flow.md`, folder);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Cannot write')]);
    expect(readdirSync(folder)).toEqual(['flow.md']);
    expect(readFileSync(join(folder, 'flow.md'), 'utf8')).toBe('mine');
  });

  test.skipIf(process.platform === 'win32')('a pipe without end is refused at the limit', () => {
    const { status, stderr } = inShell('yes | "$0" "$1" explain-crash');
    expect([status, stderr]).toEqual([2, expect.stringContaining('limit')]);
  });
});
