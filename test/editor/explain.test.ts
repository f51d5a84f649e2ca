import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tree23 } from '../support/aosp';
import { describeInEditor, sampleCopy, useEditor } from '../support/editor';
import { hoverOn } from '../support/editor-hovers';

describeInEditor.skipIf(!tree23)('reading API 23 beside an app', () => {
  const folder = join(sampleCopy(), 'app');
  const editor = useEditor({ folder, settings: { 'serviceflow.sources': [tree23] } });
  const activeServices = join(tree23, 'frameworks/base/services/core/java/com/android/server/am/ActiveServices.java');
  const source = (name) => join(folder, 'src/main/java/com/example/services', name);

  test('a hover explains a step, and its links lead to the hops on either side', async () => {
    const hover = hoverOn(editor, activeServices, 'realStartServiceLocked(ServiceRecord');
    expect(await hover.textWith('Ties the record')).toMatch(/system_server, on a binder thread[^]*app\.thread != null/);
    await hover.follow('ApplicationThread#scheduleCreateService');
    await expect
      .poll(() => editor.location())
      .toMatchObject({ file: 'ActivityThread.java', text: expect.stringContaining('void scheduleCreateService(') });

    await hover.follow('bringUpServiceLocked');
    await expect
      .poll(() => editor.location())
      .toMatchObject({ file: 'ActiveServices.java', text: 'realStartServiceLocked(r, app, execInFg);' });
  });

  test('Go to Definition offers the far side of a Binder call', async () => {
    await editor.openFile(activeServices, 'scheduleCreateService(r');
    const files = await editor.evaluate(async ({ commands, window }) => {
      const { document, selection } = window.activeTextEditor;
      const found = await commands.executeCommand('vscode.executeDefinitionProvider', document.uri, selection.active);
      return found.map((each) => (each.targetUri ?? each.uri).path.split('/').at(-1));
    });
    expect(files.sort()).toEqual(['ActivityThread.java', 'IApplicationThread.java']);
  });

  test('Go to Implementation jumps across Binder, past the proxy', async () => {
    await editor.openFile(activeServices, 'scheduleCreateService(r');
    await editor.command('editor.action.goToImplementation');
    await expect
      .poll(() => editor.location())
      .toMatchObject({ file: 'ActivityThread.java', text: expect.stringContaining('void scheduleCreateService(') });
  });

  test('the hover on an app’s callback opens its flow', async () => {
    const hover = hoverOn(editor, source('CounterService.java'), 'onBind(');
    expect(await hover.textWith('Bind to a service')).toContain('overrides Service#onBind');
    await hover.follow('Bind to a service');
    await editor.waitForSelectedRow(/^onBind/);
    await expect
      .poll(() => editor.location())
      .toMatchObject({ file: 'Service.java', text: expect.stringContaining('onBind(') });
  });

  test('the flow on show is exported as a tour, into a folder that is made for it', async () => {
    await editor.command('serviceflow.showFlow', 'bind');
    await editor.palette('ServiceFlow: Export Flow');
    await editor.pick('CodeTour');
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    const file = join(folder, '.tours/bind.tour');
    await editor.notification('Exported to bind.tour').waitFor();
    const { title, steps } = JSON.parse(readFileSync(file, 'utf8'));
    expect(title).toBe('Bind to a service');
    expect(steps.at(-1).title).toBe('ServiceConnection#onServiceConnected');
  });

  test('a hover’s link plays a simulation', async () => {
    await hoverOn(editor, source('CounterService.java'), 'onBind(').follow('Why does a second client cause no onBind?');
    const chosen = () => editor.webview().locator('option:checked').allTextContents();
    await expect.poll(chosen).toContain('Why does a second client cause no onBind?');
  });
});
