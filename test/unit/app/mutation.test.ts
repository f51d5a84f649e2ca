// Damaged input may give any answer, but it must give one.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Apps } from '../../../server/src/app/apps';
import { AppFile } from '../../../server/src/app/places/app-file';
import { InputError } from '../../../server/src/base/errors';
import { MARKUPS } from '../../../server/src/explain/hover/markup';
import { validate } from '../../../server/src/simulator/files/validate';
import {
  CODE,
  javaActivity,
  javaOnStart,
  javaService,
  kotlinActivity,
  kotlinOnStart,
  kotlinService,
  MANIFEST,
  openApp,
} from '../../support/app';

const RUNS = Number(process.env.SERVICEFLOW_MUTATIONS ?? 60);
const PIECES = [
  '',
  '{',
  '}',
  '(',
  ')',
  '"',
  '<',
  '>',
  '.',
  '?.',
  '::',
  '!!',
  '${',
  '$',
  '\n',
  '/*',
  '=',
  ',',
  '->',
  '😀',
  '\0',
  'fun ',
  'class ',
  'object ',
  'this',
  'null',
  'constructor',
  '__proto__',
];

/** Cuts pieces out, puts tokens in, and copies other parts of the text over them. */
const mutationsOf = (text) =>
  fc
    .array(
      fc.tuple(
        fc.nat(text.length),
        fc.nat(12),
        fc.oneof(
          fc.constantFrom(...PIECES),
          fc.nat(text.length).map((at) => text.slice(at, at + 30)),
        ),
      ),
      { minLength: 1, maxLength: 4 },
    )
    .map((edits) =>
      edits.reduce((result, [at, length, piece]) => result.slice(0, at) + piece + result.slice(at + length), text),
    );
const seeded = { seed: 5, numRuns: RUNS, unbiased: true, endOnFailure: true };

const app = openApp({
  target: 35,
  permissions: ['FOREGROUND_SERVICE'],
  components: `<service android:name=".Sync" android:process=":sync" android:foregroundServiceType="dataSync|camera" android:permission="a" />
    <service android:name="\${applicationId}.Job" tools:node="merge" />`,
  files: {
    'Sync.kt': kotlinService(`inner class Local : Binder() { val s get() = this@Sync }
      ${kotlinOnStart('when (intent!!.action) {\n"a" -> startForeground(1, n, TYPE_A or TYPE_B)\nelse -> try { stopSelf(startId) } catch (e: Exception) { }\n}\nreturn START_STICKY')}`),
    'Main.kt': kotlinActivity(
      'for (i in 1..2) go<Job> { action = "$i" }\nIntent(this, Sync::class.java).also { bindService(it, link, 1) }',
      'val link by lazy { object : ServiceConnection {\noverride fun onServiceConnected(n: ComponentName, b: IBinder) { b as Sync.Local }\n} }\ninline fun <reified T> go(edit: Intent.() -> Unit) = startForegroundService(Intent(this, T::class.java).apply(edit))',
    ),
    'Job.java': javaService(
      `Job() { super(); }\n${javaOnStart('switch (intent.getAction()) { case "a": case "b": stopSelf(); break; default: new Thread(this::run); }\nreturn flags > 0 ? 1 : START_NOT_STICKY;')}`,
    ).replace('Sync', 'Job'),
    'Other.java': javaActivity(
      'kept = new Intent("a"); try { startService(kept); } finally { for (Intent i : all) stopService(i); }',
      'private Intent kept;',
    ).replace('Main', 'Other'),
  },
});

test.each([
  MANIFEST,
  'app/build.gradle',
  ...['Sync.kt', 'Main.kt', 'Job.java', 'Other.java'].map((name) => `${CODE}/${name}`),
])('a damaged %s', (name) =>
  fc.assert(
    fc.asyncProperty(mutationsOf(app.files[name]), fc.nat(20), fc.nat(40), async (text, line, character) => {
      const path = app.pathOf(name);
      const apps = new Apps(app.folder, (each) => (each === path ? text : undefined));
      const { findings, problems } = await apps.check('en');
      expect(problems.length).toBeLessThan(2);
      const file = await AppFile.open(apps, path, 'en');
      file?.hover({ line, character }, MARKUPS.commands);
      file?.landmarks();
      const runs = findings.flatMap(({ run }) => run ?? []);
      try {
        if (file) runs.push(file.simulate({ line, character }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      expect(runs.flatMap(({ scenario }) => validate(scenario).mistakes)).toEqual([]);
    }),
    seeded,
  ),
);
