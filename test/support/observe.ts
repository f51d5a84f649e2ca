import { expect } from 'vitest';
import { simulate } from '../../server/src/simulator/simulate';

/** A scenario whose steps are given as an action's name, a wait in milliseconds or in full. */
export function scenarioOf(settings, ...steps) {
  const full = steps.map((it) => ({ string: { do: it }, number: { do: 'wait', ms: it } })[typeof it] ?? it);
  return { version: 1, ...settings, steps: full };
}

export function run(...args) {
  const result = simulate(scenarioOf(...args));
  expect(result.problem).toBeUndefined();
  return result;
}

/** Sums up what each step observed. */
export function observe(...args) {
  return run(...args).steps.map(({ result, service = [], connections = {}, faults = [] }) =>
    [result?.startsWith('throws') ? result : [], service, ...Object.values(connections), faults].flat().join(' '),
  );
}

export const last = (...args) => observe(...args).at(-1);
export const reasons = (...args) => run(...args).events.map(({ reason }) => reason.id);
