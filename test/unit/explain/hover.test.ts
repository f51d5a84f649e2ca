import fc from 'fast-check';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { codeSpan, escaped } from '../../../server/src/base/markdown';
import { HoverWriter } from '../../../server/src/explain/hover/write';
import { hoverAt, hoverOn } from '../../../server/src/facade/hover';
import { Analysis } from '../../../server/src/framework/analysis';
import { AWKWARD, awkwardFlow } from '../../support/awkward-flow';
import { rendered } from '../../support/markdown';
import { positionIn, project, STAND_IN, temporaryFolder } from '../../support/project';

const ACTIVE_SERVICES = 'com/android/server/am/ActiveServices.java';
const ACTIVITY_THREAD = 'android/app/ActivityThread.java';
const standIn = new Analysis([STAND_IN], 'en');

/** The hover in a framework file, at the `^` in a piece of its text. */
async function hoverIn(file, marked, analysis = standIn) {
  const path = join(analysis.sources.folders[0], file);
  const text = readFileSync(path, 'utf8').replace(marked.replace('^', ''), marked.replace('^', '\0'));
  return (await hoverAt(analysis, { path, position: positionIn(text, '\0') }, 'plaintext'))?.text;
}

async function hoverInApp(code) {
  const imports = 'import android.app.*; import android.content.*; import android.os.*;';
  const { analysis, cursor } = project({ 'App.java': `${imports}\n${code}` }, { standIn: true });
  return (await hoverAt(analysis, cursor, 'plaintext'))?.text;
}

function fork(change) {
  const folder = temporaryFolder();
  cpSync(STAND_IN, folder, { recursive: true });
  change(folder);
  return new Analysis([folder], 'en');
}

