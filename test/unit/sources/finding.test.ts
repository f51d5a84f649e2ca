import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { URI } from 'vscode-uri';
import { atOnce } from '../../../server/src/base/work';
import { discoverSources, foldersBeside } from '../../../server/src/sources/discovery';
import { releaseOf } from '../../../server/src/sources/release';
import { unescapeProperty } from '../../../server/src/sources/sdk';
import { withLowerCaseDrive } from '../../../server/src/sources/spelling';
import { isWithin } from '../../../server/src/sources/walk';
import { STAND_IN, temporaryFolder, writeFiles } from '../../support/project';

const APP_SIDE = 'android/content/ContextWrapper.java';
const SERVER_SIDE = 'com/android/server/am/ActivityManagerService.java';

function sdkWith(levels, folder = temporaryFolder()) {
  for (const level of levels) {
    const files = {
      [APP_SIDE]: '',
      'source.properties': `AndroidVersion.ApiLevel=${level}\r\n`,
      ...(level < 35 && { [SERVER_SIDE]: '' }),
    };
    writeFiles(join(folder, 'sources', `android-${level}`), files);
  }
  return folder;
}

function discover({ workspace = [], setting = [], env = {} }) {
  const { sets, problems } = atOnce(discoverSources(workspace, setting, { HOME: temporaryFolder(), ...env }));
  const ours = sets.filter(({ folders }) => !/^\/(usr|opt)\//.test(folders[0]) || folders[0] === STAND_IN);
  return { sets: ours, problems, summary: ours.map(({ origin, apiLevel }) => `${origin} ${apiLevel}`) };
}

describe('the SDK', () => {
  test('is found by ANDROID_HOME, the newest release with system_server first', () => {
    expect(discover({ env: { ANDROID_HOME: sdkWith([28, 35, 34]) } }).summary).toEqual([
      'sdk 34',
      'sdk 28',
      'sdk 35',
      'stand-in 28',
    ]);
  });

  test.each(['Android/Sdk', 'Library/Android/sdk'])('is found in ~/%s', (usual) => {
    const HOME = temporaryFolder();
    sdkWith([30], join(HOME, usual));
    expect(discover({ env: { HOME } }).summary[0]).toBe('sdk 30');
  });

  test('is found by local.properties', () => {
    const app = writeFiles(temporaryFolder(), { 'local.properties': `# sdk.dir=old\r\nsdk.dir=${sdkWith([29])}\r\n` });
    expect(discover({ workspace: [app] }).summary[0]).toBe('sdk 29');
  });

  test('may be given as a Windows path', () => {
    expect(unescapeProperty(String.raw`C\:\\Users\\\u5f20\u4e09\\My Sdk`)).toBe(String.raw`C:\Users\张三\My Sdk`);
  });
});

test('the workspace comes first, then the setting, then the SDK', () => {
  const [setting, workspace] = [sdkWith([21]), sdkWith([22, 23])];
  const { summary } = discover({ setting: [setting], workspace: [workspace], env: { ANDROID_HOME: sdkWith([34]) } });
  expect(summary).toEqual(['workspace 22', 'workspace 23', 'setting 21', 'sdk 34', 'stand-in 28']);
});

test("a folder with only the server's side completes the release beside it", () => {
  const [app, server] = [
    join(sdkWith([35]), 'sources/android-35'),
    writeFiles(temporaryFolder(), { [SERVER_SIDE]: '' }),
  ];
  expect(discover({ setting: [app, server] }).sets[0]).toMatchObject({ folders: [app, server], hasSystemServer: true });
});

test("an app's stub of a hidden class is not a framework", () => {
  const app = writeFiles(temporaryFolder(), { 'stubs/src/android/app/ActivityThread.java': '' });
  expect(discover({ workspace: [app], env: { ANDROID_HOME: sdkWith([34]) } }).summary[0]).toBe('sdk 34');
});

test('a missing folder in the setting is reported, and the stand-in still works', () => {
  const { problems, sets } = discover({ setting: ['/no/such/folder'] });
  expect(problems[0].en).toBe('Cannot read /no/such/folder: no such file or directory.');
  expect(sets[0]).toMatchObject({ origin: 'stand-in', standIn: true });
});

test("an app's folders are those beside any framework", () => {
  const sample = join(STAND_IN, '..');
  expect(foldersBeside([sample], discover({ workspace: [sample] }).sets)).toEqual([join(sample, 'app')]);
});

test("a checkout's release is its newest version code", () => {
  const build =
    'class Build {\n    static class VERSION_CODES {\n        int DEV = 10000;\n        int L = 21;\n        int M = 23;\n    }\n    int OTHER = 77;\n}';
  const checkout = writeFiles(temporaryFolder(), { 'frameworks/base/core/java/android/os/Build.java': build });
  expect(releaseOf(join(checkout, 'frameworks/base/services'))).toEqual({ apiLevel: 23, standIn: false });
});

test('a Windows folder from a setting has the path that the editor gives its files', () => {
  const opened = URI.parse('file:///C%3A/My%20Sdk/%E6%BA%90%E7%A0%81').fsPath.replaceAll('/', '\\');
  expect(withLowerCaseDrive(String.raw`C:\My Sdk\源码`)).toBe(opened);
});

test('a folder does not hold its longer-named neighbour', () => {
  expect(isWithin(join('/sdk', 'android-28', 'A.java'), join('/sdk', 'android-2'))).toBe(false);
});
