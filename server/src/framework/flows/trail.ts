// When no chain reaches the goal: how far the trail can be followed. Names choose which true chain
// to show, by the words they share with its two ends; they never make a hop.
import TinyQueue from 'tinyqueue';
import type { Work } from '../../base/work';
import { withoutPackage } from '../../protocol/flows';
import type { Departure } from '../bridges/departure';
import type { Graph } from '../bridges/graph';
import { Costs } from './costs';
import { chainTo, type Chain, type Label } from './frontier';
import { damaged, isDamaged, leavesTree, noChain, type Cause } from './gaps';
import type { Failure } from './search';
import { wordsOf } from './topic';

export interface Trail extends Chain {
  end: Cause;
}

/** A place where the trail may end: a call that leaves the tree, or a method that cannot be read. */
interface Ending {
  score: number;
  label: Label;
  departure?: Departure;
}

const MAX_STOPS = 300;

/** What makes an ending likelier. `awaited` is a call of the very method at which the search back from the goal ran dry. */
const SCORES = { awaited: 10, goalWord: 3, entryWord: 2, binder: 1, anyWord: -0.2, distance: -0.1 };

export function* followToGap(graph: Graph, origins: readonly Label[], goal: string, failure: Failure): Work<Trail> {
  const searched = noChain(graph, goal, failure);
  const endings = failure.cutShort ? [] : yield* endingsFrom(graph, origins, goal, failure);
  const [best] = endings.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  if (!best) return { ...chainTo(origins[0]!), end: searched };
  const cause = best.departure ? leavesTree(graph, best.departure) : damaged(best.label.method);
  return { ...chainTo(best.label), end: { ...cause, unless: searched } };
}

function* endingsFrom(graph: Graph, origins: readonly Label[], goal: string, { backward }: Failure): Work<Ending[]> {
  const { handlers, resolver } = graph;
  const costs = new Costs(graph);
  const [goalWords, entryWords] = [wordsOf(withoutPackage(goal)), wordsOf(origins[0]!.method.name)];
  const awaited = new Set(backward.methods.map(({ name }) => name));
  const isOnTopic = (name: string): boolean =>
    awaited.has(name) || shared(wordsOf(name), [...goalWords, ...entryWords]) > 0;
  const scoreOf = (name: string, { cost }: Label): number => {
    const words = wordsOf(name);
    const likeness = shared(words, goalWords) * SCORES.goalWord + shared(words, entryWords) * SCORES.entryWord;
    return likeness + words.length * SCORES.anyWord + cost * SCORES.distance;
  };

  const queue = new TinyQueue<Label>([...origins], (a, b) => a.cost - b.cost);
  const seen = new Set<string>();
  const endings: Ending[] = [];
  for (let label = queue.pop(); label && seen.size < MAX_STOPS; label = queue.pop()) {
    const { method, what } = label;
    const key = [method.file.path, method.span.start, what?.key].join();
    if (seen.has(key)) continue;
    seen.add(key);
    if (isDamaged(method)) endings.push({ label, score: scoreOf(method.name, label) });

    for (const departure of graph.departuresFrom(method, (anchor) => handlers.runsFor(anchor, what))) {
      const name = 'name' in departure.site ? departure.site.name : '';
      if (!isOnTopic(name) && departure.via !== 'post' && !handlers.takesMessage(method)) continue;
      const next = departure
        .targets()
        .find((target) => target !== method && !resolver.program.isAuxiliary(target.owner));
      const leaving = costs.ofLeaving(departure);
      if (next) {
        const cost = label.cost + leaving + costs.ofPassing(next);
        queue.push({ method: next, what: handlers.carriedBy(departure, what), cost, link: { label, departure } });
      } else if (departure.missing) {
        const bonus = (awaited.has(name) ? SCORES.awaited : 0) + (departure.via === 'binder' ? SCORES.binder : 0);
        endings.push({ label, departure, score: scoreOf(name, label) + bonus - leaving });
      }
    }
    yield;
  }
  return endings;
}

function shared(words: string[], others: string[]): number {
  return new Set(words.filter((word) => others.includes(word))).size;
}
