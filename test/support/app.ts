// An Android app from a few strings. A line that should get a finding ends in a comment such as `// ! null-intent`.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { Apps } from '../../server/src/app/apps';
import { AppFile } from '../../server/src/app/places/app-file';
import { validate } from '../../server/src/simulator/files/validate';
import { simulate } from '../../server/src/simulator/simulate';
import { positionIn, temporaryFolder, writeFiles } from './project';

export const CODE = 'app/src/main/java/com/example';
export const MANIFEST = 'app/src/main/AndroidManifest.xml';

const IMPORTS = [
  'android.app.*',
  'android.content.*',
  'android.os.*',
  'androidx.core.content.ContextCompat',
  'androidx.core.app.ServiceCompat',
  'androidx.lifecycle.LifecycleService',
];

export function manifest(components = '', permissions = []) {
  return `<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android" xmlns:tools="http://schemas.android.com/tools">
  ${permissions.map((name) => `<uses-permission android:name="android.permission.${name}" />`).join('\n  ')}
  <application>
    ${components}
  </application>
</manifest>`;
}

export const gradle = (target, more = '') => `plugins { id 'com.android.application' }
android {
  namespace 'com.example'
  defaultConfig { targetSdk ${target} }
}
${more}`;

/** A bare file name is a class of `com.example`, and gets the package and the usual imports. */
export function appFiles({ files, components = '<service android:name=".Sync" />', permissions = [], target = 34 }) {
  const code = Object.entries(files).map(([name, text]) => {
    if (name.includes('/') || !/\.(java|kt)$/.test(name)) return [name, text];
    const head = ['package com.example', ...IMPORTS.map((each) => `import ${each}`)].map((line) =>
      name.endsWith('.java') ? `${line};` : line,
    );
    return [`${CODE}/${name}`, `${head.join('\n')}\n${text}\n`];
  });
  return {
    'settings.gradle': "include ':app'",
    'app/build.gradle': gradle(target),
    [MANIFEST]: manifest(`<activity android:name=".Main" />\n    ${components}`, permissions),
    ...Object.fromEntries(code),
  };
}

export function openApp(example) {
  const files = appFiles(example);
  const folder = writeFiles(temporaryFolder(), files);
  const apps = new Apps(folder);
  const pathOf = (name) => join(folder, name in files ? name : `${CODE}/${name}`);
  /** A file of the app, and the position at which some text begins in it. */
  const at = async (name, text) => ({
    file: await AppFile.open(apps, pathOf(name), 'en'),
    position: positionIn(readFileSync(pathOf(name), 'utf8'), text),
  });
  return { folder, files, apps, pathOf, at };
}

export const lineAt = ({ file, line }) => readFileSync(file, 'utf8').split('\n')[line - 1].trim();

/** Checks that the findings are exactly those marked, and that each has a run which is a valid scenario that can be played. */
export async function expectFindings(example) {
  const { apps, files } = openApp(example);
  const { findings, problems } = await apps.check('en');
  const marked = Object.entries(files).flatMap(([name, text]) =>
    text
      .split('\n')
      .flatMap((line, index) =>
        [...line.matchAll(/ ! ([a-z-]+)/g)].map(([, rule]) => `${basename(name)}:${index + 1} ${rule}`),
      ),
  );
  expect(findings.map(({ file, line, rule }) => `${basename(file)}:${line} ${rule}`).sort()).toEqual(marked.sort());
  expect(problems.map(({ message }) => message)).toEqual(example.problems ?? []);
  for (const { rule, run } of findings) {
    expect(run, `the run of ${rule}`).toBeDefined();
    expect(validate(run.scenario).mistakes).toEqual([]);
    expect(simulate(run.scenario).problem).toBeUndefined();
  }
  return findings;
}

/** The example with one piece of text replaced wherever it is, and no finding marked. */
export function corrected(example, [before, after]) {
  const files = appFiles(example);
  expect(Object.values(files).join('\n')).toContain(before);
  return {
    files: Object.fromEntries(
      Object.entries(files).map(([name, text]) => [name, text.replaceAll(before, after).replace(/ ! [a-z-]+/g, '')]),
    ),
  };
}

const JAVA_ON_BIND = '@Override public IBinder onBind(Intent intent) { return null; }';

export const javaService = (body = '', base = 'Service') =>
  `public class Sync extends ${base} {\n${body}\n${body.includes('onBind') ? '' : JAVA_ON_BIND}\n}`;
export const kotlinService = (body = '', base = 'Service()') =>
  `class Sync : ${base} {\n${body}\n${body.includes('onBind') ? '' : 'override fun onBind(intent: Intent): IBinder? = null'}\n}`;
export const javaActivity = (code, members = '') =>
  `public class Main extends Activity {\n${members}\n@Override protected void onStart() {\n${code}\n}\n}`;
export const kotlinActivity = (code, members = '') =>
  `class Main : Activity() {\n${members}\noverride fun onStart() {\n${code}\n}\n}`;
export const javaOnStart = (code) =>
  `@Override public int onStartCommand(Intent intent, int flags, int startId) {\n${code}\n}`;
export const kotlinOnStart = (code) =>
  `override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {\n${code}\n}`;
