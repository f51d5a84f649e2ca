// Turns the press of an action's button into a step of the scenario.
import {
  type BIND_FLAGS,
  SECOND,
  STEP_DEFAULTS,
  type Action,
  type Origin,
  type Scenario,
  type ScenarioStep,
} from '../../../server/src/protocol/simulator';

/** The client that stands for another app. */
export const OUTSIDER = 'X';

/** The client that stands for an activity in a process of its own. */
export const SEPARATE = 'P';

type BindFlag = (typeof BIND_FLAGS)[number];

const CLIENTS: Scenario['clients'] = { [OUTSIDER]: { app: 'other' }, [SEPARATE]: { process: ':ui' } };
const CONNECTIONS: Record<string, string> = { A: 'c1', B: 'c2', [SEPARATE]: 'p1', [OUTSIDER]: 'x1' };

/** The choices that go into a step. */
export interface StepOptions {
  by: string;
  intent: string;
  from: Origin;
  autoCreate: boolean;
  /** Passed to bindService beside BIND_AUTO_CREATE. */
  flag?: BindFlag;
  startId?: number;
  waitMs: number;
}

export const USUAL_OPTIONS: StepOptions = {
  by: STEP_DEFAULTS.by,
  intent: STEP_DEFAULTS.intent,
  from: 'activity',
  autoCreate: true,
  waitMs: 5 * SECOND,
};

export function stepFor(action: Action, options: StepOptions, { steps }: Scenario): ScenarioStep {
  const from = options.from === 'activity' ? undefined : options.from;
  const by = unlessDefault('by', options.by);
  const intent = unlessDefault('intent', options.intent);
  const earlier = steps.findLast((step) => step.do === 'bindService' && unlessDefault('by', step.by) === by);
  const connection =
    earlier?.do === 'bindService' ? earlier.connection : unlessDefault('connection', CONNECTIONS[options.by]);
  switch (action) {
    case 'startService':
    case 'startForegroundService':
      return from ? { do: action, from, intent } : { do: action, by, intent };
    case 'enqueueWork':
      return { do: action, by, intent };
    case 'bindService':
      return { do: action, by, intent, connection, flags: flagsOf(options) };
    case 'unbindService':
      return { do: action, by, connection };
    case 'stopService':
      return from ? { do: action, from } : { do: action, by };
    case 'finish':
      return { do: action, by };
    case 'stopSelf':
      return { do: action, startId: options.startId };
    case 'wait':
      return { do: action, ms: options.waitMs };
    default:
      return { do: action };
  }
}

function flagsOf({ autoCreate, flag }: StepOptions): BindFlag[] | undefined {
  if (autoCreate) return flag && ['BIND_AUTO_CREATE', flag];
  return flag ? [flag] : [];
}

/** The scenario with what it must say about the client that makes a step. */
export function withClientOf(step: ScenarioStep, scenario: Scenario): Scenario {
  const name = 'by' in step ? step.by : undefined;
  const settings = name && CLIENTS?.[name];
  return settings ? { ...scenario, clients: { [name]: settings, ...scenario.clients } } : scenario;
}

/** Leaves out what the format assumes, so that a saved run reads like one written by hand. */
function unlessDefault(key: keyof typeof STEP_DEFAULTS, value: string | undefined): string | undefined {
  return value === STEP_DEFAULTS[key] ? undefined : value;
}
