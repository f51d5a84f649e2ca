// `npm run screenshot`: takes the README's pictures, from the installed VSIX on real AOSP source.
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { aospTree } from './setup/aosp.mjs';
import { packageVsix } from './setup/project.mjs';
import { announce, cacheFolder } from './setup/shell.mjs';

const PICTURES = { 'docs/images/serviceflow.png': undefined, 'docs/images/serviceflow.zh-cn.png': 'zh-cn' };
const SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.fontSize': 12,
  'editor.stickyScroll.enabled': false,
  'window.commandCenter': false,
  'window.title': 'ServiceFlow',
};

await import('./build.mjs');
const { launchEditor } = (await runnerImport('./test/support/editor-launch.ts')).module;
const vsix = packageVsix(join(cacheFolder, 'serviceflow.vsix'));
for (const [picture, locale] of Object.entries(PICTURES)) {
  const editor = await launchEditor(vsix, { folder: aospTree(), settings: SETTINGS, locale });
  try {
    await editor.setSize(1680, 940);
    await stopAtOnBind(editor);
    await editor.screenshot(picture);
    announce(`Wrote ${picture}`);
  } finally {
    await editor.close();
  }
}

/** The same moment in all three parts: the flow, the code and the run. */
async function stopAtOnBind(editor) {
  await editor.command('serviceflow.showFlow', 'bind');
  await editor.command('serviceflow.simulate', 'bind', { openAt: 0 });
  const panel = editor.webview();
  await panel.getByRole('option', { name: /^onBind\(/ }).click();
  await editor.page.locator('.tab.active', { hasText: /^(ActivityThread|Service)\.java/ }).waitFor();
  await editor.rows(/^handleBindService/).click();
  await editor.page.locator('.view-line', { hasText: 'publishService' }).first().waitFor();
  await editor.page.mouse.move(0, 0);
}
