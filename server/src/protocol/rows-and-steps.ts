// Which step of a flow a diagram's row stands for, and the other way round.
import { withoutPackage, type FlowName, type Place, type Step } from './flows';
import type { Row } from './playback';
import { serviceOf, type Action, type Scenario } from './simulator';

const FLOWS_OF_ACTION: Partial<Record<Action, FlowName[]>> = {
  startService: ['start', 'cold-start'],
  startForegroundService: ['foreground', 'start', 'cold-start'],
  startForeground: ['foreground'],
  bindService: ['bind', 'rebind', 'cold-start'],
  unbindService: ['unbind'],
  finish: ['unbind'],
  stopService: ['stop'],
  stopSelf: ['stop-self'],
  kill: ['restart'],
  crash: ['restart'],
  wait: ['restart'],
};

/** What a service does of its own accord, in the course of any step. */
const OWN_FLOWS: FlowName[] = ['stop-self', 'foreground'];

/** The flows that a step of a scenario may go through, likeliest first. */
export function flowsOfStep(scenario: Scenario, index: number): FlowName[] {
  const action = scenario.steps[index]?.do;
  const queued: FlowName[] = serviceOf(scenario).base === 'IntentService' ? ['intent-service'] : [];
  return [...new Set([...((action && FLOWS_OF_ACTION[action]) ?? []), ...queued, ...OWN_FLOWS])];
}

/** The step that a row stands for. Of several passes through one method, it is the one nearest to `near`. */
export function stepOfRow(steps: Step[], row: Row, near: number): Step | undefined {
  return steps[bestOf(steps, (step) => likeness(step, row), near)];
}

/** The index of the row that stands for a step, or -1. */
export function rowOfStep(rows: Row[], step: Step, near: number): number {
  return bestOf(rows, (row) => likeness(step, row), near);
}

/** The line of a row's method at which the next rows go on, unless the row is itself a statement. */
export function onwardFrom(rows: Row[], index: number): Place | undefined {
  const { kind, symbol, place } = rows[index]!;
  const next = rows[index + 1];
  if (!place || !next || kind === 'decision' || kind === 'skip' || kind === 'fault' || kind === 'return')
    return undefined;
  const onward = next.symbol === symbol && next.kind !== 'detail' ? next.place : next.site;
  return onward?.file === place.file && onward.line > place.line && kind !== 'callback' ? onward : undefined;
}

/** Zero for another method. The same call counts most, then the same line; overloads are told apart by those. */
function likeness(step: Step, { symbol, site, place }: Row): number {
  if (withoutPackage(step.symbol) !== symbol) return 0;
  // A handler takes every message, and each `case` is a step of its own.
  if (step.branch && !isSameLine(step.branch, place)) return 0;
  return 1 + (isSameLine(step.site, site) ? 2 : 0) + (isSameLine(step, place) ? 1 : 0);
}

function isSameLine(one: Place | undefined, other: Place | undefined): boolean {
  return one !== undefined && one.file === other?.file && one.line === other.line;
}

function bestOf<Item>(items: Item[], scoreOf: (item: Item) => number, near: number): number {
  let best = { index: -1, score: 0 };
  items.forEach((item, index) => {
    const score = scoreOf(item);
    const isNearer = Math.abs(index - near) <= Math.abs(best.index - near);
    if (score > best.score || (score > 0 && score === best.score && isNearer)) best = { index, score };
  });
  return best.index;
}
