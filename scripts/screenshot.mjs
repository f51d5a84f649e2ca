// `npm run screenshot`: takes the README's picture, from the installed VSIX on real AOSP source.
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { aospTree } from './setup/aosp.mjs';
import { packageVsix } from './setup/project.mjs';
import { announce, cacheFolder } from './setup/shell.mjs';

const PICTURES = { 'docs/images/serviceflow.png': 'en', 'docs/images/serviceflow.zh-cn.png': 'zh-cn' };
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
const editor = await launchEditor(vsix, { folder: aospTree(), settings: SETTINGS });
try {
  await editor.setSize(1680, 940);
  for (const [picture, language] of Object.entries(PICTURES)) {
    await editor.configure('serviceflow.language', language);
    await stopAtOnBind();
    await editor.screenshot(picture);
    announce(`Wrote ${picture}`);
  }
} finally {
  await editor.close();
}

/** The same moment in all three parts: the flow, the code and the run. */
async function stopAtOnBind() {
  await editor.command('workbench.action.closeAllEditors');
  await editor.command('serviceflow.showFlow', 'bind');
  await editor.command('serviceflow.simulate', 'bind', { openAt: 0 });
  const panel = editor.webview();
  await panel.getByRole('option', { name: /^onBind\(/ }).click();
  await editor.page.locator('.tab.active', { hasText: /^(ActivityThread|Service)\.java/ }).waitFor();
  await editor.rows(/^handleBindService/).click();
  await editor.page.locator('.view-line', { hasText: 'publishService' }).first().waitFor();
  await editor.page.mouse.move(0, 0);
}
