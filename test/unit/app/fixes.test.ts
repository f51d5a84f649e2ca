// Each quick fix is applied to the files, and the app is checked again.
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Lines } from '../../../server/src/parsing/lines';
import { readText } from '../../../server/src/sources/decode';
import {
  expectFindings,
  gradle,
  javaActivity,
  javaOnStart,
  javaService,
  kotlinActivity,
  kotlinService,
  MANIFEST,
  manifest,
  openApp,
} from '../../support/app';

function apply({ edits }) {
  for (const file of new Set(edits.map((edit) => edit.file))) {
    let text = readText(file);
    const lines = new Lines(text);
    const offset = (line, column) => lines.offsetOf({ line: line - 1, character: column - 1 });
    const lastFirst = edits.filter((edit) => edit.file === file).reverse();
    for (const edit of lastFirst.sort((a, b) => b.line - a.line || b.column - a.column)) {
      text =
        text.slice(0, offset(edit.line, edit.column)) + edit.text + text.slice(offset(edit.endLine, edit.endColumn));
    }
    writeFileSync(file, text);
  }
}

/** Applies the first fix of a rule's finding, sees the finding go with no harm done, and gives a reader of files. */
async function fix(rule, example, choose = (finding) => finding.fixes[0]) {
  const { apps, pathOf } = openApp(example);
  const before = (await apps.check('en')).findings;
  apply(
    await choose(
      before.find((each) => each.rule === rule),
      apps,
    ),
  );
  apps.changed({ onDisk: true });
  const { findings, problems } = await apps.check('en');
  expect(findings.map((each) => each.rule)).not.toContain(rule);
  expect(problems).toEqual([]);
  return Object.assign((name) => readFileSync(pathOf(name), 'utf8'), { left: findings.map((each) => each.rule) });
}

async function titles(rule, example) {
  const { findings } = await openApp(example).apps.check('en');
  return findings.find((each) => each.rule === rule).fixes?.map(({ title }) => title);
}

const XMLNS = 'xmlns:android="http://schemas.android.com/apk/res/android"';
const STARTED = {
  'Main.java': javaActivity('startService(new Intent(this, Sync.class));'),
  'Sync.java': javaService(),
};

describe('declaring a service', () => {
  test.each([
    [
      'an attribute a line',
      `<manifest ${XMLNS}>\n    <application>\n\n        <service\n            android:name=".A"\n            android:exported="true" />\n    </application>\n</manifest>`,
      '"true" />\n\n        <service\n            android:name=".Sync"\n            android:exported="false" />\n    </application>',
    ],
    [
      'tabs, CRLF, whole names and a comment',
      `<manifest ${XMLNS}>\r\n\t<application>\r\n\t\t<service android:name="com.example.A"/> <!-- a -->\r\n\t</application>\r\n</manifest>`,
      '<!-- a -->\r\n\t\t<service android:name="com.example.Sync" android:exported="false"/>\r\n\t</application>',
    ],
    [
      'another prefix, single quotes and an empty application',
      `<manifest xmlns:a='http://schemas.android.com/apk/res/android'>\n  <application a:label='a > b' />\n</manifest>`,
      `<application a:label='a > b'>\n    <service a:name='.Sync' a:exported='false' />\n  </application>`,
    ],
    [
      'nothing in it',
      '<manifest />',
      `<manifest ${XMLNS}>\n    <application>\n        <service android:name=".Sync" android:exported="false" />\n    </application>\n</manifest>`,
    ],
  ])('follows a manifest with %s', async (_, text, expected) => {
    expect((await fix('undeclared-service', { files: { ...STARTED, [MANIFEST]: text } }))(MANIFEST)).toContain(
      expected,
    );
  });

  test('edits the manifest of the module that has the class, and names a nested class as Android does', async () => {
    const read = await fix('undeclared-service', {
      files: {
        'app/build.gradle': gradle(34, "implementation project(':lib')"),
        'lib/build.gradle': "plugins { id 'com.android.library' }\nandroid { namespace 'org.lib' }",
        'lib/src/main/AndroidManifest.xml': manifest(),
        'lib/src/main/Jobs.kt': `package org.lib\nimport android.app.job.JobService\nobject Jobs {
          class Job : JobService()
          fun go(context: Context) = context.startService(Intent(context, Job::class.java))\n}`,
      },
    });
    expect(read('lib/src/main/AndroidManifest.xml')).toMatch(/name=".Jobs\$Job".*permission.BIND_JOB_SERVICE/);
  });

  test('is not offered for one that was removed on purpose', async () => {
    const components = '<service android:name=".Sync" tools:node="remove" />';
    expect(await titles('undeclared-service', { components, files: STARTED })).toBeUndefined();
  });
});

