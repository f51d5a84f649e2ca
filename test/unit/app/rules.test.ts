// For each rule, a failing example in each language, the one edit that corrects it, and the fault that its run reaches.
import { describe, expect, test } from 'vitest';
import { RULE_IDS } from '../../../server/src/protocol/app';
import { simulate } from '../../../server/src/simulator/simulate';
import {
  corrected,
  expectFindings,
  javaActivity,
  javaOnStart,
  javaService,
  kotlinActivity,
  kotlinOnStart,
  kotlinService,
} from '../../support/app';

const FOREGROUND = ['FOREGROUND_SERVICE', 'FOREGROUND_SERVICE_DATA_SYNC'];
const DATA_SYNC = '<service android:name=".Sync" android:foregroundServiceType="dataSync" />';
const JAVA_CONNECTION = (code = '') => `private final ServiceConnection connection = new ServiceConnection() {
  public void onServiceConnected(ComponentName name, IBinder binder) {
    ${code}
  }
  public void onServiceDisconnected(ComponentName name) {}
};`;
const KOTLIN_CONNECTION = (code = '') => `private val connection = object : ServiceConnection {
  override fun onServiceConnected(name: ComponentName, binder: IBinder) {
    ${code}
  }
  override fun onServiceDisconnected(name: ComponentName) {}
}`;
const promoting = (mark) => ({
  Java: {
    'Sync.java': javaService(javaOnStart(`startForeground(1, notification()); ${mark}\nreturn START_NOT_STICKY;`)),
  },
  Kotlin: {
    'Sync.kt': kotlinService(kotlinOnStart(`startForeground(1, notification()) ${mark}\nreturn START_NOT_STICKY`)),
  },
});

