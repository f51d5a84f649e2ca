import fc from 'fast-check';
import { SCRIPTED_CALLBACKS, SERVICE_CALLS, START_RESULTS } from '../../server/src/simulator/scenario';
import { simulate } from '../../server/src/simulator/simulate';

const some = (...values) => fc.constantFrom(...values);
const optionalKeys = (shape, ...requiredKeys) => fc.record(shape, { requiredKeys, noNullPrototype: true });

const client = { by: some('A', 'A', 'B', 'X'), settle: some(true, true, false) };
const intent = some('a', 'a', 'b');
const connection = some('c1', 'c2');
const step = fc.oneof(
  optionalKeys({ do: some('startService', 'startService', 'startForegroundService'), intent, ...client }, 'do'),
  optionalKeys({ do: some('bindService'), intent, connection, flags: some([]), ...client }, 'do'),
  optionalKeys({ do: some('unbindService'), connection, uncaught: fc.boolean(), ...client }, 'do'),
  optionalKeys({ do: some('stopService', 'finish'), ...client }, 'do'),
  optionalKeys({ do: some('stopSelf'), startId: fc.nat(4), settle: client.settle }, 'do'),
  fc.record({ do: some('startForeground', 'stopForeground', 'background', 'foreground', 'kill', 'crash') }),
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
  nullIntent: some('ignore', 'crash'),
  calls: fc.dictionary(some(...SCRIPTED_CALLBACKS), calls, { maxKeys: 1, noNullPrototype: true }),
});

/** Random scenarios on any release, without the steps that cannot happen. */
export const anyScenario = optionalKeys(
  {
    version: some(1),
    api: fc.integer({ min: 21, max: 36 }),
    targetSdk: some(25, 30, 36),
    clients: some({ X: { app: 'other' }, B: { castsBinder: true } }),
    service,
    steps: fc.array(step, { maxLength: 30, size: 'max' }),
  },
  ...['version', 'api', 'clients', 'service', 'steps'],
).map(withoutImpossibleSteps);

function withoutImpossibleSteps(scenario) {
  const { problem } = simulate(scenario);
  return problem ? withoutImpossibleSteps({ ...scenario, steps: scenario.steps.toSpliced(problem.step, 1) }) : scenario;
}
