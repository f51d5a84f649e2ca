// The simulator's vocabulary, for the client and the panel.
export { FOREGROUND_TYPES } from '../simulator/foreground-types';
export { NEWEST_API, OLDEST_API, rulesFor } from '../simulator/releases';
export { type RecordState, type Shortened, type State } from '../simulator/run';
export {
  SCRIPTED_CALLBACKS,
  serviceOf,
  START_RESULTS,
  STEP_DEFAULTS,
  type Action,
  type Scenario,
  type ScenarioStep,
} from '../simulator/scenario';
export { duration, HOUR, MINUTE, SECOND } from '../simulator/time';
