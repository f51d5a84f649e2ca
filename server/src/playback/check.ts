import type { Localized } from '../base/text';
import { sentenceFor } from '../explain/reasons';
import { unmetExpectations, type Unmet } from '../simulator/expectations';
import { parseScenario, type Problem } from '../simulator/files/scenario-file';
import type { Run } from '../simulator/run';
import type { Observation, Scenario } from '../simulator/scenario';
import { simulate } from '../simulator/simulate';

export interface CheckedScenario {
  /** Both are absent when the file is not a scenario. */
  scenario?: Scenario;
  run?: Run;
  /** What keeps the file from running to its end. */
  errors: Problem[];
  /** The `expect` entries that the run does not meet. */
  unmet: Problem[];
}

/** Reads a scenario file and runs it. `change` may alter the scenario first. */
export function checkScenario(source: string, change = (scenario: Scenario) => scenario): CheckedScenario {
  const { scenario: written, problems, locate } = parseScenario(source);
  if (!written) return { errors: problems, unmet: [] };
  const scenario = change(written);
  const run = simulate(scenario);
  const errors = run.problem ? [{ ...locate(['steps', run.problem.step, 'do']), text: problemText(run.problem) }] : [];
  const unmet = unmetExpectations(scenario, run.steps).map((difference) => ({
    ...locate(['steps', difference.step, 'expect']),
    text: unmetText(difference),
  }));
  return { scenario, run, errors, unmet };
}

export function problemText({ step, reason }: NonNullable<Run['problem']>): Localized {
  return {
    en: `Step ${step + 1}: ${sentenceFor(reason, 'en')}`,
    zh: `第 ${step + 1} 步：${sentenceFor(reason, 'zh')}`,
  };
}

export function unmetText({ step, expected, found }: Unmet): Localized {
  return {
    en: `Step ${step + 1} expects ${summary(expected) || 'nothing'}, but observes ${summary(found) || 'nothing'}.`,
    zh: `第 ${step + 1} 步的预期是：${summary(expected) || '无'}；实际是：${summary(found) || '无'}。`,
  };
}

export function summary({ result, service = [], connections = {}, faults = [] }: Observation): string {
  const heard = Object.entries(connections).flatMap(([name, callbacks]) => callbacks.map((it) => `${name}.${it}`));
  return [...(result === undefined ? [] : [`→ ${result}`]), ...service, ...heard, ...faults].join(' · ');
}
