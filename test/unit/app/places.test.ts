// From a place in an app to its flow, its scenario and its hover.
import { describe, expect, test } from 'vitest';
import { MARKUPS } from '../../../server/src/explain/hover/markup';
import { Analysis } from '../../../server/src/framework/analysis';
import { validate } from '../../../server/src/simulator/files/validate';
import { simulate } from '../../../server/src/simulator/simulate';
import {
  javaActivity,
  javaOnStart,
  javaService,
  kotlinActivity,
  kotlinOnStart,
  kotlinService,
  lineAt,
  MANIFEST,
  openApp,
} from '../../support/app';
import { hops, STAND_IN } from '../../support/project';
import { outlineOf, standInWithoutServer } from '../../support/trees';

const analysis = new Analysis([STAND_IN], 'en');

const PLAYER = {
  components: '<service android:name=".Sync" android:process=":play" android:foregroundServiceType="mediaPlayback" />',
  permissions: ['FOREGROUND_SERVICE', 'FOREGROUND_SERVICE_MEDIA_PLAYBACK', 'INTERNET'],
  files: {
    'Base.java':
      'abstract class Base extends Service {\npublic void onCreate() {}\npublic boolean onUnbind(Intent i) { return true; }\n}',
    'Sync.kt': kotlinService(
      `override fun onCreate() { super.onCreate() }
      ${kotlinOnStart('if (intent?.action == "stop") {\nstopSelf()\nreturn START_NOT_STICKY\n}\npromote()\nreturn START_STICKY')}
      private fun promote() = startForeground(1, n)
      override fun onBind(intent: Intent) = Messenger(handler).binder
      companion object {
        fun play(c: Context) = c.startForegroundService(Intent(c, Sync::class.java).setAction("play"))
      }`,
      'Base()',
    ),
    'Main.kt': kotlinActivity(
      'Sync.play(this)\nbindService(Intent(this, Sync::class.java), link, BIND_AUTO_CREATE or BIND_IMPORTANT)\nstartService(Intent(this, Sync::class.java).setAction("stop"))\nstartService(intent)',
      'val link = object : ServiceConnection {\noverride fun onServiceConnected(n: ComponentName, b: IBinder) {}\n}',
    ),
  },
};

describe('a flow', () => {
  async function flowAt(example, name, text, framework = analysis) {
    const { file, position } = await openApp(example).at(name, text);
    return file.trace(framework, position);
  }
  const ownHops = (flow) => hops({ ...flow, steps: flow.steps.filter(({ file }) => !file.startsWith(STAND_IN)) });

  test("of a bind starts at the user's line and ends in their callbacks, inherited ones included", async () => {
    const flow = await flowAt(PLAYER, 'Main.kt', 'bindService');
    expect(ownHops(flow)).toEqual([
      'entry Main#onStart',
      'dispatch Sync#onCreate',
      'call Base#onCreate',
      'dispatch Sync#onBind',
      'dispatch Main.<anonymous>#onServiceConnected',
    ]);
    expect(lineAt(flow.steps[1].site)).toMatch(/^bindService/);
    expect(flow.steps.every(({ id, parent }, index) => id === index && (parent ?? -1) < id)).toBe(true);
    expect(flow.warnings).toEqual([expect.stringContaining(':play')]);
  });

  test('goes through a helper, and on from onStartCommand to the notification', async () => {
    const all = hops(await flowAt(PLAYER, 'Main.kt', 'play(this)'));
    expect(all.slice(0, 3)).toEqual([
      'entry Main#onStart',
      'call Sync.Companion#play',
      'call ContextWrapper#startForegroundService',
    ]);
    expect(all.join('\n')).toContain('dispatch Sync#onStartCommand\ncall Sync#promote\ncall Service#startForeground');
  });

  test("keeps the conditions around the user's call", async () => {
    const files = {
      'Main.java': javaActivity('if (done) log(); else if (ready) startService(new Intent(this, Sync.class));'),
    };
    expect((await flowAt({ files }, 'Main.java', 'startService')).steps[1].conditions).toEqual(['!(done)', 'ready']);
  });

  test('reaches the worker thread of an IntentService', async () => {
    const files = {
      'Main.java': javaActivity('startService(new Intent(this, Sync.class));'),
      'Sync.java': javaService('protected void onHandleIntent(Intent i) {}', 'IntentService'),
    };
    expect((await flowAt({ files }, 'Main.java', 'startService')).steps).toContainEqual(
      expect.objectContaining({ symbol: 'com.example.Sync#onHandleIntent', thread: 'worker' }),
    );
  });

  describe('without system_server', () => {
    const sdk = new Analysis([standInWithoutServer()], 'en');

    test("resumes after the gap, and ends in the app's callbacks", async () => {
      const flow = await flowAt(PLAYER, 'Main.kt', 'play(this)', sdk);
      expect(outlineOf(flow)).toBe(
        'onStart gap scheduleCreateService onCreate onCreate scheduleServiceArgs onStartCommand gap',
      );
      expect(hops(flow).join('\n')).toContain(
        'dispatch Sync#onStartCommand\ncall Sync#promote\ncall Service#startForeground',
      );
    });

    test.each([
      ['new Intent("a")', 'implicit'],
      ['new Intent(this, Sync.class)', 'not in the manifest'],
    ])('does not resume for %s, which is bound to fail', async (intent, reason) => {
      const files = { 'Main.java': javaActivity(`startService(${intent});`), 'Sync.java': javaService('') };
      expect(hops(await flowAt({ files, components: '' }, 'Main.java', 'startService', sdk)).slice(-2)).toEqual([
        'call ContextImpl#startServiceCommon',
        expect.stringContaining(reason),
      ]);
    });
  });

  test('claims no callback for an Intent that is unknown, implicit or undeclared', async () => {
    const unknown = await flowAt(PLAYER, 'Main.kt', 'startService(intent)');
    expect([ownHops(unknown), unknown.warnings]).toEqual([
      ['entry Main#onStart'],
      [expect.stringContaining('does not show which service')],
    ]);
    const files = {
      'Main.java': javaActivity('startService(new Intent("a"));\nstartService(new Intent(this, Sync.class));'),
      'Sync.java': javaService('public void onCreate() {}'),
    };
    expect(hops(await flowAt({ files }, 'Main.java', 'startService')).slice(-2)).toEqual([
      'call ContextImpl#startServiceCommon',
      expect.stringMatching(/^gap .*implicit/),
    ]);
    expect(ownHops(await flowAt({ files, components: '' }, 'Main.java', 'Sync.class'))).toEqual([
      'entry Main#onStart',
      expect.stringMatching(/^gap .*not in the manifest/),
    ]);
  });
});

