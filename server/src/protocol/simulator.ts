// The simulator's vocabulary, for the client and the panel.
export { checkedAgainst, type Basis } from '../simulator/evidence';
export { ACTION_DESCRIPTIONS, KEY_DESCRIPTIONS, ORIGIN_DESCRIPTIONS } from '../simulator/files/descriptions';
export { FOREGROUND_TYPES } from '../simulator/foreground-types';
export {
  describeImportance,
  IMPORTANCE_LEVELS,
  importanceName,
  type Importance,
  type ImportanceLevel,
} from '../simulator/importance';
export { NEWEST_API, OLDEST_API, rulesFor } from '../simulator/releases';
export { type RecordState, type Shortened, type State } from '../simulator/run';
export {
  BIND_FLAGS,
  ORIGINS,
  processesOf,
  SCRIPTED_CALLBACKS,
  serviceOf,
  SLOW_CALLBACKS,
  START_RESULTS,
  STEP_DEFAULTS,
  type Action,
  type Origin,
  type Scenario,
  type ScenarioStep,
  type ProcessId,
} from '../simulator/scenario';
export { duration, HOUR, MINUTE, SECOND } from '../simulator/time';
export { SCENARIO_TOPICS, type ScenarioTopic } from '../simulator/topics';
export { type Varied } from '../simulator/versions';
