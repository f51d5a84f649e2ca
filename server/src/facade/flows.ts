// Flows through the framework sources.
export { Analysis, flowNamed, listFlows } from '../framework/analysis';
export { type MethodLocator } from '../framework/navigate/methods';
