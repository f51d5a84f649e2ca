// How a method that is running gets to the next event's: along a traced flow, or else by a short search of its calls.
import { dirname } from 'node:path';
import type { Departure } from '../framework/bridges/departure';
import { guardsOf } from '../framework/syntax/constructs';
import type { MethodDecl } from '../framework/syntax/declarations';
import type { Place, Step, Via } from '../protocol/flows';
import { headerOf, offsetOf, siteOf, symbolOf, type Code, type Site } from './code';
import type { Frame } from './stack';
import { entryOf, type Tie, type Ties } from './ties';

const MAX_CALLS = 5;
/** A search that has opened this many methods has left the matter at hand. */
const MAX_METHODS = 150;
const QUEUES = /^(post|execute)/;

export interface Hop {
  method: MethodDecl;
  entry: Place;
  via: Via;
  channel?: string;
  /** Each place from which the previous method makes this hop, the likeliest first. */
  sites: Site[];
}

export interface Limits {
  /** Calls and queues that the event is known not to come by. */
  avoid?: RegExp;
  /** Whether it may pass methods that have events of their own, which this time they did not make. */
  passesEvents?: boolean;
  /** Whether it may pass the other files of the package. */
  leavesFile?: boolean;
  /** Whether it may wait in a queue. */
  waits?: boolean;
}

type Start = Pick<Frame, 'method' | 'entry'>;

export class Routes {
  private readonly known = new Map<MethodDecl, Map<string, Hop[] | undefined>>();

  constructor(
    private readonly code: Code,
    private readonly ties: Ties,
  ) {}

  /** The hops from a frame to a tied method, that one included. */
  to(tie: Tie, from: Start, limits: Limits): Hop[] | undefined {
    const { method: goal, symbol, place } = tie;
    if (!goal) return undefined;
    // Only a flow knows which message leads to which `case` of a handler.
    const isCase = place?.line !== headerOf(goal).line;
    const isGoal = (method: MethodDecl): boolean => symbolOf(method) === symbol;
    const { avoid, ...flags } = limits;
    return this.remembered(
      from,
      `${symbol}:${place?.line} ${avoid?.source} ${JSON.stringify(flags)}`,
      () => this.alongFlow(tie, from, limits) ?? (isCase ? undefined : this.search(from, isGoal, limits, goal)),
    );
  }

  /** The hops from a frame to the nearest helper that has a statement. None when it has that itself. */
  toStatement(pattern: RegExp, from: Start): Hop[] | undefined {
    const holds = (method: MethodDecl): boolean => this.code.find(method, pattern) !== undefined;
    const isHelper = (method: MethodDecl): boolean => this.mayPass(method, from) && holds(method);
    return this.remembered(from, pattern.source, () => (holds(from.method!) ? [] : this.search(from, isHelper, {})));
  }

  private remembered({ method, entry }: Start, goal: string, find: () => Hop[] | undefined): Hop[] | undefined {
    if (!method) return undefined;
    const routes = this.known.get(method) ?? new Map<string, Hop[] | undefined>();
    this.known.set(method, routes);
    const key = `${entry?.line} ${goal}`;
    if (!routes.has(key)) routes.set(key, find());
    return routes.get(key);
  }

  private alongFlow(tie: Tie, from: Start, limits: Limits): Hop[] | undefined {
    const isStart = (step: Step): boolean => step.file === from.entry?.file && entryOf(step).line === from.entry.line;
    for (const visit of this.ties.visitsOf(tie)) {
      const start = visit.slice(0, -1).findLastIndex(isStart);
      if (start < 0) continue;
      const hops = visit.slice(start + 1).map((step, index) => this.hopOf(step, visit[start + index]!, limits));
      const isOpen = ({ method, via }: Hop): boolean =>
        symbolOf(method) === tie.symbol || (via !== 'binder' && via !== 'process' && this.mayPass(method, from));
      if (hops.every(({ sites }) => sites.length > 0) && hops.every(isOpen)) return hops;
    }
    return undefined;
  }

