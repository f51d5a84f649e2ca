// One scenario on every API level, or with every target, and where the outcomes part.
import { canonical } from './expectations';
import { NEWEST_API, OLDEST_API, rulesFor } from './releases';
import type { Reason, Run, RunEvent } from './run';
import type { Observation, Scenario, ScenarioStep } from './scenario';
import { simulate } from './simulate';

export type Varied = 'api' | 'targetSdk';

/** Neighbouring levels with one outcome. */
export interface LevelRange {
  from: number;
  to: number;
  /** As run on the scenario's own level if the range has it, and otherwise on its first. */
  scenario: Scenario;
  run: Run;
}

/** Sixteen runs are kept at once. */
const MAX_EVENTS = 20_000;

export function ownLevel({ api = NEWEST_API, targetSdk = api }: Scenario, vary: Varied): number {
  return vary === 'api' ? api : targetSdk;
}

export function levelRanges(scenario: Scenario, vary: Varied): LevelRange[] {
  const own = ownLevel(scenario, vary);
  const modelled = Array.from({ length: NEWEST_API - OLDEST_API + 1 }, (_, index) => OLDEST_API + index);
  const ranges: LevelRange[] = [];
  let lastOutcome: string | undefined;
  for (const level of [...new Set([...modelled, own])].sort((a, b) => a - b)) {
    const variant = onLevel(scenario, vary, level);
    const run = simulate(variant, MAX_EVENTS);
    const outcome = variant.steps.map((_, step) => outcomeKey(run, step)).join();
    if (outcome !== lastOutcome) ranges.push({ from: level, to: level, scenario: variant, run });
    else Object.assign(ranges.at(-1)!, { to: level }, level === own && { scenario: variant, run });
    lastOutcome = outcome;
  }
  return ranges;
}

/** Where there is no startForegroundService, the step becomes startService, as with ContextCompat. */
function onLevel(scenario: Scenario, vary: Varied, level: number): Scenario {
  const api = vary === 'api' ? level : ownLevel(scenario, 'api');
  const hasForegroundStart = rulesFor(api, api).foregroundDeadlineMs !== undefined;
  const adapt = (step: ScenarioStep): ScenarioStep =>
    step.do === 'startForegroundService' && !hasForegroundStart ? { ...step, do: 'startService' } : step;
  const steps = scenario.steps.map((step) => ({ ...adapt(step), expect: undefined }));
  return { ...scenario, api, [vary]: level, steps };
}

/** Equal for two runs exactly when a step came out the same in both. */
export function outcomeKey({ steps, problem }: Run, step: number): string {
  const observed: Observation | undefined = steps[step];
  if (observed) return canonical(observed);
  return problem?.step === step ? problem.reason.id : 'not reached';
}

/** The decisions and faults of a step that the same step of another run lacks, in order. */
export function reasonsApart(run: Run, other: Run, step: number): Reason[] {
  const key = ({ reason }: RunEvent): string => JSON.stringify(reason);
  const known = new Set(other.events.filter((event) => event.step === step).map(key));
  const apart = run.events.filter((event) => event.step === step && !known.has(key(event)));
  const explaining = apart.filter(({ kind }) => ['decision', 'skip', 'fault', 'callback'].includes(kind));
  return [...new Map(explaining.map((event) => [key(event), event.reason])).values()];
}
