import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI, isolatedEnv, startServer } from '../support/lsp';
import { STAND_IN, temporaryFolder } from '../support/project';

const ACTIVE_SERVICES = 'com/android/server/am/ActiveServices.java';

function copyOfStandIn(change = (text) => text) {
  const folder = temporaryFolder();
  cpSync(STAND_IN, folder, { recursive: true });
  writeFileSync(join(folder, ACTIVE_SERVICES), change(readFileSync(join(folder, ACTIVE_SERVICES), 'utf8')));
  return folder;
}

const tree = copyOfStandIn();
const fork = copyOfStandIn((text) => text.replaceAll('realStartServiceLocked', 'launchLocked'));

describe('the language server', () => {
  async function serverWith(options = {}) {
    const server = await startServer(tree, options);
    onTestFinished(server.stop);
    return server;
  }

  test.each([
    ['any editor', {}, 'markdown', /\[bringUpServiceLocked\]\(file:\S+ActiveServices\.java#L\d+\)/],
    ['our client', { experimental: { serviceflowCommandLinks: true } }, 'markdown', /\(command:serviceflow\.goTo\?/],
    [
      'a plain editor',
      { textDocument: { hover: { contentFormat: ['plaintext'] } } },
      'plaintext',
      /\nPrevious hop: bringUp/,
    ],
  ])('writes a hover that %s can use', async (_, capabilities, kind, expected) => {
    const server = await serverWith({ capabilities });
    const at = server.at(join(tree, ACTIVE_SERVICES), 'realStartServiceLocked(ServiceRecord');
    const { contents, range } = await server.request('textDocument/hover', at);
    expect(contents).toEqual({ kind, value: expect.stringMatching(expected) });
    expect(range.start).toEqual(at.position);
  });

  test('explains in the language of the setting', async () => {
    const server = await serverWith({ settings: { language: 'zh-cn' } });
    const at = server.at(join(tree, ACTIVE_SERVICES), 'realStartServiceLocked(ServiceRecord');
    expect((await server.request('textDocument/hover', at)).contents.value).toContain('**上一跳**');
  });

  test('compares two trees, and names a folder that is not there', async () => {
    const server = await serverWith();
    const compare = (after) => server.request('serviceflow/compare', { name: 'start', before: [tree], after: [after] });
    expect((await compare(fork)).hops.filter(({ change }) => change !== 'same')).toMatchObject([{ change: 'renamed' }]);
    await expect(compare(join(fork, 'missing'))).rejects.toThrow(/missing/);
  });
});

describe('the command line', () => {
  const run = (...args) =>
    spawnSync(process.execPath, [CLI, ...args], { cwd: temporaryFolder(), env: isolatedEnv(), encoding: 'utf8' });

  test('exports a path to standard output', () => {
    const { stdout } = run('export', 'Service#stopSelf', 'Service#onDestroy', '-f', 'mermaid', '-s', tree);
    expect(stdout).toMatch(/^sequenceDiagram\n[^]*onDestroy\n$/);
  });

  test('takes the format from the file’s name, and a tour’s workspace from its folder', () => {
    const file = join(tree, '.tours/start.tour');
    expect(run('export', 'start', '-o', file, '-s', tree)).toMatchObject({ status: 0, stdout: '' });
    expect(JSON.parse(readFileSync(file, 'utf8')).steps[0].file).toBe('android/content/ContextWrapper.java');
  });

  test('compares as text and as JSON', () => {
    expect(run('compare', 'start', tree, fork).stdout).toContain(
      '! call     ActiveServices#realStartServiceLocked → ActiveServices#launchLocked',
    );
    const { hops, before } = JSON.parse(run('compare', 'start', tree, tree, '--json').stdout);
    expect(hops[0]).toEqual({ change: 'same', before: before.steps[0], after: before.steps[0] });
  });

  test.each([
    [['export', 'start', '-f', 'png', '-s', tree], 'There is no format “png”'],
    [['export', 'start', '-o', 'start.png', '-s', tree], 'Add --format'],
    [['export', 'start', '-f', 'svg', '-o', tree, '-s', tree], 'Cannot write'],
    [['export', 'strat', '-s', tree], 'Did you mean start?'],
    [['compare', 'start', tree, join(tree, 'missing')], 'missing'],
    [['compare', 'start', tree, ''], 'Name a folder'],
  ])('refuses %j in one line', (args, cause) => {
    const { status, stdout, stderr } = run(...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(cause)]);
  });
});
