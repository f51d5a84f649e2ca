// `npm run screenshot`: takes the README's pictures, from the installed VSIX on real AOSP source, at a laptop's size.
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { aospTree } from './setup/aosp.mjs';
import { packageVsix } from './setup/project.mjs';
import { announce, cacheFolder } from './setup/shell.mjs';

const PICTURES = { 'docs/images/serviceflow.png': undefined, 'docs/images/serviceflow.zh-cn.png': 'zh-cn' };
const SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.fontSize': 12,
  'window.commandCenter': false,
  'window.title': 'ServiceFlow',
  'workbench.reduceMotion': 'on',
};

await import('./build.mjs');
const { launchEditor } = (await runnerImport('./test/support/editor-launch.ts')).module;
const { panelOf, stepCardOf } = (await runnerImport('./test/support/editor-panel.ts')).module;
const vsix = packageVsix(join(cacheFolder, 'serviceflow.vsix'));
for (const [picture, locale] of Object.entries(PICTURES)) {
  const editor = await launchEditor(vsix, { folder: aospTree(), settings: SETTINGS, locale });
  try {
    await editor.setSize(1440, 900);
    await stopAtBindService(editor, panelOf(editor));
    await editor.page.mouse.move(0, 0);
    await editor.screenshot(picture);
    announce(`Wrote ${picture}`);
  } finally {
    await editor.close();
  }
}

/** One step in every part: the flow, its explanation, the code and the run. */
async function stopAtBindService(editor, panel) {
  await editor.command('serviceflow.showFlow', 'bind');
  await stepCardOf(editor).waitFor();
  await panel.openPaused('bind');
  await panel.press('PageDown');
  await panel.row(/^ActivityThread#handleBindService/).click();
  await editor.waitForSelectedRow(/^handleBindService/);
  await stepCardOf(editor).getByRole('heading', { name: 'handleBindService' }).waitFor();
  const line = editor.page.locator('.view-line', { hasText: 'publishService' });
  // Colours come some time after the text.
  await line.locator('[class^=mtk]:not(.mtk1)').first().waitFor();
}
