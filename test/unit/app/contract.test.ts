// The startForeground contract along each path, and the run that is derived from a service.
import { describe, expect, test } from 'vitest';
import { runOf } from '../../../server/src/app/derive/scenario';
import { simulate } from '../../../server/src/simulator/simulate';
import { expectFindings, gradle, kotlinActivity, kotlinOnStart, kotlinService, openApp } from '../../support/app';

const MARK = '// ! missing-start-foreground';
const PROMOTE = 'startForeground(1, n)';
const LEAVE = 'return START_NOT_STICKY';
const start = (more = '') => `startForegroundService(Intent(this, Sync::class.java)${more})`;

const app = ({ main = start(), code = '', members = '', base = undefined, files = {}, ...more }) => ({
  components: '<service android:name=".Sync" android:foregroundServiceType="mediaPlayback" />',
  permissions: ['FOREGROUND_SERVICE', 'FOREGROUND_SERVICE_MEDIA_PLAYBACK'],
  files: {
    'Main.kt': kotlinActivity(main),
    'Sync.kt': kotlinService(`${kotlinOnStart(`${code}\n${LEAVE}`)}\n${members}`, base),
    ...files,
  },
  ...more,
});

const BY_ACTION = `when (intent?.action) {\n"play" -> ${PROMOTE}\n"pause" -> player.pause()\n}`;
const NEEDS_EXTRA = `if (intent?.hasExtra("id") != true) {\nstopSelf()\n${LEAVE}\n}\n${PROMOTE}`;

describe('a start that can go unanswered', () => {
  test.each([
    ['an early return', { code: `if (!prefs.enabled) ${LEAVE} ${MARK}\n${PROMOTE}` }],
    ['a condition on the only call', { code: `if (prefs.enabled) ${PROMOTE} ${MARK}` }],
    ['an action that never promotes', { main: `${start('.setAction("pause")')} ${MARK}`, code: BY_ACTION }],
    ['a stop for an extra that the start lacks', { main: `${start()} ${MARK}`, code: NEEDS_EXTRA }],
    [
      'an extra that says not to',
      {
        main: `${start('.putExtra("front", false)')} ${MARK}`,
        code: `if (intent!!.getBooleanExtra("front", true)) ${PROMOTE}`,
      },
    ],
    [
      'a stop after stopForeground',
      { code: `if (queue.isEmpty()) {\nstopForeground(true)\nstopSelf() ${MARK}\n${LEAVE}\n}\n${PROMOTE}` },
    ],
    [
      'a stop through stopService',
      { code: `if (queue.isEmpty()) {\nstopService(Intent(this, Sync::class.java)) ${MARK}\n${LEAVE}\n}\n${PROMOTE}` },
    ],
    [
      'a second start after stopForeground, with the call in onCreate',
      { members: `override fun onCreate() = ${PROMOTE}\nfun onPaused() = stopForeground(false) ${MARK}` },
    ],
    [
      'a second start after stopForeground, with the call behind a flag',
      {
        code: `if (!shown) {\n${PROMOTE}\nshown = true\n}`,
        members: `private var shown = false\nfun onPaused() = stopForeground(false) ${MARK}`,
      },
    ],
    [
      "a base class's helper that this service never calls",
      {
        main: `${start()} ${MARK}`,
        base: 'Base()',
        files: { 'Base.kt': `abstract class Base : Service() {\nprotected fun show() = ${PROMOTE}\n}` },
      },
    ],
    [
      'a chain of calls too deep to follow at once',
      {
        main: `${start()} ${MARK}`,
        code: 'step0()',
        members: `${Array.from({ length: 14 }, (_, n) => `fun step${n}() { step${n + 1}() }`).join('\n')}\nfun step14() { if (done) stopSelf() }`,
      },
    ],
    [
      'a media button while nothing plays',
      {
        components: `<service android:name=".Sync" android:foregroundServiceType="mediaPlayback">
            <intent-filter><action android:name="android.intent.action.MEDIA_BUTTON" /></intent-filter></service>
          <receiver android:name="androidx.media.session.MediaButtonReceiver">
            <intent-filter><action android:name="android.intent.action.MEDIA_BUTTON" /></intent-filter></receiver>`,
        code: `if (intent?.action == Intent.ACTION_MEDIA_BUTTON && track == null) ${LEAVE} ${MARK}\n${PROMOTE}`,
        members: 'private var track: Track? = null\nfun load(it: Track) { track = it }',
      },
    ],
  ])('%s', (_, example) => expectFindings(app(example)));

  test('a command that needs another start before it is only a hint', async () => {
    const main = `${start('.setAction("play")')}\n${start('.setAction("pause")')} ${MARK}`;
    const [finding] = await expectFindings(app({ main, code: BY_ACTION }));
    expect(finding).toMatchObject({ severity: 'hint', message: expect.stringContaining('unless') });
  });
});

