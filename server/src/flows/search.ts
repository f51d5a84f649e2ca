// The cheapest chain between two sets of methods: Dijkstra's search from both ends. Forward from a
// system service nearly everything is reachable, while backward from a callback the way is narrow.
import TinyQueue from 'tinyqueue';
import type { Departure, What } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import type { MethodDecl } from '../syntax/declarations';
import type { Work } from '../work';
import { Costs, INTO_UNKNOWN_CASE } from './costs';

/** A method, and the message it is handling if that decides which of its cases run. */
export interface Stop {
  readonly method: MethodDecl;
  readonly what?: What;
}

export interface Hop extends Stop {
  readonly departure: Departure;
}

export interface Origin extends Stop {
  /** A head start below the others' cost. */
  readonly cost: number;
}

export interface Label extends Stop {
  readonly cost: number;
  /** The neighbour toward this side's end of the chain, and the departure between the two. */
  readonly link?: { readonly label: Label; readonly departure: Departure };
}

export type Outcome =
  | { found: true; origin: Stop; hops: Hop[] }
  | { found: false; cutShort: boolean; fromStart: Label[]; fromGoal: Label[] };

/** In calls resolved, with a file opened counting as several. Service flows need a few thousand. */
export const MAX_SEARCH_EFFORT = 60_000;
const EFFORT_PER_FILE = 12;

interface Pending {
  readonly cost: number;
  readonly label: Label;
  /** Set when this stands for listing the targets of one departure, which is put off until it is due. */
  readonly departure?: Departure;
}

class Side {
  readonly queue = new TinyQueue<Pending>([], (a, b) => a.cost - b.cost);
  readonly labels = new Map<MethodDecl, Map<string | undefined, Label>>();
  effort = 0;

  labelAt({ method, what }: Stop): Label | undefined {
    return this.labels.get(method)?.get(what?.key);
  }

  improve(label: Label): boolean {
    if (label.cost >= (this.labelAt(label)?.cost ?? Infinity)) return false;
    const byMessage = this.labels.get(label.method) ?? new Map<string | undefined, Label>();
    this.labels.set(label.method, byMessage.set(label.what?.key, label));
    this.queue.push({ cost: label.cost, label });
    return true;
  }

  all(): Label[] {
    return [...this.labels.values()].flatMap((byMessage) => [...byMessage.values()]);
  }
}

export class Search {
  private readonly costs: Costs;
  private readonly forward = new Side();
  private readonly backward = new Side();
  private readonly ends: Set<MethodDecl>;
  private best: { cost: number; fromStart: Label; fromGoal: Label } | undefined;

  constructor(
    private readonly graph: Graph,
    origins: readonly Origin[],
    goals: readonly MethodDecl[],
    /** Methods that a chain may start at or end at, but not pass through. */
    private readonly barred: ReadonlySet<MethodDecl> = new Set(),
  ) {
    this.costs = new Costs(graph);
    this.ends = new Set([...origins.map(({ method }) => method), ...goals]);
    for (const origin of origins) this.reach(this.forward, origin);
    for (const method of goals) this.reach(this.backward, { method, cost: 0 });
  }

  *run(maxEffort = MAX_SEARCH_EFFORT): Work<Outcome> {
    const { forward, backward } = this;
    for (;;) {
      const [ahead, behind] = [forward.queue.peek(), backward.queue.peek()];
      if (!ahead || !behind || ahead.cost + behind.cost >= (this.best?.cost ?? Infinity)) break;
      if (forward.effort + backward.effort > maxEffort) return this.outcome(true);
      const backwardEffort = this.graph.callingFiles(behind.label.method).length * EFFORT_PER_FILE;
      if (backward.effort + backwardEffort <= forward.effort) {
        backward.effort += backwardEffort;
        yield* this.stepBackward(backward.queue.pop()!.label);
      } else {
        this.stepForward(forward.queue.pop()!);
      }
      yield;
    }
    return this.outcome(false);
  }

