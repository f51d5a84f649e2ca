// What the build says an app is made of: Gradle, Android.bp and Flutter.
import { describe, expect, test } from 'vitest';
import { join, relative } from 'node:path';
import { Apps } from '../../../server/src/app/apps';
import { projectAround } from '../../../server/src/app/project/layout';
import { appFiles, gradle, MANIFEST, manifest } from '../../support/app';
import { temporaryFolder, writeFiles } from '../../support/project';

/** Each app of some files, as what a rule would look at. */
async function read(files) {
  const root = writeFiles(temporaryFolder(), files);
  return (await new Apps(root).surveys()).map(({ app }) => ({
    folder: relative(root, app.folder).replaceAll('\\', '/'),
    target: app.targetSdk?.value,
    permissions: [...app.manifest.permissions],
    services: app.manifest.services.map(({ className }) => className),
    code: app.code.sources.map(({ path }) => path.replace(/^.*[\\/]/, '')),
    libraries: app.libraries,
    doubts: [...app.problems, ...app.unseen, app.unknownTarget ?? []].flat().map(({ text }) => text.en),
  }));
}

const app = (script, files = {}) =>
  read(appFiles({ components: '', files: { 'app/build.gradle': gradle(34, script), ...files } }));
const library = (folder, permission, script = '') => ({
  [`${folder}/build.gradle`]: `plugins { id 'com.android.library' }\nandroid { namespace 'org.${permission}' }\n${script}`,
  [`${folder}/src/main/AndroidManifest.xml`]: manifest('', [permission]),
});
const SYNC = manifest('<service android:name=".Sync" />');

describe('manifest.srcFile', () => {
  test.each([
    "android { sourceSets { main { manifest.srcFile 'xml/Main.xml' } } }",
    'android.sourceSets.getByName("main").manifest.srcFile("$projectDir/xml/Main.xml")',
    'android { sourceSets["main"].manifest { srcFile(file("${rootDir}/app/xml/Main.xml")) } }',
  ])('replaces the usual manifest in `%s`', async (script) => {
    const files = { 'app/xml/Main.xml': SYNC, [MANIFEST]: manifest('', ['UNUSED']) };
    expect(await app(script, files)).toMatchObject([{ services: ['com.example.Sync'], permissions: [], doubts: [] }]);
  });

  test('counts both sides of an if, and makes no app of either', async () => {
    const script = `android { sourceSets { main {
      if (alone) { manifest.srcFile 'src/main/alone/AndroidManifest.xml' } else { manifest.srcFile 'src/main/AndroidManifest.xml' }
    } } }`;
    expect(await app(script, { 'app/src/main/alone/AndroidManifest.xml': SYNC })).toMatchObject([
      { services: ['com.example.Sync'] },
    ]);
  });

  test.each(["'gone.xml'", '"$buildDir/made.xml"', 'chosen'])('leaves a doubt when it is %s', async (file) => {
    expect(await app(`android.sourceSets.main.manifest.srcFile ${file}`)).toMatchObject([
      { doubts: [expect.stringContaining('was not found')] },
    ]);
  });
});

describe('the modules of an app', () => {
  test.each(["file('libs/player')", 'new File(rootDir, "libs/player")', 'File("$settingsDir/libs/player")'])(
    'include one moved to %s',
    async (place) => {
      const files = {
        'settings.gradle': `include ':app', ':core'\nproject(':core').projectDir = ${place}`,
        ...library('libs/player', 'MOVED'),
        ...library('core', 'UNUSED'),
      };
      expect((await app("dependencies { implementation project(':core') }", files))[0].permissions).toEqual(['MOVED']);
    },
  );

  test('include those of its modules and its dynamic features, but not those of its tests', async () => {
    const script = `android { dynamicFeatures = [':extra'] }
      dependencies { implementation(projects.core.dataStore)\ntestImplementation project(':fakes') }`;
    const files = {
      ...library('core/data-store', 'A', "dependencies { api project(path: ':net') }"),
      ...library('net', 'B'),
      ...library('extra', 'C'),
      ...library('fakes', 'UNUSED'),
    };
    expect((await app(script, files))[0].permissions.sort()).toEqual(['A', 'B', 'C']);
  });

  test('leave a doubt when one is not there', async () => {
    expect(await app("dependencies { implementation project(':submodule') }")).toMatchObject([
      { doubts: [expect.stringContaining('The module :submodule is not in this folder')] },
    ]);
  });

  test('take in code through srcDirs, and a flavour that is named like a test', async () => {
    const script = "android { productFlavors { abTest {} }\nsourceSets.main.java.srcDirs += '../shared' }";
    const files = { 'shared/A.java': '', 'app/src/abTest/B.java': '', 'app/src/androidTest/C.java': '' };
    expect((await app(script, files))[0].code.sort()).toEqual(['A.java', 'B.java']);
  });

  test.each([
    ['org.other', ['A']],
    ['org.A', []],
  ])('lose a permission to a removal only if tools:selector names them: %s', async (selector, permissions) => {
    const removal = manifest('', ['A']).replace('A"', `A" tools:node="remove" tools:selector="${selector}"`);
    const files = { ...library('lib', 'A'), [MANIFEST]: removal };
    expect(await app("implementation project(':lib')", files)).toMatchObject([{ permissions }]);
  });
});