describe('a scenario', () => {
  async function runAt(example, name, text) {
    const { file, position } = await openApp(example).at(name, text);
    const run = file.simulate(position);
    expect(validate(run.scenario).mistakes).toEqual([]);
    expect(simulate(run.scenario).problem).toBeUndefined();
    return { ...run, fact: (setting) => run.app.facts.find((fact) => fact.setting === setting) };
  }

  test('comes from the code and the manifest, each fact with its line', async () => {
    const { scenario, app, fact } = await runAt(PLAYER, 'Sync.kt', 'Sync :');
    expect(scenario).toMatchObject({
      targetSdk: 34,
      permissions: ['FOREGROUND_SERVICE', 'FOREGROUND_SERVICE_MEDIA_PLAYBACK'],
      service: {
        name: 'Sync',
        process: ':play',
        onStartCommand: 'START_STICKY',
        onBind: 'binder',
        onUnbind: true,
        calls: { onStartCommand: ['startForeground'] },
      },
      steps: [
        { do: 'startForegroundService' },
        { do: 'bindService', flags: ['BIND_AUTO_CREATE', 'BIND_IMPORTANT'] },
        { do: 'unbindService' },
        { do: 'stopService' },
      ],
    });
    expect(app.facts.filter(({ unknown }) => unknown)).toEqual([]);
    expect(lineAt(fact('service.onStartCommand').place)).toBe('return START_STICKY');
    expect(lineAt(fact('service.onUnbind').place)).toContain('return true');
    expect(lineAt(fact('targetSdk').place)).toContain('targetSdk 34');
    expect(Object.keys(app.callbacks).sort()).toEqual([
      'onBind',
      'onCreate',
      'onServiceConnected',
      'onStartCommand',
      'onUnbind',
    ]);
  });

  test("from a call follows that call's action", async () => {
    const { scenario } = await runAt(PLAYER, 'Main.kt', 'startService(Intent');
    expect(scenario).toMatchObject({
      service: { onStartCommand: 'START_NOT_STICKY', calls: { onStartCommand: ['stopSelf'] } },
      steps: [{ do: 'startService' }],
    });
  });

  test('marks as unknown what the app does not say', async () => {
    const example = {
      target: 'computed()',
      components: '<service android:name=".Sync" android:process="${where}" android:enabled="@bool/on" />',
      files: { 'Sync.java': javaService(javaOnStart('return Modes.current();'), 'org.library.Base') },
    };
    const { app } = await runAt(example, MANIFEST, 'android:process');
    expect(app.facts.filter(({ unknown }) => unknown).map(({ setting }) => setting)).toEqual([
      'targetSdk',
      'service.process',
      'service.enabled',
      'service.base',
      'service.onStartCommand',
      'service.onUnbind',
    ]);
  });

  test("reads an IntentService's redelivery", async () => {
    const files = { 'Sync.kt': 'class Sync : IntentService("a") {\ninit { setIntentRedelivery(true) }\n}' };
    expect((await runAt({ files }, 'Sync.kt', 'Sync')).scenario.service).toMatchObject({
      base: 'IntentService',
      redelivery: true,
      onBind: 'none',
    });
  });
});

describe('a hover', () => {
  async function hoverAt(name, text, example = PLAYER, markup = MARKUPS.plaintext) {
    const { file, position } = await openApp(example).at(name, text);
    return file.hover(position, markup);
  }

  test('on a call names the service and the callbacks that it reaches', async () => {
    expect(await hoverAt('Main.kt', 'indService')).toMatchObject({
      paragraphs: [
        'Sync · manifest · process :play · mediaPlayback · START_NOT_STICKY · START_STICKY\n→ Sync.onCreate → Sync.onBind → onServiceConnected',
      ],
      symbol: 'android.content.Context#bindService',
    });
  });

  test("on a Kotlin callback is the framework's, in a service only", async () => {
    expect(await hoverAt('Sync.kt', 'onCreate')).toMatchObject({ symbol: 'android.app.Service#onCreate' });
    expect(
      await hoverAt('Main.kt', 'onCreate', {
        files: { 'Main.kt': kotlinActivity('', 'override fun onCreate(b: Bundle?) {}') },
      }),
    ).toBeUndefined();
  });

  test('on an attribute explains it, with what its value needs', async () => {
    expect((await hoverAt(MANIFEST, 'mediaPlayback')).paragraphs[1]).toBe(
      'mediaPlayback: FOREGROUND_SERVICE_MEDIA_PLAYBACK ✓',
    );
  });

  test("keeps the manifest's text from becoming a link", async () => {
    const example = { components: '<service android:name=".Sync" android:process="`[a](command:b)" />', files: {} };
    expect((await hoverAt(MANIFEST, 'android:process', example, MARKUPS.commands)).paragraphs.at(-1)).toContain(
      '`` `[a](command:b) ``',
    );
  });
});
