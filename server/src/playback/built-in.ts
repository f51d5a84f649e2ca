import { installedPath } from '../base/installation';
import type { Language } from '../base/text';
import type { Topic } from '../explain/hover/topic';
import type { FlowName } from '../protocol/flows';
import { parseScenario } from '../simulator/files/scenario-file';
import type { Scenario } from '../simulator/scenario';
import { readText } from '../sources/decode';

/** The files in media/scenarios, by topic and simplest first. Commands and links name them, so the ids stay. */
export const BUILT_IN_IDS = [
  'start',
  'stale-start-id',
  'intent-service',
  'bind',
  'two-clients',
  'started-and-bound',
  'rebind',
  'no-rebind',
  'no-auto-create',
  'null-binding',
  'bind-flags',
  'client-process',
  'sticky-restart',
  'not-sticky',
  'redelivery',
  'remote-death',
  'back-off',
  'null-intent-crash',
  'idle-restart',
  'keep-alive',
  'task-removed',
  'stop-with-task',
  'force-stop',
  'app-update',
  'foreground',
  'missed-start-foreground',
  'stopped-before-foreground',
  'missing-type',
  'while-in-use',
  'short-service',
  'data-sync-limit',
  'background-start',
  'foreground-from-background',
  'receiver',
  'alarm',
  'boot',
  'leak',
  'double-unbind',
  'local-binder-cast',
  'slow-callback',
  'implicit-intent',
  'disabled',
  'not-exported',
  'missing-permission',
  'package-visibility',
];

export function builtInFile(id: string): string {
  return installedPath('media', 'scenarios', `${id}.scenario.yaml`);
}

let loaded: Map<string, Scenario> | undefined;

export function builtInScenarios(): ReadonlyMap<string, Scenario> {
  return (loaded ??= new Map(BUILT_IN_IDS.map((id) => [id, parseScenario(readText(builtInFile(id))).scenario!])));
}

export function textsOf({ title, answer, zh }: Scenario, language: Language): { title?: string; answer?: string } {
  return { title, answer, ...(language === 'zh' && zh) };
}

/** The scenario that plays each flow, for a step whose explanation names none. */
export const FLOW_SCENARIOS: Readonly<Partial<Record<FlowName, string>>> = {
  start: 'start',
  bind: 'bind',
  stop: 'started-and-bound',
  unbind: 'two-clients',
  'stop-self': 'stale-start-id',
  'intent-service': 'intent-service',
  'cold-start': 'remote-death',
  rebind: 'rebind',
  foreground: 'foreground',
  restart: 'sticky-restart',
  'service-death': 'remote-death',
  'task-removed': 'task-removed',
  anr: 'slow-callback',
  'foreground-timeout': 'missed-start-foreground',
  'idle-stop': 'background-start',
  'stop-foreground': 'foreground',
};

/** The scenario that shows what a hover is about. */
export function scenarioFor(
  { explanation, visits }: Topic,
  language: Language,
): { id: string; title: string } | undefined {
  const flow = visits[0]?.flow.name;
  const id = explanation?.scenario ?? (flow && FLOW_SCENARIOS[flow]);
  return id ? { id, title: textsOf(builtInScenarios().get(id)!, language).title ?? id } : undefined;
}
