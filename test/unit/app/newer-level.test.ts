// A level that the model does not know keeps its own number, and whatever uses it says so.
import { expect, test } from 'vitest';
import { checkScenario } from '../../../server/src/playback/check';
import { expectFindings, javaActivity, javaOnStart, javaService, openApp } from '../../support/app';
import { STAND_IN } from '../../support/project';
import { runsIn } from '../../support/runs';

const targeting = (target) => ({
  target,
  permissions: ['FOREGROUND_SERVICE'],
  files: {
    'Main.java': javaActivity('startForegroundService(new Intent(this, Sync.class));'),
    'Sync.java': javaService(
      javaOnStart('startForeground(1, new Notification()); // ! missing-foreground-type\nreturn START_NOT_STICKY;'),
    ),
  },
});

test("a finding and its run keep the app's target", async () => {
  const [{ run, related }] = await expectFindings(targeting(37));
  expect(run.scenario).toMatchObject({ api: 37, targetSdk: 37 });
  expect(related.map(({ message }) => message).join()).toContain('targetSdk 37 is newer than the model');
});

test("a report notes an app's target only when it is newer", async () => {
  const noteFor = async (target) => (await openApp(targeting(target)).apps.check('zh')).apps[0].levelNote;
  expect(await noteFor(37)).toContain('targetSdk 37 比模型所知的版本更新');
  expect(await noteFor(36)).toBeUndefined();
});

test('a target that is no level is left out of the run, and marked unknown', async () => {
  const [{ run }] = await expectFindings(targeting(999));
  expect(run.scenario.targetSdk).toBeUndefined();
  expect(run.app.facts).toContainEqual(expect.objectContaining({ setting: 'targetSdk', unknown: true }));
});

test('built-in scenarios run on the level of newer sources', async () => {
  expect(await runsIn(STAND_IN, 37).play('start')).toMatchObject({
    api: 37,
    levelNote: expect.stringMatching(/^API 37 is newer.*rules of API 36/),
  });
  expect((await runsIn(STAND_IN, 36).play('start')).levelNote).toBeUndefined();
});

test('a scenario file on a newer level observes what it would on the newest known', () => {
  const runOn = (api) => checkScenario(`api: ${api}\nsteps: [do: startForegroundService, { do: wait, ms: 45000 }]`).run;
  expect(runOn(37)).toMatchObject({ api: 37, targetSdk: 37, steps: runOn(36).steps });
});
