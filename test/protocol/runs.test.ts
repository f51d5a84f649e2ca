import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { CLI, isolatedEnv, startServer, uriOf } from '../support/lsp';
import { STAND_IN, temporaryFolder, writeFiles } from '../support/project';

const folder = writeFiles(temporaryFolder(), {
  'good.scenario.yaml': 'steps:\n  - do: startService\n',
  'utf16.scenario.yaml': Buffer.from('\ufefftitle: 启动\r\nsteps:\r\n  - do: startService\r\n', 'utf16le'),
  'unmet.scenario.yaml': 'steps:\n  - do: stopService\n    expect: { result: true }\n',
  'bad.scenario.yaml': 'steps:\n  - do: strtService\n',
});
const STARTED = {
  steps: [{ result: 'component', service: ['onCreate', 'onStartCommand(a, 0, 1)'] }],
  checkedAgainst: { basis: 'recorded', text: expect.stringContaining('API 36') },
};

describe('serviceflow simulate', () => {
  const simulate = (...args) =>
    spawnSync(process.execPath, [CLI, 'simulate', ...args], { cwd: folder, encoding: 'utf8', env: isolatedEnv() });
  const linesOf = ({ stdout }) => stdout.trim().split('\n').map(JSON.parse);

  test('prints a line of JSON for each file', () => {
    expect(linesOf(simulate('good.scenario.yaml', 'utf16.scenario.yaml', '--json'))).toEqual([STARTED, STARTED]);
  });

  test('runs a built-in scenario by name, and says why nothing happened', () => {
    expect(simulate('started-and-bound')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('holds it (c1)'),
    });
    expect(simulate('--list').stdout).toMatch(/^rebind +When is onRebind called\?$/m);
  });

  test('runs on another release when asked', () => {
    expect(linesOf(simulate('null-binding', '--api', '25', '--json'))[0].steps[0].connections).toBeUndefined();
  });

  test('shows what changes with the target, and only that', () => {
    const { status, stdout } = simulate('missing-type', '--across', 'target-sdk');
    expect(status).toBe(0);
    expect(stdout).toMatch(/targetSdk 34–36.*\n.*MissingForegroundServiceTypeException/);
    expect(linesOf(simulate('start', '--across', 'api', '--json'))).toMatchObject([{ vary: 'api', steps: [] }]);
  });

  test("says how the service's process ranks when that changes", () => {
    expect(simulate('bind-flags').stdout.match(/(?<=process: )\w+/g)).toEqual(['cached', 'visible', 'top', 'cached']);
  });

  test('names a level newer than the model, and says whose rules it ran by', () => {
    expect(simulate('good.scenario.yaml', '--api', '37').stdout).toMatch(
      /\(API 37, targetSdk 37\)\nAPI 37 is newer than the model\. This run follows the rules of API 36/,
    );
    const note = expect.stringMatching(/^targetSdk 37 is newer/);
    expect(linesOf(simulate('good.scenario.yaml', '--target-sdk', '37', '--json'))).toEqual([
      { ...STARTED, newerThanModel: { api: 36, targetSdk: 37, newestKnown: 36, note } },
    ]);
  });

  test('exits with 1 when an expectation is not met', () => {
    const stderr = expect.stringMatching(/^unmet.scenario.yaml:3:13: Step 1 expects/);
    expect(simulate('unmet.scenario.yaml')).toMatchObject({ status: 1, stderr });
  });

  test.each([
    ['bad.scenario.yaml', /bad.scenario.yaml:2:9: .*Did you mean startService\?\n$/],
    ['absent.scenario.yaml', /Cannot read absent.scenario.yaml/],
    ['rebnd', /Did you mean rebind\?/],
  ])('exits with 2 and one line for %s', (name, message) => {
    const { status, stdout, stderr } = simulate(name, '--json');
    expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1]);
    expect(stderr).toMatch(message);
  });

  test('goes on past a bad file among several', () => {
    const result = simulate('bad.scenario.yaml', 'good.scenario.yaml', '--json');
    expect([result.status, ...linesOf(result)]).toEqual([2, { steps: [], error: expect.any(String) }, STARTED]);
  });
});

describe('the language server', () => {
  let server;
  beforeAll(async () => (server = await startServer(STAND_IN)) && undefined);
  afterAll(() => server.stop());

  test("reports a scenario file's problems as it is edited, and offers to run it", async () => {
    const file = join(folder, 'bad.scenario.yaml');
    const latest = () => server.notifications.findLast(({ params }) => params?.uri === uriOf(file))?.params.diagnostics;
    await server.open(file, undefined, 'yaml');
    const range = { start: { line: 1, character: 8 }, end: { line: 1, character: 19 } };
    await expect.poll(latest, { timeout: 30_000 }).toMatchObject([{ range, severity: 1 }]);
    await server.edit(file, 'steps: []');
    await expect.poll(latest, { timeout: 30_000 }).toEqual([]);
    const lenses = await server.request('textDocument/codeLens', { textDocument: { uri: uriOf(file) } });
    expect(lenses).toMatchObject([{ command: { command: 'serviceflow.runScenario', arguments: [uriOf(file)] } }]);
  });

  test('plays a run up to a step that cannot happen, and says which', async () => {
    const scenario = { steps: [{ do: 'stopService' }, { do: 'stopSelf' }] };
    const { rows, problems, source } = await server.request('serviceflow/simulate', { scenario });
    expect([rows.at(-1).label, source.standIn]).toEqual(['false', true]);
    expect(problems).toEqual([expect.stringMatching(/^Step 2: stopSelf needs a live service/)]);
  });

  test('refuses what is no scenario', async () => {
    await expect(server.request('serviceflow/simulate', { scenario: { steps: 3 } })).rejects.toThrow('must be a list');
  });

  test('finds a run from a position in a framework method', async () => {
    const method = server.at(join(STAND_IN, 'android/app/IntentService.java'), 'onHandleIntent(');
    expect(await server.request('serviceflow/findRun', { method })).toMatchObject({ id: 'intent-service' });
  });
});
