// Reading an app as it lies on disk.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Apps } from '../../../server/src/app/apps';
import {
  CODE,
  expectFindings,
  gradle,
  javaActivity,
  javaOnStart,
  javaService,
  kotlinActivity,
  kotlinOnStart,
  kotlinService,
  MANIFEST,
  manifest,
  openApp,
} from '../../support/app';
import { temporaryFolder, writeFiles } from '../../support/project';

const report = (example) => openApp(example).apps.check('en');
const starter = (mark = '') => ({
  'Main.java': javaActivity(`startService(new Intent(this, Sync.class)); ${mark}`),
  'Sync.java': javaService(),
});

describe('targetSdk', () => {
  const android = (line) => `apply plugin: 'com.android.application'\nandroid { defaultConfig {\n${line}\n} }`;
  test.each([
    [33, 'targetSdkVersion 33 // was targetSdkVersion 28'],
    [33, 'targetSdkVersion(33)'],
    [36, 'targetSdk { version = release(36) }'],
    [
      33,
      'targetSdk = libs.versions.android.targetSdk.get().toInt()',
      { 'gradle/libs.versions.toml': '[versions]\nandroid-targetSdk = "33" # "30"\ntargetSdk = "1"' },
    ],
    [33, 'targetSdkVersion rootProject.ext.targetSdkVersion', { 'build.gradle': 'ext {\n  targetSdkVersion = 33\n}' }],
    [33, 'targetSdkVersion versions.target', { 'versions.gradle': 'ext.versions = [min: 21, target: 33]' }],
    [33, 'targetSdk = rootProject.extra["target"] as Int', { 'build.gradle.kts': 'extra["target"] = 33' }],
    [33, 'targetSdkVersion Integer.parseInt(project.TARGET)', { 'gradle.properties': 'TARGET=33' }],
    [
      33,
      'targetSdk = Config.targetSdk',
      { 'buildSrc/src/main/kotlin/Config.kt': 'object Config {\n  const val targetSdk: Int = 33\n}' },
    ],
    [33, '', { 'build-logic/convention/src/App.kt': 'fun configure() { defaultConfig.targetSdk = 33 }' }],
    [
      33,
      '',
      { [MANIFEST]: manifest().replace('<application', '<uses-sdk android:targetSdkVersion="33" /><application') },
    ],
    [33, 'targetSdk\u00a0=\u00a033'],
    [33, 'targetSdk 33 }\nlint { targetSdk = 35 }\ntestOptions.targetSdk = 30\nbuildTypes {'],
    [33, 'targetSdk =\n  33'],
    [
      33,
      'targetSdk = Sdk.Phone.target',
      {
        'buildSrc/src/Sdk.kt': 'object Sdk {\nobject Wear {\nval target = 30\n}\nobject Phone {\nval target = 33\n}\n}',
      },
    ],
    [null, ''],
    [null, 'targetSdk = flutter.targetSdkVersion'],
    [null, 'targetSdk = isNew ? 34 : 33'],
    [null, 'targetSdk 33 + offset'],
    [null, 'targetSdk 33 }\nproductFlavors { old { targetSdk 28 }'],
    [null, 'targetSdk a', { 'build.gradle': 'ext.a = b\next.b = a' }],
  ])('is %s for `%s`', async (level, line, files = {}) => {
    expect((await report({ files: { 'app/build.gradle': android(line), ...files } })).apps[0].targetSdk).toBe(level);
  });
});

