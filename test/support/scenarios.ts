import fc from 'fast-check';
import {
  ORIGINS,
  SCRIPTED_CALLBACKS,
  SERVICE_CALLS,
  SLOW_CALLBACKS,
  START_RESULTS,
} from '../../server/src/simulator/scenario';
import { simulate } from '../../server/src/simulator/simulate';

const some = (...values) => fc.constantFrom(...values);
const optionalKeys = (shape, ...requiredKeys) => fc.record(shape, { requiredKeys, noNullPrototype: true });

const client = { by: some('A', 'A', 'B', 'X', 'P', 'Y'), settle: some(true, true, false) };
const intent = some('a', 'a', 'b');
const connection = some('c1', 'c2');
const origin = some(...ORIGINS);
const step = fc.oneof(
  optionalKeys({ do: some('startService', 'startService', 'startForegroundService'), intent, ...client }, 'do'),
  optionalKeys(
    {
      do: some('bindService'),
      intent,
      connection,
      flags: some([], ['BIND_AUTO_CREATE', 'BIND_WAIVE_PRIORITY'], ['BIND_AUTO_CREATE', 'BIND_IMPORTANT']),
      ...client,
    },
    'do',
  ),
  optionalKeys({ do: some('unbindService'), connection, uncaught: fc.boolean(), ...client }, 'do'),
  optionalKeys({ do: some('stopService', 'finish'), ...client }, 'do'),
  optionalKeys({ do: some('stopSelf'), startId: fc.nat(4), settle: client.settle }, 'do'),
  fc.record({ do: some('startForeground', 'stopForeground', 'background', 'foreground', 'kill', 'crash') }),
  optionalKeys({ do: some('removeTask', 'removeTask', 'forceStop', 'update', 'reboot'), settle: client.settle }, 'do'),
  fc.oneof(
    optionalKeys(
      { do: some('startService', 'startForegroundService'), from: origin, pendingIntent: some(true) },
      'do',
      'from',
    ),
    fc.record({ do: some('bindService', 'stopService'), from: origin, uncaught: fc.boolean() }),
    fc.record({ do: some('enqueueWork', 'scheduleJob') }),
  ),
  fc.record({ do: some('wait'), ms: some(500, 1500, 12_000, 45_000, 200_000, 22_000_000) }),
);

const calls = fc.array(some(...SERVICE_CALLS), { maxLength: 2 });
const service = optionalKeys({
  base: some('Service', 'IntentService'),
  process: some(':remote'),
  onStartCommand: some(...START_RESULTS),
  onBind: some('binder', 'none'),
  onUnbind: fc.boolean(),
  redelivery: fc.boolean(),
  exported: some(true),
  foregroundServiceType: some('dataSync', 'shortService', 'camera|location'),
  stopWithTask: fc.boolean(),
  takesMs: fc.dictionary(some(...SLOW_CALLBACKS), some(700, 25_000, 250_000), { maxKeys: 1, noNullPrototype: true }),
  intents: some({ b: { calls: ['stopSelf'], returns: 'START_NOT_STICKY' } }),
  nullIntent: some('ignore', 'crash'),
  calls: fc.dictionary(some(...SCRIPTED_CALLBACKS), calls, { maxKeys: 1, noNullPrototype: true }),
});

/** Random scenarios on any release, without the steps that cannot happen. */
export const anyScenario = optionalKeys(
  {
    version: some(1),
    api: fc.integer({ min: 21, max: 36 }),
    targetSdk: some(25, 30, 36),
    ignoresBatteryOptimizations: some(false, false, true),
    clients: some({
      B: { castsBinder: true },
      P: { process: ':remote' },
      X: { app: 'other' },
      Y: { app: 'other', queries: false },
    }),
    service,
    steps: fc.array(step, { maxLength: 30, size: 'max' }),
  },
  ...['version', 'api', 'clients', 'service', 'steps'],
).map(withoutImpossibleSteps);

function withoutImpossibleSteps(scenario) {
  const { problem } = simulate(scenario);
  return problem ? withoutImpossibleSteps({ ...scenario, steps: scenario.steps.toSpliced(problem.step, 1) }) : scenario;
}
