// Turns a trace into the plain data that leaves the core.
import type { Language } from '../../base/text';
import type { Flow, Place, Step } from '../../protocol/flows';
import { nameSpanOf, type Departure } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import type { MethodDecl } from '../syntax/declarations';
import type { JavaFile } from '../syntax/file';
import { conditionsOf, oneLine } from './conditions';
import { laneOf } from './lanes';
import { flatten, type Branch, type Trace } from './tree';

const MAX_ALTERNATIVES = 20;
/** Listing every implementer of a very common interface would take longer than the trace. */
const MAX_ALTERNATIVES_BREADTH = 60;

export function present(graph: Graph, { roots, ends }: Trace, language: Language): Pick<Flow, 'steps' | 'gaps'> {
  const branches = roots.flatMap(flatten);
  const idOf = (branch: Branch | undefined): number | null => (branch ? branches.indexOf(branch) : null);
  const steps: Step[] = [];
  for (const [id, branch] of branches.entries()) {
    const { departure, method } = branch;
    const parent = idOf(branch.parent);
    steps.push({
      id,
      parent,
      via: departure?.via ?? 'entry',
      ...declarationOf(method),
      ...laneOf(graph, branch, steps[parent ?? -1]),
      conditions: departure ? conditionsOf(departure.site) : [],
      ...(branch.resumed && { resumed: true }),
      ...(departure && hopFacts(graph, method, departure)),
    });
  }
  const gaps = ends.map(({ after, reason, remedy, departure, serverWork, resumesAt }) => ({
    after: idOf(after),
    reason: reason[language],
    remedy: remedy?.[language],
    site: departure && siteOf(departure),
    serverWork: serverWork?.[language],
    resumesAt: resumesAt && branches.indexOf(resumesAt),
  }));
  return { steps, gaps };
}

export function placeOf(file: JavaFile, offset: number): Place {
  const { line, character } = file.lines.positionOf(offset);
  return { file: file.path, line: line + 1, column: character + 1 };
}

export function declarationOf({ symbol, file, span }: MethodDecl): Place & { symbol: string } {
  return { symbol, ...placeOf(file, span.nameAt) };
}

function siteOf({ site }: Departure): Place {
  return placeOf(site.code.file, nameSpanOf(site).start);
}

function hopFacts(graph: Graph, method: MethodDecl, departure: Departure): Partial<Step> {
  const { channel, what, breadth = 1 } = departure;
  const label = what && graph.handlers.labelFor(method, what);
  const others =
    breadth > MAX_ALTERNATIVES_BREADTH
      ? []
      : departure.targets().filter((target) => target !== method && target !== departure.from);
  return {
    site: siteOf(departure),
    channel: channel && oneLine(channel),
    oneway: departure.isOneway?.(),
    branch: label && placeOf(method.file, nameSpanOf(label).start),
    alternatives: others.length > 0 ? others.slice(0, MAX_ALTERNATIVES).map(declarationOf) : undefined,
  };
}