describe('a service is declared', () => {
  const LIBRARY = { 'lib/build.gradle': "plugins { id 'com.android.library' }\nandroid { namespace 'org.lib' }" };
  test.each([
    ['by its simple name', { [MANIFEST]: manifest('<service android:name="Sync" />') }],
    ['through the application id', { [MANIFEST]: manifest('<service android:name="${applicationId}.Sync" />') }],
    [
      'through a placeholder',
      {
        [MANIFEST]: manifest('<service android:name="${job}" />'),
        'app/build.gradle': gradle(34, 'manifestPlaceholders = [job: "com.example.Sync"]'),
      },
    ],
    ['perhaps, through a placeholder that is unknown', { [MANIFEST]: manifest('<service android:name="${job}" />') }],
    [
      'under another prefix',
      { [MANIFEST]: manifest('<service android:name=".Sync" />').replace(/android(?=[:=])/g, 'a') },
    ],
    [
      'relative to the package attribute',
      {
        [MANIFEST]: manifest('<service android:name=".Sync" />').replace('<manifest', '$& package="com.example"'),
        'app/build.gradle': '',
      },
    ],
    [
      'with no namespace to be found',
      { [MANIFEST]: manifest('<service android:name=".Sync" />'), 'app/build.gradle': '' },
    ],
    ['in one flavour', { 'app/src/paid/AndroidManifest.xml': manifest('<service android:name=".Sync" />') }],
    [
      'in a library module',
      {
        ...LIBRARY,
        'lib/src/main/AndroidManifest.xml': manifest('<service android:name="com.example.Sync" />'),
        'app/build.gradle': gradle(34, 'implementation(projects.lib)'),
      },
    ],
  ])('%s', (_, files) => expectFindings({ components: '', files: { ...starter(), ...files } }));

  test.each([
    ['in a comment', { [MANIFEST]: manifest('<!-- <service android:name=".Sync" /> -->') }],
    ['in another package', { [MANIFEST]: manifest('<service android:name=".jobs.Sync" />') }],
    ['for tests only', { 'app/src/androidTest/AndroidManifest.xml': manifest('<service android:name=".Sync" />') }],
    [
      'in another app',
      {
        'wear/build.gradle': gradle(34),
        'wear/src/main/AndroidManifest.xml': manifest('<service android:name=".Sync" />'),
      },
    ],
    [
      'in a library, and removed by the app',
      {
        ...LIBRARY,
        'lib/src/main/AndroidManifest.xml': manifest('<service android:name="com.example.Sync" />'),
        [MANIFEST]: manifest('<service android:name=".Sync" tools:node="remove" />'),
      },
    ],
  ])('but not %s', (_, files) =>
    expectFindings({ components: '', files: { ...starter('// ! undeclared-service'), ...files } }),
  );

  test('by whichever app uses it, if it is in a library on its own', () =>
    expectFindings({ components: '', files: { ...starter(), 'app/build.gradle': LIBRARY['lib/build.gradle'] } }));

  test('as a nested class', () =>
    expectFindings({
      components: '<service android:name=".Main$Job" />',
      files: {
        'Main.java': javaActivity(
          'startService(new Intent(this, Job.class));',
          'public static class Job extends IntentService {}',
        ),
      },
    }));

  test("with the library's entry and the app's attribute merged", () =>
    expectFindings({
      components: '<service android:name="com.example.Sync" android:foregroundServiceType="shortService" />',
      files: {
        ...LIBRARY,
        'lib/src/main/AndroidManifest.xml': manifest('<service android:name="com.example.Sync" />', [
          'FOREGROUND_SERVICE',
        ]),
        'Sync.kt': kotlinService(
          'override fun onCreate() = startForeground(1, n)\noverride fun onTimeout(id: Int) = stopSelf()',
        ),
      },
    }));
});

test('a folder with just a manifest and sources is an app', async () => {
  const folder = writeFiles(temporaryFolder(), {
    'AndroidManifest.xml': manifest().replace('<manifest', '$& package="a"'),
    'Main.java':
      'package a; class Main extends Activity { void go() { startService(new Intent(this, Job.class)); } } class Job extends Service {}',
  });
  expect((await new Apps(folder).check('en')).findings).toMatchObject([{ rule: 'undeclared-service' }]);
});

test('an app is checked again for a change of its own files, and not for what Gradle writes', async () => {
  const { apps, folder, files } = openApp({ files: starter() });
  const first = await apps.check('en');
  const afterWriting = (written) => {
    writeFiles(folder, written);
    apps.filesChanged(Object.keys(written).map((name) => join(folder, name)));
    return apps.check('en');
  };
  expect(await afterWriting({ 'app/build/generated/R.java': '', 'app/build/merged/AndroidManifest.xml': '' })).toBe(
    first,
  );
  expect(await afterWriting({ [MANIFEST]: files[MANIFEST] })).toBe(first);
  expect((await afterWriting({ [MANIFEST]: manifest() })).findings).toMatchObject([{ rule: 'undeclared-service' }]);
});

test('closing a file without saving goes back to what was saved last', async () => {
  const { folder, files, pathOf } = openApp({ files: starter() });
  let open;
  const apps = new Apps(folder, (path) => (path === pathOf(MANIFEST) ? open : undefined));
  const findingsWith = async (text) => {
    apps.textChanged(pathOf(MANIFEST), (open = text));
    return (await apps.check('en')).findings;
  };
  await findingsWith(undefined);
  await findingsWith(manifest());
  writeFiles(folder, { [MANIFEST]: manifest() });
  apps.filesChanged([pathOf(MANIFEST)]);
  expect(await findingsWith(files[MANIFEST])).toEqual([]);
  expect(await findingsWith(undefined)).toMatchObject([{ rule: 'undeclared-service' }]);
});

