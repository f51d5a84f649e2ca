import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWithAosp, tree23 } from '../support/aosp';
import { openApp } from '../support/app';
import { describeInEditor, useEditor } from '../support/editor';
import { hoverOn } from '../support/editor-hovers';

const APP = {
  files: {
    'Main.kt': `
class Main : Activity() {
    fun onSyncClicked() {
        Intent(this, Sync::class.java).also { startService(it) }
    }
}`,
    'Sync.kt': `
class Sync : Service() {
    override fun onCreate() {}

    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        val account = intent!!.getStringExtra("account")
        return START_STICKY
    }

    override fun onBind(intent: Intent): IBinder? = null
}`,
  },
};

describeWithAosp('on real source', () =>
  describeInEditor("the user's own app", () => {
    const { folder, pathOf } = openApp(APP);
    const editor = useEditor({ folder, settings: { 'serviceflow.sources': [tree23] } });
    const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 50 });
    const panel = () => editor.webview();
    const shot = (name) =>
      process.env.SERVICEFLOW_SCREENSHOTS &&
      editor.screenshot(join(process.env.SERVICEFLOW_SCREENSHOTS, `app-${name}.png`));

    test("a Kotlin call leads through the framework to the app's own callback", async () => {
      await editor.openFile(pathOf('Main.kt'), 'startService');
      await editor.palette('ServiceFlow: Trace This Service Call');
      await editor.waitForSelectedRow('onSyncClicked');
      await editor.rows('startServiceLocked').first().waitFor();
      await hoverOn(editor, pathOf('Main.kt'), 'startService').textWith('Sync.onStartCommand');
      await shot('flow');
      const visited = [];
      while (visited.at(-1) !== 'Sync.kt' && visited.length < 20) {
        await editor.command('serviceflow.nextHop');
        visited.push((await editor.location()).file);
      }
      expect(visited).toEqual(
        expect.arrayContaining(['ContextImpl.java', 'ActiveServices.java', 'ActivityThread.java']),
      );
      expect(await editor.location()).toMatchObject({ file: 'Sync.kt', text: 'override fun onCreate() {}' });
    });

    test('a diagnostic leads to the animation of its crash', async () => {
      await editor.command('workbench.actions.view.problems');
      await editor.page.locator('.markers-panel .monaco-list-row', { hasText: 'null-intent' }).click();
      await eventually(() => editor.location()).toMatchObject({ text: expect.stringContaining('intent!!') });
      await shot('problem');
      await editor.command('workbench.action.closePanel');
      await editor.page.locator('.codelens-decoration a', { hasText: 'Show me how it goes wrong' }).click();
      await panel().getByRole('combobox', { name: 'Speed', exact: true }).selectOption({ label: '16×' });
      await panel()
        .getByRole('option', { name: /NullPointerException/ })
        .first()
        .waitFor();
      await panel()
        .getByRole('option', { name: /^onStartCommand\(.*null/ })
        .first()
        .click();
      await eventually(() => editor.location()).toMatchObject({
        file: 'Sync.kt',
        text: expect.stringContaining('fun onStartCommand'),
      });
      await shot('show-me');
    });

    test('a service class is simulated, with each fact tied to its line', async () => {
      await editor.command('workbench.action.closeAllEditors');
      await editor.openFile(pathOf('Sync.kt'));
      await editor.page.locator('.codelens-decoration a', { hasText: 'Simulate this service' }).click();
      await panel().getByRole('button', { name: 'Service settings' }).click();
      await panel().getByText('Sync.kt:14').first().waitFor();
      await shot('simulate');
    });
  }),
);
