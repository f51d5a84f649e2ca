import { expect, test } from 'vitest';
import { describeInEditor, useEditor } from '../support/editor';

describeInEditor('an editor in Chinese', () => {
  const editor = useEditor({ locale: 'zh-cn' });

  test('the manifest, the client and the server all follow it', async () => {
    await editor.palette('ServiceFlow: 显示调用流程');
    await editor.pick('启动服务');
    await editor.rows('主线程').first().waitFor();
    await expect.poll(() => editor.statusItem('ServiceFlow: ').first().innerText()).toContain('替身框架');
  });

  test('a setting turns the flows and their headings to English, and leaves the commands', async () => {
    await editor.command('serviceflow.showFlow', 'start');
    await editor.configure('serviceflow.language', 'en');
    await editor.rows('Start a service').first().waitFor();
    await editor.rows('main thread').first().waitFor();
    expect(await editor.rows('主线程').count()).toBe(0);
    await editor.palette('ServiceFlow: 显示调用流程');
    await editor.pick('Bind to a service');
  });
});
