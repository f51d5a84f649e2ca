// Where control crosses a boundary in a file: out, for inlay hints, and in, for CodeLens.
import type { Work } from '../../base/work';
import type { Position } from '../../parsing/lines';
import { simpleName } from '../../parsing/names';
import type { Via } from '../../protocol/flows';
import { nameSpanOf, type Departure } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import { mayBeSameMessage } from '../bridges/what';
import { BINDER } from '../resolve/hierarchy';
import { ClassDecl, MethodDecl } from '../syntax/declarations';
import type { JavaFile } from '../syntax/file';
import type { Span } from '../syntax/span';
import { arrivals } from './references';
import type { FilePosition } from './subject';
import { declared, targetAt, used, type Range, type Target } from './targets';

export interface Crossing {
  /** The end of the line on which control leaves. */
  position: Position;
  via: Via;
  channel?: string;
  targets: (Target & { symbol: string })[];
}

export interface Entrance {
  range: Range;
  via: Via;
  channel?: string;
}

/** Only these can be on the receiving side of a boundary, so other classes need no parsing. */
const MAY_RECEIVE =
  /\b(?:Stub|\w+Native|Binder|Handler|Callback|Runnable)\b(?=[\w\s.,<>]{0,300}(?:\([^()]{0,200}(?:\(\))?\s*\)\s*)?\{)|\bclass\s/g;

export function* crossingsIn(graph: Graph, path: string, { start, end }: Range): Work<Crossing[]> {
  const file = graph.resolver.program.file(path);
  const span = { start: file.lines.offsetOf(start), end: file.lines.offsetOf(end) };
  const crossings: Crossing[] = [];
  for (const code of file.classes.flatMap((decl) => codeOverlapping(decl, span))) {
    const departures = graph
      .departuresFrom(code, ({ end: at }) => at >= span.start && at <= span.end + 2000)
      .filter(isBoundary);
    for (const [site, group] of groupBySite(departures)) {
      const crossing = crossingOf(graph, file, group);
      if (
        site.end >= span.start &&
        site.start <= span.end &&
        (crossing.targets.length > 0 || crossing.via === 'binder')
      )
        crossings.push(crossing);
    }
    yield;
  }
  return crossings;
}

export function* entrancesIn(graph: Graph, path: string): Work<Entrance[]> {
  const file = graph.resolver.program.file(path);
  const classes = file
    .declarationsMatching(MAY_RECEIVE)
    .flatMap((each) => (each instanceof ClassDecl ? [each] : each.body.classes));
  const entrances: Entrance[] = [];
  for (const decl of new Set(classes)) {
    for (const method of decl.methods) {
      entrances.push(...(yield* entrancesOf(graph, method)));
      yield;
    }
  }
  return entrances;
}

/** The sites that cross into the method, or the `case`, at a position. */
export function* sitesEntering(graph: Graph, { path, position }: FilePosition): Work<(Target & { symbol: string })[]> {
  const file = graph.resolver.program.file(path);
  const offset = file.lines.offsetOf(position);
  const method = file.declarationAt(offset);
  if (!(method instanceof MethodDecl)) return [];
  const label = graph.handlers
    .casesOf(method)
    .flatMap(({ labels }) => labels)
    .find((each) => nameSpanOf(each).start === offset);
  const what = label && graph.handlers.whatOf(label);
  const isBridged = what !== undefined || graph.posts.isTask(method);
  const found = isBridged ? yield* graph.arrivalsAt(method, [], what) : yield* arrivals(graph, method);
  return found
    .filter(
      (departure) => isBoundary(departure) && (!what || (departure.what && mayBeSameMessage(departure.what, what))),
    )
    .map(({ site, from }) => ({ ...used(site), symbol: from.symbol }));
}

function* entrancesOf(graph: Graph, method: MethodDecl): Work<Entrance[]> {
  const { binder, handlers, posts, resolver } = graph;
  // Above the annotations, where a lens does not split the declaration.
  const { range } = targetAt(method.file, method.span.start, 1);
  if (method.name === 'handleMessage') {
    return handlers
      .casesOf(method)
      .flatMap(({ labels }) => labels.map((label): Entrance => ({ range: used(label).range, via: 'message' })));
  }
  // An anonymous task stands right where it is posted, so a lens would say nothing new.
  if (posts.isTask(method)) return method.owner.enclosure ? [] : [{ range, via: 'post' }];
  if (!resolver.hierarchy.extends(method.owner, BINDER)) return [];
  const [remote] = binder.servedBy(method);
  if (!remote) return [];
  // Where neither the interface nor an annotation says that a method is remote, a remote call to it does.
  const isRemote =
    binder.isKnownToDeclare(remote, method) ||
    (!remote.decl && (yield* graph.arrivalsAt(method, graph.callingFiles(method))).some(({ via }) => via === 'binder'));
  return isRemote ? [{ range, via: 'binder', channel: simpleName(remote.name) }] : [];
}

function isBoundary({ via }: Departure): boolean {
  return via !== 'call' && via !== 'dispatch';
}

function groupBySite(departures: Departure[]): Map<Departure['site'], Departure[]> {
  return new Map(departures.map(({ site }) => [site, departures.filter((each) => each.site === site)]));
}

function crossingOf({ handlers }: Graph, file: JavaFile, departures: Departure[]): Crossing {
  const { via, channel, site, what, inner } = departures[0]!;
  const isInline = (method: MethodDecl): boolean => method.owner.enclosure?.creation === site;
  // What a posted lambda calls is in plain sight.
  const methods =
    inner && site.kind === 'lambda'
      ? []
      : departures.flatMap((each) => each.targets()).filter((method) => !isInline(method));
  const targets = methods.map((method) => {
    const label = what && handlers.labelFor(method, what);
    return { ...(label ? used(label) : declared(method)), symbol: method.symbol };
  });
  const { line } = file.lines.positionOf(nameSpanOf(site).start);
  const lineEnd = file.lines.offsetOf({ line, character: Infinity });
  return {
    position: file.lines.positionOf(file.text[lineEnd - 1] === '\r' ? lineEnd - 1 : lineEnd),
    via,
    channel,
    targets,
  };
}

function codeOverlapping(decl: ClassDecl, span: Span): MethodDecl[] {
  return decl.members
    .filter((member) => member.span.start <= span.end && member.span.end >= span.start)
    .flatMap((member) =>
      member instanceof ClassDecl
        ? codeOverlapping(member, span)
        : [member, ...member.body.classes.flatMap((inner) => codeOverlapping(inner, span))],
    );
}
