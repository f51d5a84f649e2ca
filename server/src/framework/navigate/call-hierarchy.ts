// Who calls a method and what it calls, across the bridges.
import type { Work } from '../../base/work';
import type { Via } from '../../protocol/flows';
import { nameSpanOf, type Departure } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import { ANY_MESSAGE, mayBeSameMessage, type What } from '../bridges/what';
import { MethodDecl } from '../syntax/declarations';
import { arrivals, serversAt, serversOf } from './references';
import type { FilePosition, Subject } from './subject';
import { declared, rangeOf, type Range, type Target } from './targets';

/** A method in the hierarchy. A handler appears once for each message, and leads only into that message's case. */
export interface Member extends Target {
  symbol: string;
  whole: Range;
  message?: Omit<What, 'constant'>;
}

export interface Link {
  member: Member;
  via: Via;
  channel?: string;
  /** In the calling method's file. */
  sites: Range[];
}

/** A common interface has hundreds of implementers, which Go to Implementation lists better. */
const MAX_DISPATCH_BREADTH = 25;

export function membersAt(graph: Graph, subject: Subject): Member[] {
  if (subject.kind !== 'method') return [];
  const methods = subject.methods.length > 0 || !subject.use ? subject.methods : serversAt(graph, subject.use);
  return methods.map((method) => memberOf(method));
}

export function* incomingLinks(graph: Graph, at: FilePosition, message: Member['message']): Work<Link[]> {
  const method = methodAt(graph, at);
  const departures = method ? yield* arrivals(graph, method) : [];
  const wanted = departures.filter(({ what }) => !message || !what || mayBeSameMessage(what, message));
  const pairs = wanted.flatMap((departure) => {
    const whats = graph.handlers.caseAround(departure.site)?.whats ?? [];
    return (whats.length > 0 ? whats : [undefined]).map((what): Pair => [departure.from, what, departure]);
  });
  return linksOf(inOrder(graph, pairs));
}

export function* outgoingLinks(graph: Graph, at: FilePosition, message: Member['message']): Work<Link[]> {
  const method = methodAt(graph, at);
  if (!method) return [];
  const pairs: Pair[] = [];
  for (const departure of graph.departuresFrom(method, (anchor) =>
    graph.handlers.runsFor(anchor, message ?? ANY_MESSAGE),
  )) {
    const { via, missing, breadth = 1 } = departure;
    if (via === 'dispatch' && (!missing || breadth > MAX_DISPATCH_BREADTH) && !isWrapperCall(departure)) continue;
    const passed = graph.handlers.carriedBy(departure, message);
    pairs.push(...departure.targets().map((target): Pair => [target, passed, departure]));
    yield;
  }
  const servers = serversOf(graph, method).map((server): Link => ({
    member: memberOf(server),
    via: 'binder',
    sites: [declared(method).range],
  }));
  return [...servers, ...linksOf(pairs)];
}

type Pair = [method: MethodDecl, what: What | undefined, departure: Departure];

function isWrapperCall({ site, from, missing }: Departure): boolean {
  return missing !== undefined && 'name' in site && site.name === from.name;
}

function inOrder({ resolver }: Graph, pairs: Pair[]): Pair[] {
  const rank = ([method, , { via }]: Pair): number =>
    (resolver.program.isAuxiliary(method.owner) ? 2 : 0) + Number(via === 'call' || via === 'dispatch');
  return pairs.sort((a, b) => rank(a) - rank(b));
}

function linksOf(pairs: Pair[]): Link[] {
  const links = new Map<string, Link>();
  for (const [method, what, { via, channel, site }] of pairs) {
    const key = [method.file.path, method.span.start, what?.key, via].join();
    const link = links.get(key) ?? { member: memberOf(method, what), via, channel, sites: [] };
    link.sites.push(rangeOf(site.code.file, nameSpanOf(site)));
    links.set(key, link);
  }
  return [...links.values()];
}

function memberOf(method: MethodDecl, what?: What): Member {
  const message = what && { key: what.key, value: what.value, label: what.label };
  return { ...declared(method), symbol: method.symbol, whole: rangeOf(method.file, method.span), message };
}

function methodAt({ resolver }: Graph, { path, position }: FilePosition): MethodDecl | undefined {
  const file = resolver.program.file(path);
  const declaration = file.declarationAt(file.lines.offsetOf(position));
  return declaration instanceof MethodDecl ? declaration : undefined;
}
