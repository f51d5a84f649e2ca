// The chain between any two methods.
import type { Work } from '../../base/work';
import type { Graph } from '../bridges/graph';
import { ANY_MESSAGE } from '../bridges/what';
import type { MethodDecl } from '../syntax/declarations';
import type { Chain, Label } from './frontier';
import { Search } from './search';
import { followToGap } from './trail';
import { grow, type Branch, type Trace } from './tree';

/** Among overloads, the first is the one that people know. */
const LATER_OVERLOAD = 0.5;

export function* tracePath(graph: Graph, from: MethodDecl[], to: MethodDecl[]): Work<Trace> {
  const origins = originsAt(graph, from);
  const outcome = yield* new Search(graph, { origins, goals: to, barred: new Set(), thorough: true }).run();
  if (outcome.found) return { roots: [branchesOf(outcome).first], ends: [] };

  const trail = yield* followToGap(graph, origins, to[0]!.symbol, outcome);
  const { first, last } = branchesOf(trail);
  // A flow is known to exist, so a gap explains it. Two methods may simply not be connected, gap or no gap.
  const causes = trail.end.unless ? [trail.end, trail.end.unless] : [trail.end];
  return { roots: [first], ends: causes.map((cause) => ({ ...cause, after: last })) };
}

function originsAt({ handlers }: Graph, methods: MethodDecl[]): Label[] {
  return methods.map((method, index) => ({
    method,
    what: handlers.takesMessage(method) ? ANY_MESSAGE : undefined,
    cost: index === 0 ? 0 : LATER_OVERLOAD,
  }));
}

function branchesOf({ origin, hops }: Chain): { first: Branch; last: Branch } {
  const first: Branch = { method: origin.method, children: [] };
  return { first, last: grow(first, hops) };
}
