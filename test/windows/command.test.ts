// The packed command on Windows, with CRLF files. What it says on Linux of the same files with LF is the yardstick.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { javaOnStart, javaService, kotlinActivity, openApp } from '../support/app';
import { CLI, isolatedEnv } from '../support/lsp';
import { STAND_IN, temporaryFolder, writeFiles } from '../support/project';
import {
  commandOnWindows,
  copyWithCrlf,
  describeOnWindows,
  editorPath,
  folderOnDriveC,
  windowsPath,
} from '../support/windows';

const onLinux = (args) => spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', env: isolatedEnv() }).stdout;

/** Parses JSON, with each path that begins exactly with `folder` made relative. */
const parsedBelow = (folder, json) =>
  JSON.parse(json, (_, value) =>
    typeof value === 'string' && value.startsWith(folder) ? value.slice(folder.length).replaceAll('\\', '/') : value,
  );

describeOnWindows('the packed command on Windows', () => {
  let framework, app, appWithLf;
  beforeAll(() => {
    framework = copyWithCrlf(STAND_IN, temporaryFolder('源码 folder-'));
    appWithLf = openApp({
      files: {
        'Main.kt': kotlinActivity('startService(Intent("a"))\nstartService(Intent(this, Sync::class.java))'),
        'Sync.java': javaService(javaOnStart('use(intent.getAction());\nreturn START_STICKY;')),
      },
    }).folder;
    app = copyWithCrlf(appWithLf, folderOnDriveC());
  });

  test.each(['native', 'wasm'])('traces the same steps, places and conditions with the %s parser', async (parser) => {
    const trace = ['trace', 'bind', '--json', '--no-cache', '--source'];
    const { status, stdout, stderr } = await commandOnWindows([...trace, windowsPath(framework)], {
      env: { SERVICEFLOW_PARSER: parser },
    });
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toContain('android.app.Service#onBind');
    expect(parsedBelow(windowsPath(framework), stdout)).toEqual(parsedBelow(STAND_IN, onLinux([...trace, STAND_IN])));
  });

  test('takes two spellings of a folder for one folder', async () => {
    const trace = (...folders) => commandOnWindows(['trace', 'start', '--json', '--source', ...folders]);
    const once = await trace(windowsPath(framework));
    expect(once.status).toBe(0);
    expect(
      await trace(
        windowsPath(framework),
        `${editorPath(framework).replace('folder', 'FOLDER').replaceAll('\\', '/')}/`,
      ),
    ).toEqual(once);
  });

  test('finds the SDK that Android Studio names in local.properties', async () => {
    const sdk = folderOnDriveC();
    const sources = copyWithCrlf(STAND_IN, join(sdk, 'sources/android-34'));
    const project = writeFiles(temporaryFolder(), {
      'local.properties': `sdk.dir=${windowsPath(sdk).replace(/[\\:]/g, '\\$&')}\r\n`,
    });
    const { stdout } = await commandOnWindows(['sources', '--json'], { cwd: project });
    expect(JSON.parse(stdout).available[0]).toMatchObject({ origin: 'sdk', folders: [editorPath(sources)] });
  });

  test('checks Java and Kotlin, with the same findings in the same places', async () => {
    const { status, stdout } = await commandOnWindows(['check', windowsPath(app), '--json']);
    const report = parsedBelow(windowsPath(app), stdout);
    expect(status).toBe(1);
    expect(report.findings.map(({ rule }) => rule)).toEqual(['implicit-intent', 'null-intent']);
    expect(report).toEqual(parsedBelow(appWithLf, onLinux(['check', appWithLf, '--json'])));
  });

  test('writes SARIF with forward slashes', async () => {
    const { stdout } = await commandOnWindows(['check', '--sarif'], { cwd: app });
    const [{ physicalLocation }] = JSON.parse(stdout).runs[0].results[0].locations;
    expect(physicalLocation.artifactLocation.uri).toBe('app/src/main/java/com/example/Main.kt');
  });

  test('simulates a scenario file', async () => {
    const scenarios = copyWithCrlf('media/scenarios', folderOnDriveC());
    const file = join(scenarios, 'bind.scenario.yaml');
    const { status, stdout } = await commandOnWindows(['simulate', windowsPath(file), '--json']);
    expect(status).toBe(0);
    expect(stdout).toContain('onServiceConnected');
    expect(parsedBelow(windowsPath(scenarios), stdout)).toEqual(
      parsedBelow(scenarios, onLinux(['simulate', file, '--json'])),
    );
  });

  test('exports over an older file, and links to sources on another drive', async () => {
    const file = join(writeFiles(folderOnDriveC(), { 'start.md': 'old' }), 'start.md');
    const args = ['export', 'start', '--format', 'markdown', '--source', windowsPath(framework)];
    expect(await commandOnWindows([...args, '--output', windowsPath(file)])).toMatchObject({ status: 0 });
    expect(readFileSync(file, 'utf8')).toMatch(/file:\/\/\/z:\/\S+\/android\/app\/Service\.java/i);
  });
});