describe('lines and columns in a manifest', () => {
  const text = manifest(
    '<!-- 同步服务 -->\n<service android:label="LABEL" android:name=".Sync" android:process="sync" />',
  );
  const GBK = { 同: 'cdac', 步: 'b2bd', 服: 'b7fe', 务: 'cef1' };
  const plain = text.replace('LABEL', '服务');
  test.each([
    ['CRLF', plain.replaceAll('\n', '\r\n')],
    ['CR', plain.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${plain}`],
    ['UTF-16', Buffer.from(`\ufeff${plain.replace('utf-8', 'utf-16')}`, 'utf16le')],
    [
      'GBK',
      Buffer.concat(
        [...plain.replace('utf-8', 'gbk')].map((char) => Buffer.from(GBK[char] ?? char, GBK[char] ? 'hex' : 'ascii')),
      ),
    ],
    ['an emoji', text.replace('LABEL', '😀')],
  ])('are right with %s', async (_, content) => {
    expect((await report({ files: { [MANIFEST]: content } })).findings).toMatchObject([
      { line: 6, column: 50, endColumn: 72 },
    ]);
  });

  test('are right for a syntax error after an emoji', async () => {
    const { problems } = await report({ files: { [MANIFEST]: '<manifest>\r\n<!-- 😀😀 --><a b=c /></manifest>' } });
    expect(problems).toMatchObject([{ line: 2, column: 19 }]);
  });
});

describe('broken input gives one message, and the rest is still checked', () => {
  const implicit = { 'Other.java': javaActivity('startService(new Intent("a"));').replace('Main', 'Other') };
  const outcome = async (example) => {
    const { findings, problems } = await report(example);
    return [findings.map(({ rule }) => rule), problems.length];
  };

  test('a malformed manifest', async () => {
    expect(
      await outcome({ components: '<service android:name=".Sync"', files: { ...starter(), ...implicit } }),
    ).toEqual([['implicit-intent'], 1]);
  });

  test.each([
    [
      'Sync.java',
      javaService(javaOnStart('if (intent == \nuse(intent.getAction());\nstartForegr\nreturn START_STICKY;')),
    ],
    [
      'Sync.kt',
      kotlinService(kotlinOnStart('if (intent == \nuse(intent!!.action)\nstartForeground(1, \nreturn START_STICKY')),
    ],
    ['Sync.kt', 'class Sync : Service( {\n  override fun'],
  ])('a half-typed %s', async (name, text) => {
    const main = kotlinActivity('startForegroundService(Intent(this, Sync::class.java))');
    expect(await outcome({ files: { [name]: text, 'Main.kt': main, ...implicit } })).toEqual([['implicit-intent'], 1]);
  });

  test('a half-typed Kotlin function beside a whole one', async () => {
    const main =
      'class Main : Activity() {\n  fun typing() {\n    if (a) { foo(\n  }\n\n  fun go() {\n    startService(Intent("a"))\n  }\n}';
    expect(await outcome({ files: { 'Main.kt': main } })).toEqual([['implicit-intent'], 1]);
  });

  test.each(['class A {\n  val a = 1\n  @', 'class A {\n  l${r q: Q\n \0var z = 0\n}'])(
    'Kotlin that would hang the grammar: %j',
    async (text) => {
      expect(await outcome({ files: { [`${CODE}/A.kt`]: `// startService\n${text}`, ...implicit } })).toEqual([
        ['implicit-intent'],
        1,
      ]);
    },
  );

  test('a broken method in a Java file so large that its bodies are parsed apart', async () => {
    const members = `${'void a() { log("padding"); }\n'.repeat(600)}void typing() { if (a == ) {} }`;
    const main = javaActivity('startService(new Intent("a"));', members);
    expect(await report({ files: { 'Main.java': main } })).toMatchObject({
      findings: [{ rule: 'implicit-intent', line: 611, column: 1 }],
      problems: [{ line: 609 }],
    });
  });

  test('code that nests past the limit', async () => {
    const deep = javaActivity(`startService(${'('.repeat(5000)}i${')'.repeat(5000)});`);
    const { problems } = await report({ files: { [`${CODE}/Main.java`]: deep } });
    expect(problems).toMatchObject([{ message: expect.stringContaining('limit of 1000') }]);
  });

  test('cyclic inheritance and recursion end', () =>
    expectFindings({
      files: {
        'Sync.java':
          'class Sync extends Base { int a() { return b(); } int b() { return a(); } public int onStartCommand(Intent i, int f, int s) { return a(); } }',
        'Base.java': 'class Base extends Sync { final Intent x = y, y = x; void go() { startService(x); } }',
      },
    }));
});
