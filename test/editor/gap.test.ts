import { join } from 'node:path';
import { expect, test } from 'vitest';
import { kotlinActivity, kotlinOnStart, kotlinService, openApp } from '../support/app';
import { describeInEditor, useEditor } from '../support/editor';
import { temporaryFolder } from '../support/project';
import { standInWithoutServer } from '../support/trees';

describeInEditor('sources without system_server', () => {
  const { folder, pathOf } = openApp({
    files: {
      'Main.kt': kotlinActivity('startService(Intent(this, Sync::class.java))'),
      'Sync.kt': kotlinService(kotlinOnStart('return START_STICKY')),
    },
  });
  const repository = join(temporaryFolder(), 'no-repository');
  const editor = useEditor({
    folder,
    tall: true,
    settings: { 'serviceflow.sources': [standInWithoutServer()], 'serviceflow.frameworkRepository': repository },
  });

  async function traceTheCall() {
    await editor.openFile(pathOf('Main.kt'), 'startService');
    await editor.palette('ServiceFlow: Trace This Service Call');
    await editor.waitForSelectedRow(/^onStart(?!Command)/);
  }

  test("a Kotlin call is walked across the gap to the app's own onStartCommand", async () => {
    await traceTheCall();
    const visited = [];
    while (visited.at(-1) !== 'Sync.kt' && visited.length < 20) {
      await editor.command('serviceflow.nextHop');
      visited.push((await editor.location()).file);
    }
    expect(visited).toEqual(expect.arrayContaining(['ContextImpl.java', 'ActivityThread.java']));
    expect(await editor.location()).toMatchObject({ file: 'Sync.kt', text: expect.stringContaining('onStartCommand') });
  });

  test("a click on the gap's row starts the download", async () => {
    await traceTheCall();
    await editor.rows('Get missing system_server source').click();
    await editor.notification('no-repository').first().waitFor();
  });
});
