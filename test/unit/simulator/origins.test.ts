// Calls that no activity makes, and the app as a package. The expected values are model-labelled from the source.
import { expect, test } from 'vitest';
import { last, observe, reasons, run } from '../../support/observe';

const IDLE = ['background', 61_000];
const STARTED = 'onCreate onStartCommand(a, 0, 1)';
const NOT_ALLOWED = 'ForegroundServiceStartNotAllowedException';
const promoting = (type) => ({ foregroundServiceType: type, calls: { onStartCommand: ['startForeground'] } });

test.each([
  ['receiver', false],
  ['inexactAlarm', false],
  ['job', false],
  ['exactAlarm', true],
  ['notification', true],
  ['pushMessage', true],
])('an idle app woken by %s is exempt: %s', (from, isExempt) => {
  const start = (action) => last({ api: 33 }, ...IDLE, { do: action, from });
  expect(start('startService')).toBe(isExempt ? STARTED : 'throws BackgroundServiceStartNotAllowedException');
  expect(start('startForegroundService')).toBe(isExempt ? STARTED : `throws ${NOT_ALLOWED}`);
});

test('a minute after its exemption ends, the app is idle again', () => {
  const seen = observe({ api: 28 }, ...IDLE, { do: 'startService', from: 'exactAlarm' }, 69_000, 2000);
  expect(seen.slice(-2)).toEqual(['', 'onDestroy']);
});

test.each([
  [25, STARTED],
  [30, 'throws IllegalStateException'],
  [31, STARTED],
])('API %i: startService at boot and after an update', (api, expected) => {
  expect(last({ api }, 'reboot', { do: 'startService', from: 'boot' })).toBe(expected);
  expect(last({ api }, 'update', { do: 'startService', from: 'packageReplaced' })).toBe(expected);
});

test.each([
  [34, 'dataSync', STARTED],
  [35, 'dataSync', `${STARTED} crash ${NOT_ALLOWED}`],
  [35, 'specialUse', STARTED],
  [35, 'location', `${STARTED} crash SecurityException`],
])('target %i: a %s service at boot', (targetSdk, type, expected) => {
  const start = { do: 'startForegroundService', from: 'boot' };
  expect(last({ targetSdk, service: promoting(type) }, 'reboot', start)).toBe(expected);
});

test('before target 34, a camera service from the background runs without its camera', () => {
  const start = { do: 'startForegroundService', from: 'exactAlarm' };
  expect(reasons({ targetSdk: 33, service: promoting('camera') }, ...IDLE, start)).toContain('accessWithheld');
});

test('a job may bind, and a receiver may not', () => {
  expect(last({}, { do: 'bindService', from: 'job' })).toBe('onCreate onBind(a) onServiceConnected');
  expect(last({}, { do: 'bindService', from: 'receiver' })).toBe('throws ReceiverCallNotAllowedException');
});

test('a PendingIntent that is refused or finds nothing is lost without an exception', () => {
  const send = { do: 'startService', pendingIntent: true };
  for (const { steps, events } of [run({ service: { declared: false } }, send), run({}, ...IDLE, send)]) {
    expect(steps.at(-1)).toEqual({});
    expect(events.at(-1).reason.id).toBe('pendingIntentLost');
  }
});

test('an app that is exempt from battery optimisation never goes idle', () => {
  const seen = observe({ ignoresBatteryOptimizations: true }, 'startService', ...IDLE, 'startForegroundService');
  expect(seen.slice(-2)).toEqual(['', 'onStartCommand(a, 0, 2)']);
});

test.each([
  [25, {}, STARTED],
  [26, {}, 'throws IllegalArgumentException'],
  [26, { permission: 'android.permission.BIND_JOB_SERVICE' }, ''],
  [26, { permission: 'android.permission.BIND_JOB_SERVICE', declared: false }, 'throws IllegalArgumentException'],
])('API %i: enqueueWork to %j', (api, service, expected) => {
  expect(last({ api, service }, 'enqueueWork')).toBe(expected);
});

test.each([
  [{ service: { process: 'remote' } }, true],
  [{ service: { intentFilter: true } }, true],
  [{ service: { intentFilter: true }, targetSdk: 30 }, false],
  [{ service: { intentFilter: true, exported: false } }, false],
])('installing %j fails: %s', (settings, fails) => {
  expect(last(settings, 'install')).toBe(fails ? 'INSTALL_PARSE_FAILED_MANIFEST_MALFORMED' : '');
});

test('no client survives a reboot to hear of it', () => {
  const settings = { clients: { B: { app: 'other' } }, service: { exported: true } };
  const bind = { do: 'bindService', by: 'B' };
  expect(observe(settings, bind, 'reboot', 5000, bind).slice(1)).toEqual([
    '',
    '',
    'onCreate onBind(a) onServiceConnected',
  ]);
});

test.each([
  [29, 'true'],
  [30, 'false'],
])('target %i: binding to an app that the manifest does not query gives %s', (targetSdk, result) => {
  const settings = { targetSdk, clients: { B: { app: 'other', queries: false } }, service: { exported: true } };
  expect(run(settings, { do: 'bindService', by: 'B' }).steps[0].result).toBe(result);
});

test("a client in another process of the app outlives the service's, and gets a proxy", () => {
  const bind = { do: 'bindService', by: 'B' };
  expect(observe({ clients: { B: { process: ':ui' } } }, bind, 'kill', 1000).slice(1)).toEqual([
    'onServiceDisconnected',
    'onCreate onBind(a) onServiceConnected',
  ]);
  expect(last({ clients: { B: { process: ':ui', castsBinder: true } } }, bind)).toContain('crash ClassCastException');
});

test('what onStartCommand does may depend on the intent', () => {
  const service = { calls: { onStartCommand: ['throw'] }, intents: { stop: { calls: ['stopSelf'] } } };
  expect(last({ service }, { do: 'startService', intent: 'stop' })).toBe(
    'onCreate onStartCommand(stop, 0, 1) onDestroy',
  );
});

test('passing the type none is refused from target 34', () => {
  const service = { foregroundServiceType: 'dataSync', startForegroundType: 'none' };
  const promote = (targetSdk) => last({ targetSdk, service }, 'startService', 'startForeground');
  expect([promote(33), promote(34)]).toEqual(['', 'throws InvalidForegroundServiceTypeException']);
});