describe('a foreground service', () => {
  const promoted = (type, permissions, argument = '', target = 34) => ({
    components: `<service android:name=".Sync"${type && ` android:foregroundServiceType="${type}"`} />`,
    permissions,
    target,
    files: { 'Sync.java': javaService(javaOnStart(`startForeground(1, n${argument});\nreturn START_NOT_STICKY;`)) },
  });
  const DATA_SYNC = ['FOREGROUND_SERVICE', 'FOREGROUND_SERVICE_DATA_SYNC'];

  test('gets all the permissions that it lacks, after those it has', async () => {
    const read = await fix('missing-foreground-permission', promoted('dataSync', ['INTERNET']));
    expect(read(MANIFEST)).toBe(
      manifest(`<activity android:name=".Main" />\n    ${promoted('dataSync').components}`, ['INTERNET', ...DATA_SYNC]),
    );
  });

  test('has a fix for each permission that would do', async () => {
    const example = promoted('location', ['FOREGROUND_SERVICE', 'FOREGROUND_SERVICE_LOCATION']);
    expect(await titles('missing-foreground-permission', example)).toEqual([
      'Request ACCESS_COARSE_LOCATION in the manifest',
      'Request ACCESS_FINE_LOCATION in the manifest',
    ]);
  });

  test('gets the type that its call passes, with the permission for it', async () => {
    const passed = ', ServiceInfo.FOREGROUND_SERVICE_TYPE_MEDIA_PLAYBACK';
    const read = await fix('missing-foreground-type', promoted('dataSync', DATA_SYNC, passed));
    expect(read(MANIFEST)).toContain('foregroundServiceType="dataSync|mediaPlayback"');
    expect(read.left).toEqual([]);
  });

  test("that is WorkManager's gets an entry to merge with the library's", async () => {
    const worker = `import androidx.work.CoroutineWorker
      import androidx.work.ForegroundInfo
      class Upload(c: Context, p: WorkerParameters) : CoroutineWorker(c, p) {
        override suspend fun doWork(): Result {
          setForeground(ForegroundInfo(1, n, ServiceInfo.FOREGROUND_SERVICE_TYPE_DATA_SYNC))
          return Result.success()
        }
      }`;
    const read = await fix('missing-foreground-type', { permissions: DATA_SYNC, files: { 'Upload.kt': worker } });
    expect(read(MANIFEST)).toContain('SystemForegroundService" android:foregroundServiceType="dataSync" />');
  });

  test('gets the type that its permission is for, and none if nothing tells which', async () => {
    const read = await fix('missing-foreground-type', promoted('', DATA_SYNC));
    expect(read(MANIFEST)).toContain('<service android:name=".Sync" android:foregroundServiceType="dataSync" />');
    expect(await titles('missing-foreground-type', promoted('', ['FOREGROUND_SERVICE']))).toBeUndefined();
  });

  test.each([
    [
      'Sync.java',
      'dataSync',
      'public class Sync extends Service\r\n{\r\n\tpublic void onCreate()\r\n\t{\r\n\t\tstartForeground(1, n);\r\n\t} // done\r\n}',
      '// done\r\n\r\n\t@Override\r\n\tpublic void onTimeout(int startId, int fgsType)\r\n\t{\r\n\t\tstopSelf();\r\n\t}\r\n}',
    ],
    [
      'Sync.kt',
      'shortService',
      'class Sync : Service() {\n  override fun onCreate() = startForeground(1, n)\n\n  companion object\n}',
      'n)\n\n  override fun onTimeout(startId: Int) {\n    stopSelf()\n  }\n\n  companion',
    ],
    [
      'Sync.kt',
      'dataSync',
      'abstract class Base : Service() {\n    override fun onCreate() = startForeground(1, n)\n}\nclass Sync : Base()',
      'class Sync : Base() {\n    override fun onTimeout(startId: Int, fgsType: Int) {\n        stopSelf()\n    }\n}',
    ],
  ])('gets an onTimeout in the style of its %s, for %s', async (name, type, text, expected) => {
    const path = `app/src/main/java/${name}`;
    const files = { [path]: `package com.example;\r\n`.replace('\r', text.includes('\r') ? '\r' : '') + text };
    const read = await fix('unhandled-timeout', { ...promoted(type, DATA_SYNC, '', 35), files });
    expect(read(path)).toContain(expected);
  });
});

