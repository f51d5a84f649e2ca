// The cheapest chain between two sets of methods: Dijkstra's search from both ends. Forward from a
// system service nearly everything is reachable, while backward from a callback the way is narrow.
import type { Work } from '../../base/work';
import type { Departure } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import { mayBeSameMessage, type What } from '../bridges/what';
import type { MethodDecl } from '../syntax/declarations';
import { Costs } from './costs';
import { chainTo, Frontier, joined, type Chain, type Hop, type Label, type Pending, type Stop } from './frontier';

export interface Query {
  /** Their costs may differ, to prefer one. */
  readonly origins: readonly Label[];
  readonly goals: readonly MethodDecl[];
  /** Methods that a chain may start at but not pass through. */
  readonly barred: ReadonlySet<MethodDecl>;
  readonly throughTimer?: boolean;
  /** Going back skips some callers of very common names, so go on forward for a while when that side runs dry. */
  readonly thorough?: boolean;
}

export interface Failure {
  found: false;
  cutShort: boolean;
  forward: Frontier;
  backward: Frontier;
}

export type Outcome = ({ found: true } & Chain) | Failure;

/** In calls resolved, with a file opened counting as several. A service flow needs one or two thousand. */
export const MAX_SEARCH_EFFORT = 40_000;
const EFFORT_PER_FILE = 12;
const THOROUGH_EFFORT = 3000;