test('convention plugins give each app its own target, modules and libraries', async () => {
  const apps = await read({
    'settings.gradle.kts': 'pluginManagement { includeBuild("conventions") }',
    'gradle/libs.versions.toml': `[versions]\nphone = "35"\nwork = "2.9.0"
      [libraries]\nwork = { module = "androidx.work:work-runtime", version.ref = "work" }
      [plugins]\nour-phone = { id = "our.phone" }`,
    'conventions/build.gradle.kts': `plugins { \`kotlin-dsl\` }
      gradlePlugin { plugins { register("phone") { id = "our.phone"\nimplementationClass = "org.PhonePlugin" } } }`,
    'conventions/src/PhonePlugin.kt': `class PhonePlugin : Plugin<Project> {
      override fun apply(target: Project) {
        pluginManager.apply("com.android.application")
        configurePhone()
        dependencies { add("implementation", project(":core"))\nimplementation(libs.work) }
      } }`,
    'conventions/src/Phone.kt': `fun Project.configurePhone() { defaultConfig.targetSdk = number("phone") }
      fun Project.number(key: String): Int = libs.findVersion(key).get().requiredVersion.toInt()`,
    'conventions/src/our.watch.gradle.kts': 'android { defaultConfig { targetSdk = 33 } }',
    'phone/build.gradle.kts': 'plugins { alias(libs.plugins.our.phone) }',
    'phone/src/main/AndroidManifest.xml': manifest(),
    'watch/build.gradle.kts': 'plugins { id("our.watch") }',
    'watch/src/main/AndroidManifest.xml': manifest(),
    ...library('core', 'A'),
  });
  expect(apps).toMatchObject([
    { target: 35, permissions: ['A'], libraries: [expect.stringContaining('androidx.work:work-runtime:2.9.0')] },
    { target: 33, permissions: [] },
  ]);
});

test('a target that only the build can work out is said to be unknown', async () => {
  expect(await app('', { 'app/build.gradle': gradle('flutter.targetSdkVersion') })).toMatchObject([
    { target: undefined, doubts: [expect.stringContaining('“flutter.targetSdkVersion”')] },
  ]);
});

test('Android.bp gives an app its target, sources and libraries, and keeps its tests out', async () => {
  const apps = await read({
    'Android.bp': `level = "34"
      java_defaults { name: "common", target_sdk_version: level }
      filegroup { name: "core-sources", srcs: ["core/**/*.java"] }
      android_library { name: "Core", manifest: "core.xml", srcs: [":core-sources"] }
      android_app { name: "Tiny", defaults: ["common"], srcs: ["src/**/*.kt"], static_libs: ["Core", "guava"] }`,
    'AndroidManifest.xml': manifest(),
    'core.xml': manifest('', ['A']),
    'core/A.java': '',
    'src/B.kt': '',
    'tests/Android.bp': 'android_test { name: "TinyTests", srcs: ["*.java"] }',
    'tests/AndroidManifest.xml': manifest(),
    'tests/C.java': '',
  });
  expect(apps).toMatchObject([{ target: 34, permissions: ['A'], code: ['B.kt', 'A.java'], libraries: ['guava'] }]);
});

describe('a Flutter plugin', () => {
  const example = (folder, dependencies) => ({
    [`${folder}/pubspec.yaml`]: `name: demo\ndependencies:\n  flutter: { sdk: flutter }\n  ${dependencies}`,
    [`${folder}/android/settings.gradle`]: "include ':app'",
    [`${folder}/android/app/build.gradle`]: gradle(34),
    [`${folder}/android/app/src/main/AndroidManifest.xml`]: manifest(),
  });
  const PLUGIN = {
    'pubspec.yaml': 'name: plug',
    ...library('android', 'A'),
    ...example('example', 'plug: {path: ..}'),
  };

  test('is checked as part of its example', async () => {
    expect(await read(PLUGIN)).toMatchObject([{ folder: 'example/android/app', permissions: ['A'], doubts: [] }]);
  });

  test('is one project with its example, whichever file is opened', () => {
    const root = writeFiles(temporaryFolder(), PLUGIN);
    expect(['android/src', 'example/android/app'].map((each) => projectAround(join(root, each)))).toEqual([root, root]);
  });

  test('is found through the packages that depend on it', async () => {
    const files = {
      'plug/pubspec.yaml': 'name: plug\ndependencies:\n  plug_android: ^1.0.0\n  other: ^2.0.0',
      'plug_android/pubspec.yaml': 'name: plug_android',
      ...library('plug_android/android', 'A'),
      ...example('plug/example', 'plug: {path: ..}'),
    };
    expect(await read(files)).toMatchObject([{ permissions: ['A'], libraries: ['other'] }]);
  });
});