  private stepForward({ label, departure, cost }: Pending): void {
    const { forward, graph } = this;
    if (forward.labelAt(label) !== label) return;
    if (departure) {
      forward.effort += departure.via === 'call' ? 1 : Math.min(departure.breadth ?? 1, 100) * EFFORT_PER_FILE;
      const what = departure.what ?? (graph.handlers.passesMessageOn(departure.site) ? label.what : undefined);
      for (const method of departure.targets()) {
        this.reach(forward, { method, what, cost: cost + this.passing(method), link: { label, departure } });
      }
      return;
    }
    const { method, what } = label;
    const departures = graph.departuresFrom(method, (anchor) => !what || graph.handlers.runsFor(anchor, what));
    forward.effort += departures.length * 2 + 1;
    for (const each of departures)
      forward.queue.push({ cost: cost + this.leaving(each, what), label, departure: each });
  }

  private *stepBackward(label: Label): Work<void> {
    const { backward, graph } = this;
    if (backward.labelAt(label) !== label) return;
    const { method, what } = label;
    const arrivals = yield* graph.arrivalsAt(method, graph.callingFiles(method), what);
    backward.effort += arrivals.length * 2;
    for (const departure of arrivals) {
      if (what && departure.what && departure.what.key !== what.key) continue;
      const passesOn = what && !departure.what && graph.handlers.passesMessageOn(departure.site);
      const whats = graph.handlers.caseAround(departure.site)?.whats ?? [];
      const cost =
        label.cost +
        this.costs.ofLeaving(departure) +
        this.passing(departure.from) +
        (what && !departure.what && !passesOn ? INTO_UNKNOWN_CASE : 0);
      const link = { label, departure };
      for (const each of whats.length > 0 ? whats : [passesOn ? what : undefined]) {
        this.reach(backward, { method: departure.from, what: each, cost, link });
      }
    }
  }

  private leaving(departure: Departure, what: What | undefined): number {
    const isGuess = !what && !this.isOrigin(departure.from) && this.graph.handlers.caseAround(departure.site);
    return this.costs.ofLeaving(departure) + (isGuess ? INTO_UNKNOWN_CASE : 0);
  }

  private isOrigin(method: MethodDecl): boolean {
    return this.ends.has(method);
  }

  private passing(method: MethodDecl): number {
    return this.ends.has(method) ? 0 : this.costs.ofPassing(method);
  }

  private reach(side: Side, label: Label): void {
    const isForward = side === this.forward;
    const isBarred = label.link !== undefined && this.barred.has(label.method) && !label.what;
    if (isBarred && isForward) return;
    if (!isBarred && !side.improve(label)) return;
    for (const other of (isForward ? this.backward : this.forward).labels.get(label.method)?.values() ?? []) {
      const [fromStart, fromGoal] = isForward ? [label, other] : [other, label];
      if (fromStart.what && fromGoal.what && fromStart.what.key !== fromGoal.what.key) continue;
      const guess = fromGoal.what && !fromStart.what && fromStart.link ? INTO_UNKNOWN_CASE : 0;
      const cost = fromStart.cost + fromGoal.cost - this.passing(label.method) + guess;
      if (cost < (this.best?.cost ?? Infinity)) this.best = { cost, fromStart, fromGoal };
    }
  }

  private outcome(cutShort: boolean): Outcome {
    if (!this.best) return { found: false, cutShort, fromStart: this.forward.all(), fromGoal: this.backward.all() };
    const { origin, hops } = chainTo(this.best.fromStart);
    for (let { link } = this.best.fromGoal; link; link = link.label.link) {
      hops.push({ method: link.label.method, what: link.departure.what ?? link.label.what, departure: link.departure });
    }
    return { found: true, origin, hops };
  }
}

/** The hops that led the forward search to a label. */
export function chainTo(label: Label): { origin: Stop; hops: Hop[] } {
  const hops: Hop[] = [];
  let at = label;
  for (; at.link; at = at.link.label) hops.unshift({ method: at.method, what: at.what, departure: at.link.departure });
  return { origin: at, hops };
}
