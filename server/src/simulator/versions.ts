// One scenario on every API level, or with every target, and where the outcomes part.
import { InputError } from '../base/errors';
import { canonical } from './expectations';
import { NEWEST_API, OLDEST_API, rulesFor } from './releases';
import type { ReasonId } from './reason-ids';
import type { EventKind, Reason, Run, RunEvent } from './run';
import type { Observation, Scenario, ScenarioStep } from './scenario';
import { simulate } from './simulate';

export type Varied = 'api' | 'targetSdk';

/** The scenario on one level. */
export interface Variant {
  level: number;
  scenario: Scenario;
  run: Run;
  /** One for each step that ran. */
  outcomes: Outcome[];
}

/** What came of a step. */
export interface Outcome {
  observed: Observation;
  /** How far into a wait the first callback or fault came. */
  afterMs: number;
  /** Whether the system killed the process under a live service, which no callback shows. */
  isKilled: boolean;
}

/** Sixteen runs are kept at once. */
const MAX_EVENTS = 20_000;
const TOO_LONG = {
  en: `To be compared, a run may have at most ${MAX_EVENTS} events. Use fewer steps or shorter waits.`,
  zh: `参与比较的运行最多只能有 ${MAX_EVENTS} 个事件。请减少步骤或缩短等待时间。`,
};
/** How many earlier steps are searched for the reason of a difference. */
const LOOK_BACK = 10;
const EXPLAINING: EventKind[] = ['decision', 'skip', 'callback', 'fault'];

export function ownLevel({ api = NEWEST_API, targetSdk = api }: Scenario, vary: Varied): number {
  return vary === 'api' ? api : targetSdk;
}

/** Neighbouring levels with one outcome, grouped, oldest first. */
export function levelRanges(scenario: Scenario, vary: Varied): Variant[][] {
  const modelled = Array.from({ length: NEWEST_API - OLDEST_API + 1 }, (_, index) => OLDEST_API + index);
  const levels = [...new Set([...modelled, ownLevel(scenario, vary)])].sort((a, b) => a - b);
  const ranges: Variant[][] = [];
  for (const level of levels) {
    const onThisLevel = onLevel(scenario, vary, level);
    const run = simulate(onThisLevel, MAX_EVENTS);
    if (run.problem?.reason.id === 'tooManyEvents') throw new InputError(TOO_LONG);
    const variant = { level, scenario: onThisLevel, run, outcomes: outcomesOf(run) };
    const last = ranges.at(-1);
    if (last && scenario.steps.every((_, step) => agree(last[0]!, variant, step))) last.push(variant);
    else ranges.push([variant]);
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

function outcomesOf({ steps, events }: Run): Outcome[] {
  const byStep = steps.map((): RunEvent[] => []);
  for (const event of events) byStep[event.step]!.push(event);
  return steps.map((observed, step) => {
    const own = byStep[step]!;
    const first = own.find(({ kind }) => kind === 'callback' || kind === 'fault');
    const has = (id: ReasonId): boolean => own.some(({ reason }) => reason.id === id);
    return {
      observed,
      afterMs: first ? first.time - own[0]!.time : 0,
      isKilled: has('killedWithTask') && has('hostDied'),
    };
  });
}

/** Whether a step came out the same on two levels. */
export function agree(one: Variant, other: Variant, step: number): boolean {
  const key = ({ outcomes, run: { problem } }: Variant): string => {
    const outcome = outcomes[step];
    if (outcome) return [canonical(outcome.observed), outcome.afterMs, outcome.isKilled].join();
    return problem?.step === step ? problem.reason.id : 'not reached';
  };
  return key(one) === key(other);
}

/** Why a step went as it did: where its run parts from another, and what led to its first failure. */
export function reasonsFor(run: Run, step: number, other?: Run): Reason[] {
  const failure = causeOfFailure(eventsOf(run, step));
  let parting = other && partingEvent(run, other, step);
  // What an earlier step decided may show only now.
  for (let earlier = step - 1; other && !parting && !failure && earlier >= Math.max(0, step - LOOK_BACK); earlier--) {
    parting = partingEvent(run, other, earlier);
  }
  return [...new Set([parting, failure])].flatMap((event) => event?.reason ?? []);
}

function eventsOf({ events }: Run, step: number): RunEvent[] {
  return events.filter((event) => event.step === step);
}

function partingEvent(run: Run, other: Run, step: number): RunEvent | undefined {
  const key = ({ reason }: RunEvent): string => JSON.stringify(reason);
  const known = new Set(eventsOf(other, step).map(key));
  return eventsOf(run, step).find((event) => EXPLAINING.includes(event.kind) && !known.has(key(event)));
}

/** A refusal or an ordered crash is explained by the decision before it. Other faults explain themselves. */
function causeOfFailure(events: RunEvent[]): RunEvent | undefined {
  const index = events.findIndex(({ kind, reason }) => kind === 'fault' || reason.id === 'threw');
  const failure = events[index];
  const isDecision = (event: RunEvent | undefined): boolean => event?.kind === 'decision';
  if (failure?.reason.id === 'crashedBySystem') return events.slice(0, index).findLast(isDecision);
  const isRefusal = failure && ['threw', 'uncaught'].includes(failure.reason.id) && isDecision(events[index - 1]);
  return isRefusal ? events[index - 1] : failure;
}
