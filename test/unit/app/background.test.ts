// What wakes an app in the background, foreground workers, unbinding and blocking calls.
import { describe, expect, test } from 'vitest';
import { expectFindings, kotlinActivity, kotlinOnStart, kotlinService } from '../../support/app';

const filter = (action) => `<intent-filter><action android:name="${action}" /></intent-filter>`;

describe('a foreground start in a receiver', () => {
  const START = 'context.startForegroundService(Intent(context, Sync::class.java))';
  const FOUND = `${START} // ! foreground-start-from-background`;
  const app = (code, action, main = '') => ({
    components: `<service android:name=".Sync" android:foregroundServiceType="mediaPlayback" />
      <receiver android:name=".Wake">${action ? filter(action) : ''}</receiver>`,
    permissions: ['FOREGROUND_SERVICE', 'FOREGROUND_SERVICE_MEDIA_PLAYBACK'],
    files: {
      'Main.kt': kotlinActivity(main),
      'Wake.kt': `class Wake : BroadcastReceiver() {\noverride fun onReceive(context: Context, intent: Intent) {\n${code}\n}\n}`,
      'Sync.kt': kotlinService('override fun onCreate() = startForeground(1, n)'),
    },
  });
  const alarm = (method) =>
    `alarms.${method}(AlarmManager.RTC_WAKEUP, at, PendingIntent.getBroadcast(this, 0, Intent(this, Wake::class.java), 0))`;
  const MOUNTED = 'android.intent.action.MEDIA_MOUNTED';

  test.each([
    ['is refused for an ordinary broadcast', app(FOUND, MOUNTED)],
    ['is refused for an inexact alarm', app(FOUND, undefined, alarm('set'))],
    ['is allowed for an exact alarm', app(START, undefined, alarm('setExact'))],
    ['is allowed at boot', app(START, 'android.intent.action.BOOT_COMPLETED')],
    ['is never made for a broadcast that manifests do not get', app(START, 'android.net.conn.CONNECTIVITY_CHANGE')],
    ['is not made for another action', app(`if (intent.action == Intent.ACTION_BOOT_COMPLETED) ${START}`, MOUNTED)],
    ['may go to a service that runs already', app(`if (Sync.isRunning) ${START}`, MOUNTED)],
    ['may be caught', app(`try { ${START} } catch (e: ForegroundServiceStartNotAllowedException) {}`, MOUNTED)],
    ['may follow a test for leave', app(`if (!power.isIgnoringBatteryOptimizations(name)) return\n${START}`, MOUNTED)],
  ])('%s', (_, example) => expectFindings(example));
});

test("a widget's update may not start a service", () =>
  expectFindings({
    components: `<service android:name=".Sync" />
      <receiver android:name=".Tile">${filter('android.appwidget.action.APPWIDGET_UPDATE')}</receiver>`,
    files: {
      'Sync.kt': kotlinService(),
      'Tile.kt': `class Tile : AppWidgetProvider() {
        override fun onUpdate(context: Context, manager: AppWidgetManager, ids: IntArray) {
          context.startService(Intent(context, Sync::class.java)) // ! background-start
        }
      }`,
    },
  }));

test('an Intent that is aimed anew and forwarded names its service', () =>
  expectFindings({
    components: '',
    files: {
      'Sync.kt': kotlinService(),
      'Relay.kt': `fun relay(context: Context, intent: Intent) {
        intent.setClass(context, Sync::class.java)
        context.startService(intent) // ! undeclared-service
      }`,
    },
  }));

describe('a foreground worker', () => {
  const HOST =
    '<service android:name="androidx.work.impl.foreground.SystemForegroundService" android:foregroundServiceType="dataSync" />';
  const TYPE = ', ServiceInfo.FOREGROUND_SERVICE_TYPE_DATA_SYNC';
  const app = (type, mark, components, permissions = ['FOREGROUND_SERVICE_DATA_SYNC']) => ({
    components,
    permissions,
    files: {
      'Tally.kt': `import androidx.work.CoroutineWorker
import androidx.work.ForegroundInfo
class Tally : CoroutineWorker() {
  override suspend fun doWork() = setForeground(getForegroundInfo())
  override suspend fun getForegroundInfo() = ForegroundInfo(1, n${type}) ${mark}
}`,
    },
  });
  test.each([
    ['needs a type', app('', '// ! missing-foreground-type', HOST)],
    ["needs it on WorkManager's service", app(TYPE, '// ! missing-foreground-type', '')],
    ['needs its permission', app(TYPE, '// ! missing-foreground-permission', HOST, [])],
    ['is fine with all three', app(TYPE, '', HOST)],
  ])('%s', (_, example) => expectFindings(example));
});

describe('an unbind', () => {
  const BIND = 'bindService(Intent(this, Sync::class.java), link, BIND_AUTO_CREATE)';
  const app = (members) => ({
    files: {
      'Sync.kt': kotlinService(),
      'Main.kt': `class Main : Activity() {\nprivate var bound = false\nprivate val link = object : ServiceConnection {}\n${members}\n}`,
    },
  });
  const onCreate = (code) => `override fun onCreate(state: Bundle?) {\n${code}\n}`;
  const RELEASE = 'if (bound) unbindService(link)';
  test.each([
    [
      'throws after a bind that may be skipped',
      `${onCreate(`if (prefs.syncs) ${BIND}`)}\noverride fun onDestroy() = unbindService(link) // ! not-registered`,
    ],
    [
      'throws behind a flag that is never cleared',
      `${onCreate(`${BIND}\nbound = true`)}\noverride fun onStop() { ${RELEASE} } // ! not-registered`,
    ],
    [
      'throws behind a flag that another unbind leaves set',
      `${onCreate(`bound = ${BIND}`)}\nfun quit() = unbindService(link)\noverride fun onDestroy() { ${RELEASE} } // ! not-registered`,
    ],
    [
      'is safe behind a flag that it clears',
      `${onCreate(`bound = ${BIND}`)}\noverride fun onStop() {\n${RELEASE}\nbound = false\n}`,
    ],
    ['is safe in a catch', `${onCreate(BIND)}\noverride fun onStop() { runCatching { unbindService(link) } }`],
  ])('%s', (_, members) => expectFindings(app(members)));
});

describe('blocking work', () => {
  const REQUEST = 'client.newCall(request).execute()';
  const app = (code, members = '') => ({
    files: { 'Sync.kt': kotlinService(`${kotlinOnStart(`${code}\nreturn START_NOT_STICKY`)}\n${members}`) },
  });
  test.each([
    ['is found in a helper', app('fetch()', `fun fetch() {\n${REQUEST} // ! blocking-call\n}`)],
    ['is fine on a thread', app(`thread { ${REQUEST} }`)],
  ])('%s', (_, example) => expectFindings(example));

  test('a run that needs a longer wait than the code shows says so', async () => {
    const [{ run }] = await expectFindings(app('Thread.sleep(3000) // ! blocking-call'));
    expect(run.app.facts).toContainEqual(expect.objectContaining({ unknown: true, underlies: ['ANR'] }));
  });
});
