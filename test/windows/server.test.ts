// The language server on Windows: VS Code's URIs have a lower-case drive, a setting need not, and files end in CRLF.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { CODE, javaActivity, javaOnStart, javaService, openApp } from '../support/app';
import { STAND_IN, temporaryFolder } from '../support/project';
import {
  copyWithCrlf,
  describeOnWindows,
  editorPath,
  editorUri,
  folderOnDriveC,
  serverOnWindows,
  windowsPath,
} from '../support/windows';

const WRAPPER = 'android/content/ContextWrapper.java';
const entryOfStart = async (server) => (await server.request('serviceflow/trace', { name: 'start' })).steps[0];

describeOnWindows('an app on one drive, and the framework on another', () => {
  let framework, main, sync, server;
  beforeAll(async () => {
    const { folder } = openApp({
      files: {
        'Main.java': javaActivity('startService(new Intent(this, Sync.class));'),
        'Sync.java': javaService(javaOnStart('use(intent.getAction());\nreturn START_STICKY;')),
      },
    });
    const app = copyWithCrlf(folder, temporaryFolder('应用 app-'));
    [main, sync] = [join(app, CODE, 'Main.java'), join(app, CODE, 'Sync.java')];
    framework = copyWithCrlf(STAND_IN, folderOnDriveC());
    server = await serverOnWindows(editorUri(app), { sources: [windowsPath(framework)] });
  });
  afterAll(() => server?.stop());

  test('a definition leads from the app into the framework', async () => {
    const { textDocument, position } = server.at(join(framework, WRAPPER), 'startService(Intent');
    expect(await server.request('textDocument/definition', server.at(main, 'startService'))).toMatchObject([
      { uri: textDocument.uri, range: { start: position } },
    ]);
  });

  test('hovers explain the app and the framework', async () => {
    const hover = async (path, text) => (await server.request('textDocument/hover', server.at(path, text))).contents;
    expect((await hover(sync, 'START_STICKY')).value).toContain('START_STICKY');
    expect((await hover(join(framework, WRAPPER), 'startService(Intent')).value).toContain('onStartCommand');
  });

  test('a diagnostic is in its place, and goes when an unsaved edit mends it', async () => {
    const diagnostics = () => server.diagnostics.get(editorUri(sync));
    const { line } = server.at(sync, 'intent.getAction').position;
    await expect.poll(diagnostics).toMatchObject([{ code: 'null-intent', range: { start: { line } } }]);
    await server.open(sync, readFileSync(sync, 'utf8').replace('START_STICKY', 'START_NOT_STICKY'));
    await expect.poll(diagnostics).toEqual([]);
  });

  test('a flow follows a change on disk, then an unsaved edit', async () => {
    const wrapper = join(framework, WRAPPER);
    const { line } = await entryOfStart(server);
    writeFileSync(wrapper, `\r\n${readFileSync(wrapper, 'utf8')}`);
    await server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editorUri(wrapper), type: 2 }] });
    expect(await entryOfStart(server)).toMatchObject({ file: editorPath(wrapper), line: line + 1 });
    await server.open(wrapper, `\r\n${readFileSync(wrapper, 'utf8')}`);
    expect(await entryOfStart(server)).toMatchObject({ file: editorPath(wrapper), line: line + 2 });
  });
});

describeOnWindows('a folder that is spelled in two ways', () => {
  async function start(workspaceUri, source) {
    const server = await serverOnWindows(workspaceUri, { sources: [source] });
    onTestFinished(() => server.stop());
    return server;
  }

  test('a setting in the wrong case leads to files as the disk spells them', async () => {
    const framework = copyWithCrlf(STAND_IN, join(folderOnDriveC(), 'Aosp'));
    const server = await start(editorUri(folderOnDriveC()), windowsPath(framework).toUpperCase());
    expect((await entryOfStart(server)).file).toBe(editorPath(join(framework, WRAPPER)));
  });

  test("within the workspace, the editor's spelling wins, and the sources are offered once", async () => {
    const workspace = folderOnDriveC();
    const framework = copyWithCrlf(STAND_IN, join(workspace, 'Aosp'));
    const asOpened = workspace.replace('Work-', 'WORK-');
    const server = await start(editorUri(asOpened), windowsPath(framework));
    const { available } = await server.request('serviceflow/sources');
    expect(available.filter(({ origin }) => origin !== 'stand-in').map(({ folders }) => folders)).toEqual([
      [editorPath(join(asOpened, 'Aosp'))],
    ]);
  });

  test('another editor may write file:///C:/', async () => {
    const framework = copyWithCrlf(STAND_IN, folderOnDriveC());
    const plainUri = (path) => editorUri(path).replace('c%3A', 'C:');
    const server = await start(plainUri(framework), '.');
    const wrapper = join(framework, WRAPPER);
    const { line } = await entryOfStart(server);
    await server.notify('textDocument/didOpen', {
      textDocument: { uri: plainUri(wrapper), languageId: 'java', version: 1, text: `\r\n${readFileSync(wrapper)}` },
    });
    expect(await entryOfStart(server)).toMatchObject({ file: editorPath(wrapper), line: line + 1 });
  });
});
