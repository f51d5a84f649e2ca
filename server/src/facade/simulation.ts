// Scenarios and their runs, with no sources.
export { newerLevelNote } from '../explain/levels';
export { captionFor, sentenceFor } from '../explain/reasons';
export { BUILT_IN_IDS, builtInFile, builtInScenarios, textsOf } from '../playback/built-in';
export { checkScenario, type CheckedScenario } from '../playback/check';
export { compareVersions } from '../playback/versions';
export { checkedAgainst } from '../simulator/evidence';
export { parseScenario, placed, writeScenario, type Problem } from '../simulator/files/scenario-file';
export { requireScenario, suggestion } from '../simulator/files/validate';
export { describeImportance } from '../simulator/importance';
export { HIGHEST_LEVEL, NEWEST_API, OLDEST_API } from '../simulator/releases';
export { type Run, type RunEvent } from '../simulator/run';
export { type Scenario } from '../simulator/scenario';
export { simulate } from '../simulator/simulate';
export { duration } from '../simulator/time';
