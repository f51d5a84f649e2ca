import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWithAosp, tree23 } from '../support/aosp';
import { describeInEditor, useEditor } from '../support/editor';
import { temporaryFolder, writeFiles } from '../support/project';

describeInEditor('a scenario file, with no YAML extension', () => {
  const folder = writeFiles(temporaryFolder(), { 'a.scenario.yaml': 'steps:\n  - do: startF\n' });
  const editor = useEditor({ folder });

  test('has its actions completed', async () => {
    await editor.openFile(join(folder, 'a.scenario.yaml'), 'startF');
    const labels = () =>
      editor.evaluate(async ({ commands, window }) => {
        const { document, selection } = window.activeTextEditor;
        const list = await commands.executeCommand(
          'vscode.executeCompletionItemProvider',
          document.uri,
          selection.active,
        );
        return list.items.map(({ label }) => label);
      });
    await expect.poll(labels).toContain('startForegroundService');
  });
});

describeWithAosp('real AOSP source', () => {
  describeInEditor('read with no other Java extension', () => {
    const editor = useEditor({ folder: tree23 });
    const inCore = (file) => join(tree23, 'frameworks/base/core/java/android', file);

    test('the breadcrumbs follow the outline', async () => {
      await editor.openFile(inCore('app/ActivityThread.java'), 'scheduleCreateService(');
      const breadcrumbs = () => editor.page.locator('.monaco-breadcrumbs').first().innerText();
      await expect.poll(breadcrumbs).toMatch(/ApplicationThread\s+scheduleCreateService/);
    });

    test('a method anywhere in the tree is found by the start of its name', async () => {
      await editor.openFile(inCore('app/Service.java'));
      await editor.statusItem('ServiceFlow: API 23').waitFor();
      await editor.command('workbench.action.quickOpen', '#realStartServ');
      await editor.pick('realStartServiceLocked');
      await expect.poll(() => editor.location()).toMatchObject({ file: 'ActiveServices.java', line: 1501 });
    });

    test('a hover gives the signature and the Javadoc', async () => {
      await editor.openFile(inCore('app/Service.java'), 'getApplication()');
      const text = async () => (await (await editor.hover()).allInnerTexts()).join();
      await expect.poll(text).toMatch(/final\sApplication\sgetApplication\(\)[^]*android\.app\.Service[^]*owns/);
    });

    test('AIDL has colours and an outline', async () => {
      await editor.openFile(inCore('app/IServiceConnection.aidl'), 'connected(');
      const breadcrumbs = () => editor.page.locator('.monaco-breadcrumbs').first().innerText();
      await expect.poll(breadcrumbs).toMatch(/IServiceConnection\s+connected/);
      const line = editor.page.locator('.view-line', { hasText: 'connected(' });
      const colours = () =>
        line.locator('span > span').evaluateAll((all) => new Set(all.map((it) => it.className)).size);
      await expect.poll(colours).toBeGreaterThan(3);
    });
  });
});
