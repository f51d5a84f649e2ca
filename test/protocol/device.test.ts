import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DUMP, log, STICKY_CRASH, system } from '../support/logs';
import { CLI, isolatedEnv, startServer } from '../support/lsp';
import { temporaryFolder, writeFiles } from '../support/project';

const TEXT = log(STICKY_CRASH, DUMP);
const run = (args, input, env) =>
  spawnSync(process.execPath, [CLI, ...args], { input, encoding: 'utf8', env: isolatedEnv(env) });

test('serviceflow log prints records, events and failures, and stores nothing', () => {
  const cache = temporaryFolder();
  const { stdout } = run(['log', '--json', '--package', 'com.example'], TEXT, { SERVICEFLOW_CACHE: cache });
  const { records, events, failures } = JSON.parse(stdout);
  const sync = { package: 'com.example', service: 'com.example.Sync' };
  expect(records[1]).toMatchObject({ ...sync, line: 35, started: true, foreground: false });
  expect(events[2]).toMatchObject({ ...sync, line: 4, kind: 'restart-scheduled' });
  expect(failures[1]).toMatchObject({ ...sync, line: 6, failure: 'null-intent' });
  expect(readdirSync(cache)).toEqual([]);
});

test("as text it gives each reason, and a log's control characters are made visible", () => {
  const { stdout } = run(['log'], TEXT.replace('remove task', 'remove task\x07'));
  expect(stdout).toMatch(/process 4100 killed\s+The system killed the process: "remove task\ufffd"/);
});

test('--line finds the statement that printed a line', () => {
  const sources = writeFiles(temporaryFolder(), {
    'A.java': 'class A { void tell() { log("The kettle is on: " + kettle); } }',
  });
  const args = ['log', '--source', sources, '--line'];
  expect(run([...args, '1'], system(1, 'The kettle is on: K2')).stdout).toContain('A.java:1  A#tell');
  expect(run([...args, '9'], 'one line')).toMatchObject({ status: 2, stderr: expect.stringContaining('no line 9') });
});

test('the language server reads a log from a text or a file', async () => {
  const folder = writeFiles(temporaryFolder(), { 'device.log': TEXT });
  const server = await startServer([folder]);
  onTestFinished(() => server.stop());
  const file = join(folder, 'device.log');
  expect(await server.request('serviceflow/explainCrash', { text: TEXT })).toMatchObject({ failure: 'null-intent' });
  expect((await server.request('serviceflow/readLog', { file, package: 'org.other' })).timelines).toMatchObject([
    { title: 'Push' },
  ]);
  expect((await server.request('serviceflow/logLines', { file, from: 3, to: 3 })).lines).toEqual([TEXT.split('\n')[2]]);
  await expect(server.request('serviceflow/readLog', {})).rejects.toThrow('`text` or as `file`');
});
