import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeInEditor, useEditor } from '../support/editor';
import { temporaryFolder } from '../support/project';
import { frameworkRepository } from '../support/editor-repository';

describeInEditor('a new user with no sources', () => {
  const repository = frameworkRepository(temporaryFolder(), ['android-9.0.0_r1']);
  const editor = useEditor({ settings: { 'serviceflow.frameworkRepository': repository } });
  const project = temporaryFolder();

  test('the empty view says what to do', async () => {
    await editor.page.getByRole('tab', { name: 'ServiceFlow' }).click();
    await editor.page.locator('.welcome-view').getByRole('button', { name: 'Trace startService' }).waitFor();
    expect(await editor.serverPid()).toBeUndefined();
  });

  test('every command in the manifest has a handler', async () => {
    const missing = await editor.evaluate(async ({ commands, extensions }) => {
      const extension = extensions.getExtension('serviceflow.serviceflow');
      await extension.activate();
      const registered = await commands.getCommands();
      return extension.packageJSON.contributes.commands.filter(({ command }) => !registered.includes(command));
    });
    expect(missing).toEqual([]);
  });

  test('the walkthrough reaches a flow and a playing animation in three clicks', async () => {
    await editor.command('workbench.action.openWalkthrough', 'serviceflow.serviceflow#start');
    const walkthrough = editor.page.locator('.gettingStartedContainer');
    await walkthrough.getByText('Trace startService', { exact: true }).click();
    await editor.rows('realStartServiceLocked').first().waitFor();
    await expect.poll(() => editor.location()).toMatchObject({ file: 'ContextWrapper.java' });

    await walkthrough.getByText('Watch the lifecycle run').click();
    await walkthrough.getByText('Play bindService', { exact: true }).click();
    await expect.poll(() => editor.location()).toMatchObject({ file: 'ActiveServices.java' });
    await editor.command('workbench.action.closeAllEditors');
  });

  test('the sample opens at its activity, between a flow and the walkthrough', async () => {
    await editor.reload(() => editor.palette('ServiceFlow: Open Sample App'));
    await expect.poll(() => editor.location()).toMatchObject({ file: 'MainActivity.java' });
    await editor.page.locator('.gettingStartedContainer').getByText('Watch the lifecycle run').waitFor();
    expect(await editor.location()).toMatchObject({ file: 'MainActivity.java' });
    await editor.rows('realStartServiceLocked').first().waitFor();
  });

  test('a Java project that is not Android gets no server, view or status item', async () => {
    mkdirSync(join(project, '.vscode'));
    writeFileSync(join(project, '.vscode/settings.json'), '{ "serviceflow.frameworkRepository": "/not/used" }');
    writeFileSync(join(project, 'Shop.java'), 'class Shop { void onCreate() { startService(); } }');
    await editor.openFolder(project);
    await editor.openFile(join(project, 'Shop.java'));
    await editor.evaluate(async ({ extensions, workspace }) => {
      await extensions.getExtension('serviceflow.serviceflow').activate();
      // Searches end in the order they began, so the extension's own is over when this one is.
      await workspace.findFiles('**/*');
    });
    expect(await editor.serverPid()).toBeUndefined();
    expect(await editor.statusItem('ServiceFlow').count()).toBe(0);
    expect(await editor.page.getByRole('tab', { name: 'ServiceFlow' }).count()).toBe(0);
  });

  test("Get Framework Sources clones from the user's address, not the workspace's, and switches to it", async () => {
    await editor.palette('ServiceFlow: Get Framework Sources');
    await editor.pick('android-9.0.0_r1');
    await editor.notification('Flows are now traced in android-9.0.0_r1').waitFor();
    await editor.command('serviceflow.showFlow', 'start');
    expect((await editor.location()).path).toContain('android-9.0.0_r1/core/java/android/content/ContextWrapper.java');
  });

  test('the status bar switches sources, and the choice outlives a reload', async () => {
    await editor.statusItem('ServiceFlow').click();
    await editor.pick('Stand-in');
    await editor.statusItem('ServiceFlow: Stand-in').waitFor();
    await editor.reload(() => editor.palette('Developer: Reload Window'));
    await editor.command('serviceflow.showFlow', 'start');
    expect((await editor.location()).path).toContain('media/sample/framework');
  });

  test('a repository that is not there is reported with its cause', async () => {
    await editor.configure('serviceflow.frameworkRepository', join(project, 'missing'));
    await editor.command('serviceflow.getSources');
    await editor.notification(/Could not get the sources: .*missing/).waitFor();
  });
});