describe('a start that is answered', () => {
  test.each([
    ['the extra is sent', { main: start('.putExtra("id", 1)'), code: NEEDS_EXTRA }],
    ['the extra may be among others', { main: start('.putExtras(bundle)'), code: NEEDS_EXTRA }],
    ['a return because it runs already', { code: `if (running) ${LEAVE}\n${PROMOTE}`, members: 'var running = false' }],
    ['a return for a null that never comes', { code: `if (manager() == null) ${LEAVE}\n${PROMOTE}` }],
    [
      'a stop after a lambda that may run at once',
      { code: `ui.ifPresent { ${PROMOTE} }\nif (queue.isEmpty()) stopSelf()` },
    ],
    ['a return after the call', { code: `${PROMOTE}\nif (!prefs.enabled) ${LEAVE}\nwork()` }],
    ['the call in onCreate', { code: `if (!prefs.enabled) ${LEAVE}`, members: `override fun onCreate() = ${PROMOTE}` }],
    ['a call for each case', { code: `if (prefs.quiet) ${PROMOTE}\nif (!prefs.quiet) ${PROMOTE}` }],
    [
      'the same test before the start',
      { main: `if (prefs.enabled) ${start()}`, code: `if (!prefs.enabled) ${LEAVE}\n${PROMOTE}` },
    ],
    [
      "a listener's call",
      { code: `if (prefs.resumes) {\nplayer.play()\n${LEAVE}\n}\n${PROMOTE}`, members: `fun onPlaying() = ${PROMOTE}` },
    ],
    [
      'a command sent only while it runs',
      { main: `${start('.setAction("play")')}\nif (isPlaying) ${start('.setAction("pause")')}`, code: BY_ACTION },
    ],
    [
      'a stop that follows stopForeground',
      { members: `override fun onCreate() = ${PROMOTE}\nfun onDone() {\nstopForeground(true)\nstopSelf()\n}` },
    ],
    [
      'a flag that stopForeground clears',
      {
        code: `if (!shown) {\n${PROMOTE}\nshown = true\n}`,
        members: 'private var shown = false\nfun onPaused() {\nstopForeground(false)\nshown = false\n}',
      },
    ],
    ['a test for the level that the app targets', { target: 37, code: `if (Build.VERSION.SDK_INT >= 37) ${PROMOTE}` }],
  ])('%s', (_, example) => expectFindings(app(example)));
});

describe('a derived run', () => {
  async function derived(example) {
    const [survey] = await openApp(app(example)).apps.surveys();
    const run = runOf(survey, survey.services[0], 'en');
    return {
      faults: simulate(run.scenario).steps.flatMap(({ faults = [] }) => faults),
      assumed: run.app.facts.filter(({ unknown }) => unknown).map(({ setting }) => setting),
    };
  }

  test('follows a service that is held in a reference', async () => {
    const { faults, assumed } = await derived({
      code: 'Banner.raise()',
      members: 'override fun onCreate() { Banner.owner = SoftReference(this) }',
      files: {
        'Banner.kt':
          'object Banner {\nvar owner: SoftReference<Service>? = null\nfun raise() { owner?.get()?.startForeground(1, n) }\n}',
      },
    });
    expect([faults, assumed]).toEqual([[], []]);
  });

  test.each([
    ["a library's base class", { base: 'org.library.Base()' }, 'service.calls.onStartCommand'],
    ['a call in a listener', { members: `fun onPlaying() = ${PROMOTE}` }, 'service.calls.onStartCommand'],
    [
      'a type that is a placeholder',
      { code: PROMOTE, components: '<service android:name=".Sync" android:foregroundServiceType="${kind}" />' },
      'service.foregroundServiceType',
    ],
    [
      'a permission that a library may bring',
      {
        code: PROMOTE,
        permissions: [],
        files: { 'app/build.gradle': gradle(34, "dependencies { implementation 'org.library:player:1' }") },
      },
      'permissions',
    ],
    [
      'a target that is computed',
      { code: PROMOTE, components: '<service android:name=".Sync" />', target: 'pick()' },
      'targetSdk',
    ],
  ])('assumes the harmless case for %s, and says so', async (_, example, setting) => {
    const { faults, assumed } = await derived(example);
    expect(faults).toEqual([]);
    expect(assumed).toContain(setting);
  });

  test.each([
    ['no startForeground', {}, 'crash ForegroundServiceDidNotStartInTimeException'],
    ['no permission', { code: PROMOTE, permissions: [] }, 'crash SecurityException'],
  ])('crashes where the app has %s', async (_, example, fault) => {
    expect((await derived(example)).faults).toContain(fault);
  });
});

test("a service whose base class is a library's is reported as not read in full", async () => {
  const { apps } = await openApp(app({ base: 'org.library.Base()' })).apps.check('en');
  expect(apps[0].services[0].unread).toContain('extends org.library.Base');
});