describe('making the intent nullable', () => {
  const HEAD = 'override fun onStartCommand(intent: Intent, flags: Int, startId: Int): Int';
  test.each([
    [' {\n  return super.onStartCommand(intent, flags, startId)\n}', ' {\n  return super.onStartCommand('],
    [
      ' { // go\n  use(intent.action)\n  return START_STICKY\n}',
      ' { // go\n  if (intent == null) return START_STICKY\n  use(',
    ],
    [
      ' {\n  super.onStartCommand(intent, flags, startId)\n  log("$intent.x")\n  return START_STICKY\n}',
      ' {\n  super.onStartCommand(intent, flags, startId)\n  if (intent == null) return START_STICKY\n  log(',
    ],
    [
      ' = handle(intent)\nfun handle(i: Intent) = START_STICKY',
      ' = if (intent == null) START_STICKY else handle(intent)',
    ],
  ])('tests for null only if the body needs it: %j', async (body, expected) => {
    const read = await fix('null-intent', { files: { 'Sync.kt': kotlinService(HEAD + body) } });
    expect(read('Sync.kt')).toContain(HEAD.replace('Intent', 'Intent?') + expected);
  });

  test('changes what it overrides too, since Kotlin wants them alike', async () => {
    const method = `${HEAD} {\n  return START_STICKY\n}`;
    const files = {
      'Sync.kt': kotlinService(method, 'Base()'),
      'Base.kt': `abstract class Base : Service() {\n${method}\n}`,
    };
    expect((await fix('null-intent', { files }))('Base.kt')).toContain('intent: Intent?');
  });
});

describe('a finding is suppressed', () => {
  const CALL = 'startService(Intent("a"))';
  const inFunction = (lead) =>
    `class Main : Activity() {\n${lead}\nfun go() {\nlog()\n${CALL}\n}\nfun other() {\n${CALL} // ! implicit-intent\n}\n}`;
  test.each([
    kotlinActivity(`${CALL} // serviceflow-ignore implicit-intent\n${CALL} // ! implicit-intent`),
    kotlinActivity(`// serviceflow-ignore null-intent, implicit-intent -- the system's own\n// and more\n${CALL}`),
    kotlinActivity(`/* serviceflow-ignore */\n${CALL}`),
    kotlinActivity(`//noinspection implicit-intent\n${CALL}`),
    kotlinActivity(`// serviceflow-ignore null-intent\n${CALL} // ! implicit-intent`),
    kotlinActivity(`@Suppress("implicit-intent")\nval started = ${CALL}`),
    inFunction('// serviceflow-ignore implicit-intent\n@JvmName("a")'),
    inFunction('@Suppress(\n"unused",\n"serviceflow:implicit-intent",\n)'),
    `@SuppressLint("implicit-intent")\n${kotlinActivity(CALL)}`,
  ])('in Kotlin as marked: %j', (text) => expectFindings({ files: { 'Main.kt': text } }));

  test('by an annotation in Java, or on a Kotlin file', () =>
    expectFindings({
      files: {
        'Main.java': `@SuppressWarnings({"unused", "implicit-intent"})\n${javaActivity('startService(new Intent("a"));')}`,
        'app/src/main/java/A.kt': `@file:Suppress("implicit-intent")\npackage a\n\nfun go(context: Context) = context.${CALL}`,
      },
    }));

  test('by tools:ignore in a manifest', () =>
    expectFindings({
      components: '<service android:name=".Sync" android:process="sync" tools:ignore="Other, invalid-process-name" />',
      files: {},
    }));

  test.each([
    [
      'implicit-intent',
      { files: { 'Main.kt': kotlinActivity(`  ${CALL}`) } },
      'Main.kt',
      `  // serviceflow-ignore implicit-intent\n  ${CALL}`,
    ],
    [
      'invalid-process-name',
      { components: '<service android:name=".Sync"\n android:process="sync" />', files: {} },
      MANIFEST,
      '    <!-- serviceflow-ignore invalid-process-name -->\n    <service',
    ],
  ])('by the comment that is offered for %s', async (rule, example, name, expected) => {
    expect((await fix(rule, example, (finding, apps) => apps.suppression(finding, 'en')))(name)).toContain(expected);
  });
});
