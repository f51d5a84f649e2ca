// Finds the model's events in the sources that are open.
import { withoutPackage, type Flow, type FlowName, type Place, type Step } from '../protocol/flows';
import type { RunEvent } from '../simulator/run';
import { anchorKey, ANCHORS, MOVED, SILENT, type Trail } from './anchors';
import { STATEMENTS } from './statements';

export interface Tracer {
  trace(name: FlowName): Promise<Flow>;
  /** Undefined when either method is not in the sources. */
  path(from: string, to: string): Promise<Flow | undefined>;
  declaration(method: string): Promise<Place | undefined>;
  /** Where a pattern first matches in a method or one of its overloads. */
  statement(method: string, pattern: RegExp): Promise<Place | undefined>;
}

export interface Tie {
  /** The method's name in these sources. */
  symbol: string;
  place?: Place;
}

/** How a flow gets to a method from one that is already running. */
export interface Approach {
  /** The calls between the two, each with its caller. */
  hops: { step: Step; caller: string }[];
  site?: Place;
}

const nameOf = (step: Step): string => withoutPackage(step.symbol);
const statementKey = ({ method, reason }: RunEvent): string => `${method} ${reason.id}`;

export function placeOf(step: Step): Place {
  const { file, line, column } = step.branch ?? step;
  return { file, line, column };
}

export class Ties {
  private readonly ties = new Map<string, Tie>();
  private readonly statements = new Map<string, Place | undefined>();
  private readonly flows = new Map<string, Flow | undefined>();
  private readonly visits = new Map<string, Step[][]>();

  constructor(private readonly tracer: Tracer) {}

  /** Looks up what these events stand for, tracing only the flows they need. */
  async prepare(events: RunEvent[]): Promise<void> {
    for (const { method, label } of events) {
      if (method && !this.ties.has(anchorKey(method, label))) await this.tie(method, anchorKey(method, label));
    }
    for (const event of events) {
      const [tie, pattern] = [this.of(event), STATEMENTS[event.reason.id]];
      if (!tie || !pattern || this.statements.has(statementKey(event))) continue;
      this.statements.set(statementKey(event), await this.tracer.statement(tie.symbol, pattern));
    }
    // Knowing the other anchors of those flows keeps `approach` from passing one that the run did not.
    for (const [key, { trail }] of Object.entries(ANCHORS)) {
      if (key.includes('#') && !this.ties.has(key) && this.flows.has(trail.flow ?? '')) await this.tie(key, key);
    }
    this.visits.clear();
  }

  of({ method, label }: RunEvent): Tie | undefined {
    return method === undefined ? undefined : this.ties.get(anchorKey(method, label));
  }

  /** The very statement of a decision, where it was found. */
  statementOf(event: RunEvent): Place | undefined {
    return this.statements.get(statementKey(event));
  }

  /** The way to a method from the latest of `running` that a flow reaches it from. */
  approach(tie: Tie, running: string[]): Approach {
    let best: { rank: number; callers: Step[]; at: number } | undefined;
    for (const callers of this.visitsOf(tie)) {
      const at = callers.findIndex((step, index) => index > 0 && this.endsApproach(step, tie, running));
      const rank = at < 0 ? -1 : running.lastIndexOf(nameOf(callers[at]!));
      if (rank > (best?.rank ?? -1)) best = { rank, callers, at };
    }
    if (!best) return { hops: [] };
    const { callers, at } = best;
    const hops = callers.slice(0, at).map((step, index) => ({ step, caller: nameOf(callers[index + 1]!) }));
    // An overload that forwards to its namesake is shown once.
    const shown = hops.filter(({ step, caller }) => nameOf(step) !== caller).reverse();
    return { site: shown.pop()?.step.site, hops: shown };
  }

  /** Going up from a method, the search ends at a running one, another event's, or the edge of the process. */
  private endsApproach(step: Step, tie: Tie, running: string[]): boolean {
    const name = nameOf(step);
    if (name === tie.symbol) return false;
    if (running.includes(name) || step.via === 'binder' || step.via === 'process') return true;
    return this.isEventMethod(name);
  }

  private isEventMethod(name: string): boolean {
    for (const [key, { symbol }] of this.ties) if (symbol === name && !SILENT.has(key)) return true;
    return false;
  }

  /** Each visit of the traced flows to a method: its step, then that step's callers, innermost first. */
  private visitsOf({ symbol, place }: Tie): Step[][] {
    const key = `${symbol}:${place?.line}`;
    const isVisit = (step: Step): boolean =>
      nameOf(step) === symbol && (step.branch === undefined || step.branch.line === place?.line);
    if (!this.visits.has(key)) {
      const all = [...this.flows.values()].flatMap((flow) => (flow ? [flow.steps] : []));
      this.visits.set(
        key,
        all.flatMap((steps) => steps.filter(isVisit).map((step) => lineage(steps, step).reverse())),
      );
    }
    return this.visits.get(key)!;
  }

  private async tie(method: string, key: string): Promise<void> {
    const step = await this.findInFlow(method, key);
    if (step) return void this.ties.set(key, { symbol: nameOf(step), place: placeOf(step) });
    // Every release has the handler, but not every message: one that is never sent has no place there.
    const sender = key === method ? undefined : ANCHORS[key]?.trail.from;
    if (sender && !(await this.tracer.declaration(sender))) return void this.ties.set(key, { symbol: `H.${key}` });
    const moved = MOVED[method];
    const place = moved === undefined ? undefined : await this.tracer.declaration(moved);
    this.ties.set(
      key,
      place ? { symbol: moved!, place } : { symbol: method, place: await this.tracer.declaration(method) },
    );
  }

  private async findInFlow(method: string, key: string): Promise<Step | undefined> {
    const anchor = ANCHORS[key];
    if (!anchor) return undefined;
    const { steps, isWhole } = await this.follow(anchor.trail);
    const named = key === method ? steps.filter((step) => nameOf(step) === method) : [];
    // Of overloads that forward to one another, a caller enters the first and the last does the work.
    if (named[0]) return named[0].via === 'call' ? named.at(-1) : named[0];
    if (!isWhole) return undefined;
    return anchor.landmark?.(steps, anchor.other ? (await this.follow(anchor.other)).steps : []);
  }

  /** The steps to a trail's goal, or failing that all that its flow has. */
  private async follow({ flow: name, goal, from }: Trail): Promise<{ steps: Step[]; isWhole: boolean }> {
    const toGoal = (flow: Flow | undefined): Step[] | undefined => {
      const last = flow?.steps.find((step) => nameOf(step) === goal);
      return last && lineage(flow!.steps, last);
    };
    const flow = name && (await this.cached(name, () => this.tracer.trace(name)));
    let steps = toGoal(flow);
    // A landmark counts from where its trail begins, and a resumed chain begins in the middle of it.
    if (steps?.[0]?.resumed && !from) steps = undefined;
    if (!steps && from && goal)
      steps = toGoal(await this.cached(`${from} ${goal}`, () => this.tracer.path(from, goal)));
    return { steps: steps ?? flow?.steps ?? [], isWhole: steps !== undefined };
  }

  private async cached(key: string, trace: () => Promise<Flow | undefined>): Promise<Flow | undefined> {
    if (!this.flows.has(key)) this.flows.set(key, await trace());
    return this.flows.get(key);
  }
}

/** The steps from a root of a flow to one of its steps. */
function lineage(steps: Step[], step: Step): Step[] {
  return step.parent === null ? [step] : [...lineage(steps, steps[step.parent]!), step];
}