const EXAMPLES = {
  'undeclared-service': {
    severity: 'error',
    components: '<!-- services -->',
    Java: {
      'Main.java': javaActivity('startService(new Intent(this, Sync.class)); // ! undeclared-service'),
      'Sync.java': javaService(),
    },
    Kotlin: {
      'Main.kt': kotlinActivity('startService(Intent(this, Sync::class.java)) // ! undeclared-service'),
      'Sync.kt': kotlinService(),
    },
    fix: ['<!-- services -->', '<service android:name=".Sync" />'],
    reaches: { result: 'null' },
  },
  'implicit-intent': {
    severity: 'error',
    Java: { 'Main.java': javaActivity('startService(new Intent("com.example.SYNC")); // ! implicit-intent') },
    Kotlin: { 'Main.kt': kotlinActivity('startService(Intent("com.example.SYNC")) // ! implicit-intent') },
    fix: ['SYNC")', 'SYNC").setPackage("com.example")'],
    reaches: { faults: ['crash IllegalArgumentException'] },
  },
  'null-intent': {
    severity: 'warning',
    Java: {
      'Sync.java': javaService(
        javaOnStart('String action = intent.getAction(); // ! null-intent\nreturn START_STICKY;'),
      ),
    },
    Kotlin: {
      'Sync.kt': kotlinService(
        'override fun onStartCommand(intent: Intent, flags: Int, startId: Int) = START_STICKY // ! null-intent',
      ),
    },
    fix: ['START_STICKY', 'START_REDELIVER_INTENT'],
    reaches: { faults: ['crash NullPointerException'] },
  },
  'missing-start-foreground': {
    severity: 'error',
    components: DATA_SYNC,
    permissions: FOREGROUND,
    Java: {
      'Main.java': javaActivity('startForegroundService(new Intent(this, Sync.class)); // ! missing-start-foreground'),
      'Sync.java': javaService(javaOnStart('work();\nreturn START_NOT_STICKY;')),
    },
    Kotlin: {
      'Main.kt': kotlinActivity(
        'ContextCompat.startForegroundService(this, Intent(this, Sync::class.java)) // ! missing-start-foreground',
      ),
      'Sync.kt': kotlinService(kotlinOnStart('work()\nreturn START_NOT_STICKY')),
    },
    fix: ['work()', 'startForeground(1, notification())'],
    reaches: { faults: ['crash ForegroundServiceDidNotStartInTimeException'] },
  },
  'missing-foreground-type': {
    severity: 'error',
    permissions: FOREGROUND,
    ...promoting('// ! missing-foreground-type'),
    fix: ['<service android:name=".Sync" />', DATA_SYNC],
    reaches: { faults: ['crash MissingForegroundServiceTypeException'] },
  },
  'missing-foreground-permission': {
    severity: 'error',
    components: DATA_SYNC,
    permissions: ['FOREGROUND_SERVICE', 'INTERNET'],
    ...promoting('// ! missing-foreground-permission'),
    fix: ['INTERNET', 'FOREGROUND_SERVICE_DATA_SYNC'],
    reaches: { faults: ['crash SecurityException'] },
  },
  'unhandled-timeout': {
    severity: 'warning',
    target: 35,
    components: DATA_SYNC,
    permissions: FOREGROUND,
    Java: {
      'Sync.java': javaService(`public void onCreate() { startForeground(1, notification()); }
        @Override public void onTimeout(int startId, int type) { giveUp(); } // ! unhandled-timeout`),
    },
    Kotlin: {
      'Sync.kt': kotlinService(`override fun onCreate() = startForeground(1, notification())
        override fun onTimeout(startId: Int, type: Int) { giveUp() } // ! unhandled-timeout`),
    },
    fix: ['giveUp()', 'stopSelf()'],
    reaches: { faults: ['crash ForegroundServiceDidNotStopInTimeException'] },
  },
  'leaked-connection': {
    severity: 'warning',
    Java: {
      'Main.java': javaActivity(
        'bindService(new Intent(this, Sync.class), connection, BIND_AUTO_CREATE); // ! leaked-connection',
        `${JAVA_CONNECTION()}\nprotected void onStop() { tidy(); }`,
      ),
      'Sync.java': javaService(),
    },
    Kotlin: {
      'Main.kt': kotlinActivity(
        'bindService(Intent(this, Sync::class.java), connection, BIND_AUTO_CREATE) // ! leaked-connection',
        `${KOTLIN_CONNECTION()}\noverride fun onStop() { tidy() }`,
      ),
      'Sync.kt': kotlinService(),
    },
    fix: ['tidy()', 'unbindService(connection)'],
    reaches: { faults: ['leak c1'] },
  },
  'local-binder-across-processes': {
    severity: 'error',
    components: '<service android:name=".Sync" android:process=":sync" />',
    Java: {
      'Main.java': javaActivity(
        'bindService(new Intent(this, Sync.class), connection, BIND_AUTO_CREATE);\nunbindService(connection);',
        JAVA_CONNECTION('Sync.Local local = (Sync.Local) binder; // ! local-binder-across-processes'),
      ),
      'Sync.java': javaService(
        'class Local extends Binder {}\npublic IBinder onBind(Intent intent) { return new Local(); }',
      ),
    },
    Kotlin: {
      'Main.kt': kotlinActivity(
        'bindService(Intent(this, Sync::class.java), connection, BIND_AUTO_CREATE)\nunbindService(connection)',
        KOTLIN_CONNECTION('val sync = (binder as Sync.Local).service // ! local-binder-across-processes'),
      ),
      'Sync.kt': kotlinService(
        'inner class Local : Binder() { val service get() = this@Sync }\noverride fun onBind(intent: Intent) = Local()',
      ),
    },
    fix: [' android:process=":sync"', ''],
    reaches: { faults: ['crash ClassCastException'] },
  },
  'unreachable-rebind': {
    severity: 'warning',
    Java: {
      'Sync.java': javaService(
        'public boolean onUnbind(Intent intent) { return false; }\npublic void onRebind(Intent intent) { resume(); } // ! unreachable-rebind',
      ),
    },
    Kotlin: {
      'Sync.kt': kotlinService(
        'override fun onUnbind(intent: Intent) = false\noverride fun onRebind(intent: Intent) { resume() } // ! unreachable-rebind',
      ),
    },
    fix: ['false', 'true'],
    reaches: { service: undefined, connections: { c1: ['onServiceConnected'] } },
  },
  'background-start': {
    severity: 'warning',
    components: `<service android:name=".Sync" />
      <receiver android:name=".Boot"><intent-filter><action android:name="android.intent.action.BOOT_COMPLETED" /></intent-filter></receiver>`,
    Java: {
      'Boot.java': `public class Boot extends BroadcastReceiver {
        public void onReceive(Context context, Intent intent) {
          context.startService(new Intent(context, Sync.class)); // ! background-start
        }
      }`,
    },
    Kotlin: {
      'Boot.kt': `class Boot : BroadcastReceiver() {
        override fun onReceive(context: Context, intent: Intent) {
          context.startService(Intent(context, Sync::class.java)) // ! background-start
        }
      }`,
    },
    fix: ['startService', 'startForegroundService'],
    reaches: { faults: ['crash IllegalStateException'] },
  },
  'invalid-process-name': {
    severity: 'error',
    components: '<service android:name=".Sync" android:process="sync" /> <!-- ! invalid-process-name -->',
    XML: {},
    fix: ['"sync"', '":sync"'],
    reaches: { faults: ['INSTALL_PARSE_FAILED_MANIFEST_MALFORMED'] },
  },
  'foreground-start-from-background': {
    severity: 'warning',
    components: `${DATA_SYNC}
      <receiver android:name=".Wake"><intent-filter><action android:name="org.other.PING" /></intent-filter></receiver>`,
    permissions: FOREGROUND,
    Java: {
      ...promoting('').Java,
      'Wake.java': `class Wake extends BroadcastReceiver { public void onReceive(Context context, Intent intent) {
        context.startForegroundService(new Intent(context, Sync.class)); // ! foreground-start-from-background
      } }`,
    },
    Kotlin: {
      ...promoting('').Kotlin,
      'Wake.kt': `class Wake : BroadcastReceiver() {
        override fun onReceive(context: Context, intent: Intent) {
          context.startForegroundService(Intent(context, Sync::class.java)) // ! foreground-start-from-background
        }
      }`,
    },
    fix: ['org.other.PING', 'android.intent.action.MY_PACKAGE_REPLACED'],
    reaches: { faults: ['crash ForegroundServiceStartNotAllowedException'] },
  },
  'start-foreground-in-background': {
    severity: 'warning',
    components: DATA_SYNC,
    permissions: FOREGROUND,
    Java: {
      'Main.java': javaActivity('startForegroundService(new Intent(this, Sync.class));'),
      'Sync.java': javaService(`void pause() { stopForeground(false); }
        ${javaOnStart('startForeground(1, n); // ! start-foreground-in-background\nreturn START_STICKY;')}`),
    },
    Kotlin: {
      'Main.kt': kotlinActivity('startForegroundService(Intent(this, Sync::class.java))'),
      'Sync.kt': kotlinService(`fun pause() = stopForeground(STOP_FOREGROUND_DETACH)
        ${kotlinOnStart('startForeground(1, n) // ! start-foreground-in-background\nreturn START_STICKY')}`),
    },
    fix: ['START_STICKY', 'START_NOT_STICKY'],
    reaches: { faults: ['crash ForegroundServiceStartNotAllowedException'] },
  },
  'not-registered': {
    severity: 'warning',
    Java: {
      'Sync.java': javaService(),
      'Main.java': javaActivity(
        'bindService(new Intent(this, Sync.class), connection, BIND_AUTO_CREATE);',
        `${JAVA_CONNECTION()}\nprotected void onPause() { unbindService(connection); } // ! not-registered`,
      ),
    },
    Kotlin: {
      'Sync.kt': kotlinService(),
      'Main.kt': kotlinActivity(
        'bindService(Intent(this, Sync::class.java), connection, BIND_AUTO_CREATE)',
        `${KOTLIN_CONNECTION()}\noverride fun onPause() = unbindService(connection) // ! not-registered`,
      ),
    },
    fix: ['onPause', 'onStop'],
    reaches: { faults: ['crash IllegalArgumentException'] },
  },
  'blocking-call': {
    severity: 'warning',
    Java: { 'Sync.java': javaService('public void onCreate() { SystemClock.sleep(30000); } // ! blocking-call') },
    Kotlin: { 'Sync.kt': kotlinService('override fun onCreate() = Thread.sleep(30000) // ! blocking-call') },
    fix: ['30000', '10'],
    reaches: { faults: ['anr'] },
  },
  'job-service-permission': {
    severity: 'error',
    components: '<service android:name=".Sync" /> <!-- ! job-service-permission -->',
    Java: {
      'Sync.java': javaService('', 'android.app.job.JobService'),
      'Main.java': javaActivity('jobs.schedule(new JobInfo.Builder(1, new ComponentName(this, Sync.class)).build());'),
    },
    Kotlin: {
      'Sync.kt': kotlinService('', 'android.app.job.JobService()'),
      'Main.kt': kotlinActivity('jobs.schedule(JobInfo.Builder(1, ComponentName(this, Sync::class.java)).build())'),
    },
    fix: ['".Sync"', '".Sync" android:permission="android.permission.BIND_JOB_SERVICE"'],
    reaches: { faults: ['crash IllegalArgumentException'] },
  },
};

describe.each(RULE_IDS)('%s', (rule) => {
  const { severity, fix, reaches, Java, Kotlin, XML, ...app } = EXAMPLES[rule];
  const languages = Object.entries({ Java, Kotlin, XML }).filter(([, files]) => files);

  test.each(languages)('is found in %s, and its run reaches the fault', async (_, files) => {
    const [finding] = await expectFindings({ ...app, files });
    expect(finding).toMatchObject({ rule, severity });
    expect({ service: undefined, ...simulate(finding.run.scenario).steps.at(-1) }).toMatchObject(reaches);
  });

  test.each(languages)('is gone once the %s is corrected', (_, files) =>
    expectFindings(corrected({ ...app, files }, fix)),
  );
});
