// Turns the press of an action's button into a step of the scenario.
import {
  SECOND,
  STEP_DEFAULTS,
  type Action,
  type Scenario,
  type ScenarioStep,
} from '../../../server/src/protocol/simulator';

/** The client that stands for another app. */
export const OUTSIDER = 'X';

const CONNECTIONS: Record<string, string> = { A: 'c1', B: 'c2', [OUTSIDER]: 'x1' };

/** The choices that go into a step. */
export interface StepOptions {
  by: string;
  intent: string;
  autoCreate: boolean;
  startId?: number;
  waitMs: number;
}

export const USUAL_OPTIONS: StepOptions = {
  by: STEP_DEFAULTS.by,
  intent: STEP_DEFAULTS.intent,
  autoCreate: true,
  waitMs: 5 * SECOND,
};

export function stepFor(action: Action, options: StepOptions, { steps }: Scenario): ScenarioStep {
  const by = unlessDefault('by', options.by);
  const intent = unlessDefault('intent', options.intent);
  const earlier = steps.findLast((step) => step.do === 'bindService' && unlessDefault('by', step.by) === by);
  const connection =
    earlier?.do === 'bindService' ? earlier.connection : unlessDefault('connection', CONNECTIONS[options.by]);
  switch (action) {
    case 'startService':
    case 'startForegroundService':
      return { do: action, by, intent };
    case 'bindService':
      return { do: action, by, intent, connection, flags: options.autoCreate ? undefined : [] };
    case 'unbindService':
      return { do: action, by, connection };
    case 'stopService':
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

/** Leaves out what the format assumes, so that a saved run reads like one written by hand. */
function unlessDefault(key: keyof typeof STEP_DEFAULTS, value: string | undefined): string | undefined {
  return value === STEP_DEFAULTS[key] ? undefined : value;
}
