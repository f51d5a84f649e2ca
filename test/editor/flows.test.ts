import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWithAosp, tree23 } from '../support/aosp';
import { describeInEditor, useEditor } from '../support/editor';

/** Each hop's file, and what its line holds. The line numbers were looked up with grep, not with ServiceFlow. */
const START_TO_ON_CREATE = [
  ['ContextWrapper.java', 580, 'startService('],
  ['ContextImpl.java', 1220, 'startService('],
  ['ContextImpl.java', 1236, 'startServiceCommon('],
  ['ActivityManagerService.java', 15750, 'startService('],
  ['ActiveServices.java', 306, 'startServiceLocked('],
  ['ActiveServices.java', 423, 'startServiceInnerLocked('],
  ['ActiveServices.java', 1371, 'bringUpServiceLocked('],
  ['ActiveServices.java', 1501, 'realStartServiceLocked('],
  ['ActivityThread.java', 718, 'scheduleCreateService('],
  ['ActivityThread.java', 1425, 'case CREATE_SERVICE:'],
  ['ActivityThread.java', 2849, 'handleCreateService('],
  ['Service.java', 315, 'onCreate('],
] as const;

const HOP_KEY = process.platform === 'darwin' ? 'Control+Alt' : 'Alt';

describeWithAosp('real AOSP source', () => {
  describeInEditor.each(['native', 'wasm'])('with the %s parser', (parser) => {
    const editor = useEditor({ folder: tree23, env: { SERVICEFLOW_PARSER: parser } });
    const contextImpl = join(tree23, 'frameworks/base/core/java/android/app/ContextImpl.java');

    test('the status bar names the release', async () => {
      await editor.openFile(contextImpl);
      await editor.statusItem('ServiceFlow: API 23').waitFor();
      expect(await editor.page.locator('.statusbar').innerText()).not.toContain('Stand-in');
    });

    test('the server runs as Electron would fork it', async () => {
      await editor.openFile(contextImpl);
      await expect.poll(() => editor.serverEnvironment()).toContain('as-electron/preload.cjs');
    });

    test('the keys walk from startService to onCreate, and back', async () => {
      await editor.page.getByRole('tab', { name: 'ServiceFlow' }).click();
      await editor
        .rows(/^Start a service/)
        .first()
        .click();
      for (const [index, [file, line, text]] of START_TO_ON_CREATE.entries()) {
        if (index > 0) await editor.page.keyboard.press(`${HOP_KEY}+BracketRight`);
        await expect.poll(() => editor.location()).toMatchObject({ file, line, text: expect.stringContaining(text) });
      }
      await editor.waitForSelectedRow(/^onCreate/);
      await editor.page.keyboard.press(`${HOP_KEY}+BracketLeft`);
      await expect
        .poll(() => editor.location())
        .toMatchObject({ text: expect.stringContaining('void handleCreateService') });
    });

    test('a step opens its declaration on a click, and its call site from a button', async () => {
      const row = editor.rows(/^scheduleCreateService/);
      await row.click();
      await expect.poll(() => editor.location()).toMatchObject({ file: 'ActivityThread.java' });
      await row.getByRole('button', { name: 'Open Call Site' }).click();
      await expect
        .poll(() => editor.location())
        .toMatchObject({
          file: 'ActiveServices.java',
          text: expect.stringContaining('app.thread.scheduleCreateService'),
        });
    });

    test('the Call Hierarchy crosses Binder', async () => {
      await editor.openFile(contextImpl, 'startServiceCommon(Intent');
      await editor.palette('Calls: Show Call Hierarchy');
      // A caller that the Flows view does not list: the direction can be switched only once the hierarchy is up.
      await editor.rows('startServiceAsUser').waitFor();
      await editor.command('references-view.showOutgoingCalls');
      await editor
        .rows(/startService.*ActivityManagerService/)
        .first()
        .click();
      await expect
        .poll(() => editor.location())
        .toMatchObject({ file: expect.stringMatching(/ContextImpl|ActivityManagerService/) });
    });
  });
});