describe('in the framework', () => {
  test('a step has its explanation, lane, flow, condition, neighbours and a simulation', async () => {
    const text = await hoverIn(ACTIVE_SERVICES, 'void ^realStartServiceLocked');
    expect(text).toMatch(
      /^ActiveServices#realStartServiceLocked \(stand-in framework.*\n\nTies the record to a live process/,
    );
    expect(text).toContain('Myth: onCreate runs only once.');
    expect(text).toContain('Runs in: system_server, on a binder thread');
    expect(text).toMatch(/Flow: Start a service, step \d+ of \d+; also on bind/);
    expect(text).toMatch(/Previous hop: bringUpServiceLocked, when .*app\.thread != null/);
    expect(text).toContain('Next hop: ApplicationThread#scheduleCreateService (Binder call IApplicationThread');
    expect(text).toContain('(serviceflow simulate start)');
  });

  test('a Binder call explains its server, with or without the interface', async () => {
    const withoutAidl = fork((folder) => rmSync(join(folder, 'android/app/IApplicationThread.aidl')));
    for (const analysis of [standIn, withoutAidl]) {
      expect(await hoverIn(ACTIVE_SERVICES, '.^scheduleCreateService', analysis)).toMatch(
        /^IApplicationThread#scheduleCreateService runs ActivityThread.ApplicationThread#scheduleCreateService .*\n\nThe order/,
      );
    }
  });

  test('a method in an .aidl file explains its server', async () => {
    expect(await hoverIn('android/app/IActivityManager.aidl', ' ^publishService')).toContain(
      'runs ActivityManagerService#publishService',
    );
  });

  test.each(['H.^BIND_SERVICE', 'case ^BIND_SERVICE', 'int ^BIND_SERVICE'])('%s is about that message', async (at) => {
    const text = await hoverIn(ACTIVITY_THREAD, at);
    expect(text).toContain('Previous hop: ApplicationThread#scheduleBindService');
    expect(text).toContain('Next hop: ActivityThread#handleBindService\n');
  });

  test('a handler has a line for each message', async () => {
    const text = await hoverIn(ACTIVITY_THREAD, 'void ^handleMessage');
    expect(text).toContain(
      'CREATE_SERVICE: ApplicationThread#scheduleCreateService → ActivityThread#handleCreateService',
    );
    expect(text).toContain('STOP_SERVICE: ApplicationThread#scheduleStopService → ActivityThread#handleStopService');
  });

  test.each([
    ['android/content/ContextWrapper.java', '^mBase.startService', 'a component’s is a ContextImpl'],
    [ACTIVE_SERVICES, 'app.^thread', 'No thread, but the Binder proxy'],
    [ACTIVE_SERVICES, '^ServiceRecord r', 'All that system_server knows of one service'],
  ])('a field or class is explained where it is used: %s %s', async (file, at, expected) => {
    expect(await hoverIn(file, at)).toContain(expected);
  });

  test('a method that a fork renamed still has the derived facts', async () => {
    const analysis = fork((folder) => {
      const path = join(folder, ACTIVE_SERVICES);
      writeFileSync(path, readFileSync(path, 'utf8').replaceAll('realStartServiceLocked', 'launch'));
    });
    const text = await hoverIn(ACTIVE_SERVICES, 'void ^launch', analysis);
    expect(text).toMatch(/^ActiveServices#launch .*\n\nRuns in: system_server/);
    expect(text).toContain('Previous hop: bringUpServiceLocked');
  });

  test('the last step before a gap says why the trail ends', async () => {
    const analysis = fork((folder) => rmSync(join(folder, 'com'), { recursive: true }));
    for (const at of [' ^startServiceCommon(Intent', '.^startService('])
      expect(await hoverIn('android/app/ContextImpl.java', at, analysis)).toMatch(/Gap: .*IActivityManager/);
  });
});

describe('in an app', () => {
  test('an override gets the callback’s explanation, through any classes between', async () => {
    const text = await hoverInApp(`
      class Base extends Service { public void onCreate() {} }
      class Player extends Base { public void $0onCreate() {} }`);
    expect(text).toMatch(/^Player#onCreate overrides Service#onCreate .*\n\nThe first callback/);
    expect(text).toContain('Previous hop: ActivityThread#handleCreateService');
  });

  test.each([
    [
      'class A { ServiceConnection c = new ServiceConnection() { public void $0onServiceConnected(ComponentName n, IBinder b) {} }; }',
      'Delivers the binder',
    ],
    ['class A extends Activity { void f(Intent i) { $0startService(i); } }', 'mark a service started'],
    ['class A { void f(Context c, Intent i) { c.$0stopService(i); } }', 'Clears the started state'],
    ['class A extends Service { int f() { return $0START_STICKY; } }', 'the service stays started'],
    ['class A { int flags = Context.$0BIND_AUTO_CREATE; }', 'Creates the service if it is not running'],
    ['class A extends $0IntentService {}', 'one at a time on a worker thread'],
  ])('%s', async (code, expected) => {
    expect(await hoverInApp(code)).toContain(expected);
  });

  test.each([
    ['class A extends Service { @Override public void $0onTimeout(int id) {} }', 'used up its time'],
    ['class A extends Service { void f() { $0getForegroundServiceType(); } }', 'for the types'],
    ['class A { int flags = Context.$0BIND_NOT_PERCEPTIBLE; }', 'below what the user would notice'],
    ['class A extends Service { int flags = $0STOP_FOREGROUND_LEGACY; }', 'the same as passing false'],
  ])('what the open framework lacks is known by its class: %s', async (code, expected) => {
    expect(await hoverInApp(code)).toContain(expected);
  });

  test.each([
    'class A { public void $0onCreate() {} }',
    'class A extends Activity { @Override protected void $0onCreate(Bundle saved) {} }',
    'class A extends Service { void $0onCreate(int other) {} }',
    'class A extends Service { @Override void $0onCreate(int other) {} }',
    'class Service { void onCreate() {} } class A extends Service { void $0onCreate() {} }',
    'class A { static final int $0START_STICKY = 1; }',
    'class A extends Service { void f(int START_STICKY) { f($0START_STICKY); } }',
    'class A extends Service { /* $0onCreate */ String s = "onCreate"; }',
    'class A extends Service { String s = "$0START_STICKY"; }',
  ])('a namesake gets none: %s', async (code) => {
    expect(await hoverInApp(code)).toBeUndefined();
  });

  test('a call on the app’s own Binder interface names its server', async () => {
    const text = await hoverInApp(`
      class Server extends IPlayer.Stub { @Override public void play() {} }
      class Client { IPlayer player; void f() { player.$0play(); } }`);
    expect(text).toMatch(/IPlayer#play runs Server#play\n\nRuns in: a binder thread/);
  });
});

test('a symbol can be looked up by name, in Chinese too', async () => {
  const chinese = new Analysis([STAND_IN], 'zh');
  expect(await hoverOn(chinese, 'android.app.Service#onBind', 'plaintext')).toContain('运行于：应用进程，主线程');
  expect(await hoverOn(chinese, 'android.app.Service#START_STICKY', 'plaintext')).toContain('进程被杀后');
  expect(await hoverOn(chinese, 'android.app.Service#nothing', 'plaintext')).toBeUndefined();
});

describe('text from the source stays text', () => {
  const flow = { ...awkwardFlow, name: 'start' };
  const write = (format) =>
    new HoverWriter('en', format).write({ symbol: flow.steps[2].symbol, visits: [{ flow, step: flow.steps[2] }] }, {});

  test('in a hover with command links', () => {
    const { text, links } = rendered(write('commands'));
    expect(text).toContain('Server$_Task_#<init>');
    expect(text).toContain(`No class implements ${AWKWARD}`);
    expect(links.map(([, href]) => href.split('?')[0])).toEqual([
      'command:serviceflow.showFlow',
      'command:serviceflow.goTo',
    ]);
    const [label, href] = links[1];
    expect(label).toBe('Server.<anonymous>#take');
    const decodedAsVsCodeDoes = decodeURIComponent(decodeURIComponent(href.split('?')[1]));
    expect(JSON.parse(decodedAsVsCodeDoes)).toEqual([flow.steps[2].site]);
  });

  test('in a hover for another editor, whose links lead to files', () => {
    expect(rendered(write('markdown')).links).toEqual([
      ['Server.<anonymous>#take', 'file:///project/my%20%28100%25%29%20src/File2.java#L52'],
    ]);
  });

  test('whatever it is', () => {
    const pieces = [...'\\`*_[]()<>&~|!#-+=:.a1 ', '``', 'http://a.b', 'www.a.b', 'a@b.c', '&lt;', '<b>', '1.'];
    const texts = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 })
      .map((each) => each.join('').trim());
    const property = fc.property(texts.filter(Boolean), (text) => {
      for (const markdown of [escaped(text), codeSpan(text)]) {
        expect(rendered(markdown)).toMatchObject({ text: `${text}\n`, links: [] });
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