export class Search {
  private readonly costs: Costs;
  private readonly forward = new Frontier();
  private readonly backward = new Frontier();
  private readonly ends: Set<MethodDecl>;
  private best: { cost: number; chain: Chain } | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly query: Query,
  ) {
    this.costs = new Costs(graph);
    this.ends = new Set([...query.origins.map(({ method }) => method), ...query.goals]);
    for (const origin of query.origins) this.reach(this.forward, origin);
    for (const method of query.goals) this.reach(this.backward, { method, cost: 0 });
  }

  *run(): Work<Outcome> {
    while (this.mayImprove()) {
      if (this.isOverLimit()) return this.outcome(true);
      if (this.isBackwardsTurn()) yield* this.stepBackward(this.backward.queue.pop()!.label);
      else this.stepForward(this.forward.queue.pop()!);
      yield;
    }
    return this.outcome(false);
  }

  /** Any chain still to be found costs at least what the two sides have next, together. */
  private mayImprove(): boolean {
    const [ahead, behind] = [this.forward.queue.peek(), this.backward.queue.peek()];
    if (!ahead) return false;
    if (!behind) return this.goesOnAlone();
    return ahead.cost + behind.cost < (this.best?.cost ?? Infinity);
  }

  private goesOnAlone(): boolean {
    return this.query.thorough === true && !this.best && this.forward.effort < THOROUGH_EFFORT;
  }

  private isOverLimit(): boolean {
    return this.forward.effort + this.backward.effort > MAX_SEARCH_EFFORT;
  }

  /** The two sides share the effort equally, counting what the next step back would take. */
  private isBackwardsTurn(): boolean {
    const behind = this.backward.queue.peek();
    return behind !== undefined && this.backward.effort + this.effortToFindCallers(behind.label) <= this.forward.effort;
  }

  private effortToFindCallers({ method }: Label): number {
    return this.graph.callingFiles(method).length * EFFORT_PER_FILE;
  }

  private stepForward({ label, departure, cost }: Pending): void {
    if (!this.forward.visit(label)) return;
    if (departure) this.followDeparture(label, departure, cost);
    else this.queueDepartures(label);
  }

  private queueDepartures(label: Label): void {
    const { forward, graph } = this;
    const departures = graph.departuresFrom(label.method, (anchor) => graph.handlers.runsFor(anchor, label.what));
    forward.effort += departures.length * 2 + 1;
    for (const departure of departures)
      forward.queue.push({ cost: label.cost + this.costs.ofLeaving(departure), label, departure });
  }

  private followDeparture(label: Label, departure: Departure, cost: number): void {
    const { forward, graph } = this;
    forward.effort += departure.via === 'call' ? 1 : Math.min(departure.breadth ?? 1, 100) * EFFORT_PER_FILE;
    const what = graph.handlers.carriedBy(departure, label.what);
    const { origin, hops } = chainTo(label);
    for (const method of departure.targets()) {
      if (contradicts({ method, departure }, [origin, ...hops])) continue;
      this.reach(forward, { method, what, cost: cost + this.passing(method), ...this.linked(label, departure) });
    }
  }

  private *stepBackward(label: Label): Work<void> {
    const { backward, graph } = this;
    backward.effort += this.effortToFindCallers(label);
    if (!backward.visit(label)) return;
    const { method, what } = label;
    const arrivals = yield* graph.arrivalsAt(method, graph.callingFiles(method), what);
    backward.effort += arrivals.length * 2;
    for (const departure of arrivals) {
      const cost = label.cost + this.costs.ofLeaving(departure) + this.passing(departure.from);
      for (const needed of this.messagesNeeded(departure, what)) {
        this.reach(backward, { method: departure.from, what: needed, cost, ...this.linked(label, departure) });
      }
    }
  }

  /** The messages with which a departure is taken and brings the one wanted. `undefined` means that it needs none. */
  private messagesNeeded(departure: Departure, wanted: What | undefined): (What | undefined)[] {
    const { handlers } = this.graph;
    const { site } = departure;
    const sent = handlers.madeFor(departure);
    if (wanted && !sent) return handlers.passesMessageOn(site) && handlers.runsFor(site, wanted) ? [wanted] : [];
    if (wanted && sent && !mayBeSameMessage(sent, wanted)) return [];
    const around = handlers.caseAround(site);
    return around && !around.guard.isDefault ? [...around.whats] : [undefined];
  }

  private linked(label: Label, departure: Departure): Pick<Label, 'link' | 'waited'> {
    return { link: { label, departure }, waited: this.query.throughTimer && (label.waited || departure.delayed) };
  }

  private passing(method: MethodDecl): number {
    return this.ends.has(method) ? 0 : this.costs.ofPassing(method);
  }

  private reach(side: Frontier, label: Label): void {
    const isForward = side === this.forward;
    // A handler is passed again for each message, so the bar does not hold for one.
    const isBarred = label.link !== undefined && !label.what && this.query.barred.has(label.method);
    if (isBarred ? isForward : !side.improve(label)) return;
    for (const other of (isForward ? this.backward : this.forward).labelsAt(label.method)) {
      if (isForward) this.meet(label, other);
      else this.meet(other, label);
    }
  }

  private meet(fromStart: Label, fromGoal: Label): void {
    if (fromGoal.what && !(fromStart.what && mayBeSameMessage(fromStart.what, fromGoal.what))) return;
    if (fromGoal.link && !this.graph.handlers.runsFor(fromGoal.link.departure.site, fromStart.what)) return;
    if (this.query.throughTimer && !fromStart.waited && !fromGoal.waited) return;
    const cost = fromStart.cost + fromGoal.cost - this.passing(fromStart.method);
    if (cost >= (this.best?.cost ?? Infinity)) return;
    const chain = joined(fromStart, fromGoal);
    if (chain.hops.every((hop, index) => !contradicts(hop, [chain.origin, ...chain.hops.slice(0, index)])))
      this.best = { cost, chain };
  }

  private outcome(cutShort: boolean): Outcome {
    if (!this.best) return { found: false, cutShort, forward: this.forward, backward: this.backward };
    return { found: true, ...this.best.chain };
  }
}

/** Having made an anonymous class, a chain dispatches to that one and not to a sibling made somewhere else. */
function contradicts({ method, departure }: Hop, earlier: readonly Stop[]): boolean {
  const maker = method.owner.enclosure?.code;
  if (departure.via !== 'dispatch' || !maker || earlier.some((stop) => stop.method === maker)) return false;
  const made = earlier.flatMap((stop) => stop.method.body.classes);
  return made.some((decl) => decl.methodsNamed(method.name).some((each) => departure.reaches(each)));
}
