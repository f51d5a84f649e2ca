// Behaviour that no recording covers. The expected values are model-labelled from each release's source.
import { expect, test } from 'vitest';
import { simulate } from '../../../server/src/simulator/simulate';
import { last, observe, scenarioOf } from '../../support/observe';

const atOnce = (action, more = {}) => ({ do: action, settle: false, ...more });
const remote = { process: ':remote' };
const HOUR = 3_600_000;

test.each([
  [21, 'onCreate onStartCommand(a, 0, 1)'],
  [23, 'onCreate onStartCommand(a, 0, 1) onDestroy'],
])('API %i: a stop while the process starts', (api, expected) => {
  expect(last({ api, service: remote }, atOnce('startService'), 'stopService')).toBe(expected);
});

test.each([
  [23, 'onCreate onBind(a) onServiceConnected'],
  [24, ''],
  [29, ''],
  [30, 'onCreate onBind(a) onServiceConnected'],
])('API %i: one of two clients unbinds while the process starts', (api, expected) => {
  const steps = [atOnce('bindService'), atOnce('bindService', { connection: 'c2' }), 'unbindService'];
  expect(last({ api, service: remote }, ...steps)).toBe(expected);
});

test.each([
  [25, 'onServiceDisconnected'],
  [26, 'onServiceDisconnected onBindingDied'],
  [30, 'onServiceDisconnected onBindingDied onNullBinding'],
  [31, 'onServiceDisconnected onBindingDied'],
])('API %i: a service is stopped under a connection', (api, expected) => {
  const steps = ['startService', { do: 'bindService', flags: [] }, 'stopService'];
  expect(last({ api }, ...steps)).toBe(`onUnbind(a) onDestroy ${expected}`);
});

test.each([
  [27, 5000, 'onDestroy anr crash RemoteServiceException'],
  [31, 10_000, 'onDestroy anr crash ForegroundServiceDidNotStartInTimeException'],
  [33, 30_000, 'onDestroy crash ForegroundServiceDidNotStartInTimeException'],
])('API %i: the startForeground deadline is %i ms', (api, deadline, expected) => {
  expect(observe({ api }, 'startForegroundService', deadline - 1, 1).slice(1)).toEqual(['', expected]);
});

test.each([
  [26, 2],
  [27, 16],
  [34, 16],
])('API %i: a crash loop under a wait of years ends after %i crashes', (api, crashes) => {
  const service = { ...remote, nullIntent: 'crash' };
  expect(last({ api, service }, 'startService', 'kill', 100_000 * HOUR).match(/crash/g)).toHaveLength(crashes);
});

test('a start that keeps crashing is retried twice and then dropped', () => {
  const service = { ...remote, calls: { onStartCommand: ['throw'] } };
  expect(last({ api: 34, service }, 'startService', 10 * HOUR).match(/onStartCommand\(.*?\)/g)).toEqual([
    'onStartCommand(a, 2, 1)',
    'onStartCommand(a, 2, 1)',
  ]);
});

test('a start is redelivered five times and then dropped', () => {
  const rounds = Array.from({ length: 6 }, () => ['kill', 1000 * HOUR]).flat();
  const service = { ...remote, onStartCommand: 'START_REDELIVER_INTENT' };
  const steps = rounds.map((step, index) => (step === 'kill' ? step : step * 3 ** (index / 2 - 0.5)));
  const seen = observe({ api: 28, service }, 'startService', ...steps);
  expect(seen.filter((it) => it.includes('(a, 1, 1)'))).toHaveLength(5);
});

test('a refused start leaves a record, so stopService returns true', () => {
  const steps = [{ do: 'background' }, { do: 'wait', ms: 61_000 }, { do: 'startService' }, { do: 'stopService' }];
  expect(simulate({ version: 1, api: 28, steps }).steps.at(-1)).toEqual({ result: 'true' });
});

test("another app's binding keeps the app from going idle", () => {
  const settings = { api: 30, clients: { B: { app: 'other' } }, service: { exported: true } };
  const steps = ['startService', { do: 'bindService', by: 'B' }, 'background', HOUR, { do: 'unbindService', by: 'B' }];
  expect(observe(settings, ...steps, 61_000).slice(-2)).toEqual(['onUnbind(a)', 'onDestroy']);
});

test('a foreground service may be started for 5 s after the app leaves the screen', () => {
  expect(last({ api: 31 }, 'background', 4000, 'startForegroundService')).toContain('onCreate');
  expect(last({ api: 31 }, 'background', 6000, 'startForegroundService')).toContain('throws');
});

test('a type may need a second permission', () => {
  const permissions = ['FOREGROUND_SERVICE', 'FOREGROUND_SERVICE_CAMERA'];
  const promote = (held) =>
    last(
      { api: 34, permissions: held, service: { foregroundServiceType: 'camera' } },
      'startService',
      'startForeground',
    );
  expect(promote(permissions)).toBe('throws SecurityException');
  expect(promote([...permissions, 'android.permission.CAMERA'])).toBe('');
});

test('a type that the manifest lacks throws, and leaves the deadline running', () => {
  const service = { foregroundServiceType: 'dataSync', startForegroundType: 'location' };
  expect(observe({ api: 29, service }, 'startForegroundService', 'startForeground', 10_000).slice(1)).toEqual([
    'throws IllegalArgumentException',
    'onDestroy anr crash RemoteServiceException',
  ]);
});

test('a spent dataSync budget refuses startForeground until the user opens the app', () => {
  const service = { exported: true, foregroundServiceType: 'dataSync', calls: { onTimeout: ['stopSelf'] } };
  const settings = { api: 35, clients: { B: { app: 'other' } }, service };
  const steps = ['startService', 'startForeground', 'background', 7 * HOUR, { do: 'startForegroundService', by: 'B' }];
  expect(observe(settings, ...steps, 'startForeground', 'foreground', 'startForeground').slice(3)).toEqual([
    'onTimeout onDestroy',
    'onCreate onStartCommand(a, 0, 1)',
    'throws ForegroundServiceStartNotAllowedException',
    '',
    '',
  ]);
});

test('an exception from a call inside a callback crashes the process', () => {
  const service = { calls: { onCreate: ['startForeground'] } };
  expect(last({ api: 34, service }, 'startService')).toBe('onCreate crash MissingForegroundServiceTypeException');
});

test('an uncaught exception crashes the client', () => {
  expect(last({}, { do: 'unbindService', uncaught: true })).toBe(
    'throws IllegalArgumentException crash IllegalArgumentException',
  );
});

test('opening the app again restarts its sticky service before the activity acts', () => {
  expect(last({}, 'startService', 'kill', 'startService')).toBe(
    'onCreate onStartCommand(null, 0, 2) onStartCommand(a, 0, 3)',
  );
});

test('names from Object.prototype are ordinary names', () => {
  const bind = { do: 'bindService', by: 'constructor', connection: '__proto__' };
  expect(last({ clients: {} }, bind)).toBe('onCreate onBind(a) onServiceConnected');
});

test.each([
  [24, 'onServiceDisconnected'],
  [25, ''],
])('API %i: a client unbinds while the news of a death is queued', (api, expected) => {
  expect(last({ api, service: remote }, 'bindService', atOnce('kill'), 'unbindService')).toBe(expected);
});

test.each([
  [22, ['remote']],
  [23, ['app', 'remote']],
])('API %i: a task is removed beside a foreground service in another process', (api, survivors) => {
  const { states } = simulate(scenarioOf({ api, service: remote }, 'startService', 'startForeground', 'removeTask'));
  expect(states.at(-1).running).toEqual(survivors);
});
