import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeInEditor, sampleCopy, useEditor } from '../support/editor';
import { temporaryFolder } from '../support/project';

/** A mock of Red Hat's extension: it has that id, and registers its call hierarchy when its server is ready. */
function mockJavaExtension() {
  const folder = temporaryFolder();
  const manifest = { publisher: 'redhat', name: 'java', version: '0.0.0', engines: { vscode: '^1.91.0' } };
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ ...manifest, main: 'main.js', activationEvents: ['*'] }),
  );
  writeFileSync(
    join(folder, 'main.js'),
    `const { CallHierarchyItem, commands, languages, Range } = require('vscode');
    const range = new Range(0, 0, 0, 1);
    exports.activate = () => {
      const ready = new Promise((resolve) => commands.registerCommand('mock.becomeReady', () => {
        const prepareCallHierarchy = ({ uri }) => new CallHierarchyItem(5, 'from Red Hat', '', uri, range, range);
        resolve(languages.registerCallHierarchyProvider({ language: 'java' }, { prepareCallHierarchy }));
      }));
      return { serverReady: () => ready };
    };`,
  );
  return folder;
}

describeInEditor('beside another Java extension', () => {
  const folder = sampleCopy();
  const editor = useEditor({
    folder: join(folder, 'app'),
    extensions: [mockJavaExtension()],
    settings: { 'serviceflow.sources': [join(folder, 'framework')] },
  });

  async function hierarchyRoot(file: string, at: string) {
    await editor.openFile(join(folder, file), at);
    return editor.evaluate(async ({ commands, window }) => {
      const { document, selection } = window.activeTextEditor;
      return (await commands.executeCommand('vscode.prepareCallHierarchy', document.uri, selection.active))[0]?.name;
    });
  }

  test('outlines of Java files are left to it, and explanations come without a second signature', async () => {
    await editor.openFile(join(folder, 'framework/android/app/Service.java'), 'onCreate(');
    const asked = (command) =>
      editor.evaluate(async ({ commands, window }, command) => {
        const { document, selection } = window.activeTextEditor;
        const answers = (await commands.executeCommand(command, document.uri, selection.active)) ?? [];
        return answers.map(({ name, contents }) => name ?? contents[0].value).join();
      }, command);
    await expect.poll(() => asked('vscode.executeHoverProvider')).toContain('onCreate');
    expect(await asked('vscode.executeHoverProvider')).not.toContain('```java');
    expect(await asked('vscode.executeDocumentSymbolProvider')).toBe('');
  });

  test("the framework's call hierarchy is ours, and the app's stays theirs", async () => {
    await editor.openFile(join(folder, 'framework/android/app/Service.java'));
    await editor.statusItem('ServiceFlow: ').waitFor();
    await editor.command('mock.becomeReady');
    const inFramework = () => hierarchyRoot('framework/android/app/ContextImpl.java', 'startServiceCommon(Intent');
    const inApp = () => hierarchyRoot('app/src/main/java/com/example/services/MainActivity.java', 'onStart()');
    await expect.poll(inFramework).toContain('startServiceCommon');
    expect(await inApp()).toBe('from Red Hat');

    await editor.command('serviceflow.restartServer');
    await expect.poll(inFramework).toContain('startServiceCommon');
    expect(await inApp()).toBe('from Red Hat');
  });
});