  /** A flow takes one call of a method. A run may take another. */
  private hopOf(step: Step, parent: Step, { avoid }: Limits): Hop {
    const { via, channel, conditions, site } = step;
    const method = this.code.methodAt(step)!;
    const calls = this.code
      .departuresFrom(this.code.methodAt(parent)!, (name) => name === method.name)
      .filter((departure) => departure.reaches(method))
      .map((departure) => siteOf(departure.site));
    const traced = calls.find(({ place }) => place.line === site?.line) ?? { place: site!, text: '', conditions };
    const sites = [traced, ...calls.filter((call) => call !== traced)].filter(({ text }) => !avoid?.test(text));
    return { method, entry: entryOf(step), via, channel, sites };
  }

  /** Breadth first, within the files of the start and of the goal. */
  private search(
    from: Start,
    isGoal: (method: MethodDecl) => boolean,
    limits: Limits,
    goal?: MethodDecl,
  ): Hop[] | undefined {
    const start = from.method!;
    const overrides = this.ties.implementations().filter(({ name }) => name === start.name);
    const known = [...(goal?.owner.methodsNamed(goal.name) ?? []), ...overrides];
    const files = [start, ...known].map(({ file }) => file);
    const isNear = ({ file }: MethodDecl): boolean =>
      files.includes(file) || (limits.leavesFile === true && dirname(file.path) === dirname(start.file.path));
    const isWanted = (name: string): boolean =>
      limits.leavesFile ||
      (limits.waits && QUEUES.test(name)) ||
      files.some((file) => this.code.methodNamesIn(file).has(name));

    const routes = new Map<MethodDecl, Hop[]>([[start, []]]);
    for (const [method, route] of routes) {
      if (route.length >= MAX_CALLS || routes.size > MAX_METHODS) break;
      const departures = this.code
        .departuresFrom(method, isWanted)
        .filter((departure) => method !== start || isInBranch(departure, from))
        .filter(({ site, channel = '' }) => ![channel, method.file.slice(site)].some((it) => limits.avoid?.test(it)));
      for (const departure of departures) {
        for (const target of targetsOf(departure, limits, known)) {
          if (routes.has(target) || !isNear(target)) continue;
          const hops = [...route, hopTo(target, departure, departures)];
          if (isGoal(target)) return hops;
          if (departure.via !== 'binder' && (limits.passesEvents || this.mayPass(target, from)))
            routes.set(target, hops);
        }
      }
    }
    return undefined;
  }

  private mayPass(method: MethodDecl, from: Start): boolean {
    return method.symbol === from.method!.symbol || !this.ties.hasEvents(symbolOf(method));
  }
}

/** Listing where a Binder call or a virtual call leads is dear, so those are only asked about the known methods. */
function targetsOf(departure: Departure, { waits }: Limits, known: MethodDecl[]): readonly MethodDecl[] {
  const { via, site } = departure;
  if (via === 'call' || (via === 'post' && waits)) return departure.targets();
  if (via === 'post' || via === 'message' || !('name' in site)) return [];
  return known.filter((method) => method.name === site.name && departure.reaches(method));
}

function hopTo(method: MethodDecl, { via, channel, site }: Departure, all: Departure[]): Hop {
  const isNamesake = (other: Departure): boolean => 'name' in other.site && other.site.name === method.name;
  const others = all.filter((other) => other.site !== site && other.via === via && isNamesake(other));
  const sites = [site, ...others.filter((other) => other.reaches(method)).map((other) => other.site)];
  return { method, entry: headerOf(method), via, channel, sites: sites.map(siteOf) };
}

/** A handler that took one message makes only the calls of that `case`. */
function isInBranch({ site }: Departure, { method, entry }: Start): boolean {
  if (!entry || entry.line === headerOf(method!).line) return true;
  const label = offsetOf(method!.file, entry);
  return guardsOf(site).some(({ labels = [] }) => labels.some(({ start, end }) => start <= label && label < end));
}
