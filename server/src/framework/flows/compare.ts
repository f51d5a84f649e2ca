// Lines up one flow as traced in two trees, as a diff would, but knowing what a rename looks like.
import { distance } from 'fastest-levenshtein';
import type { ComparedHop, Comparison } from '../../protocol/export';
import type { Flow, Step } from '../../protocol/flows';

/** An unchanged hop outweighs any run of doubtful renames that it would displace. */
const SAME = 1000;
const MOVED_TO_ANOTHER_CLASS = 30;
const RENAMED_IN_ITS_CLASS = 10;
const SAME_CROSSING = 5;

export function compareFlows(before: Flow, after: Flow): Comparison {
  const pairs = withReordered(aligned(hopsOf(before), hopsOf(after)));
  const shared = pairs.filter((pair) => pair.before && pair.after);
  const resumptions = shared.filter((pair) => pair.before!.resumed || pair.after!.resumed);

  /** Whether both flows have a hop below a step. Above the hop at which one resumes, that one has seen nothing. */
  function leadsOn(flow: Flow, side: 'before' | 'after', ancestor: Step): boolean {
    const isBelow = (step: Step): boolean => {
      if (step.parent === null || resumptions.some((pair) => pair[side] === step)) return false;
      return step.parent === ancestor.id || isBelow(flow.steps[step.parent]!);
    };
    return shared.some((pair) => isBelow(pair[side]!));
  }

  function changeOf(pair: Pair): ComparedHop['change'] {
    if (pair.before && pair.after) return pair.before.symbol === pair.after.symbol ? 'same' : 'renamed';
    if (pair.after) return before.gaps.length === 0 || leadsOn(after, 'after', pair.after) ? 'added' : 'unknown';
    return after.gaps.length === 0 || leadsOn(before, 'before', pair.before!) ? 'removed' : 'unknown';
  }
  return { before, after, hops: pairs.map((pair) => ({ change: changeOf(pair), ...pair })) };
}

type Pair = Omit<ComparedHop, 'change'>;

/** A release that adds an overload has not added a hop. */
function hopsOf({ steps }: Flow): Step[] {
  return steps.filter(({ via, symbol, parent }) => via !== 'call' || symbol !== steps[parent!]!.symbol);
}

/** The pairing, in order, with the greatest total likeness. */
function aligned(before: Step[], after: Step[]): Pair[] {
  const best = Array.from({ length: before.length + 1 }, () => new Array<number>(after.length + 1).fill(0));
  const paired = (i: number, j: number): number => likeness(before[i]!, after[j]!) + best[i + 1]![j + 1]!;
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--)
      best[i]![j] = Math.max(paired(i, j), best[i + 1]![j]!, best[i]![j + 1]!);
  }
  const pairs: Pair[] = [];
  for (let [i, j] = [0, 0]; i < before.length || j < after.length;) {
    if (before[i] && after[j] && best[i]![j] === paired(i, j)) pairs.push({ before: before[i++], after: after[j++] });
    else if (before[i] && best[i]![j] === best[i + 1]![j]) pairs.push({ before: before[i++] });
    else pairs.push({ after: after[j++] });
  }
  return pairs;
}

function likeness(a: Step, b: Step): number {
  const [[classA, nameA = ''], [classB, nameB = '']] = [a.symbol.split('#'), b.symbol.split('#')];
  // A handler is passed once for each message, so the message settles which pass is which.
  if (a.symbol === b.symbol) return SAME + Number(a.channel === b.channel);
  if (nameA === nameB) return MOVED_TO_ANOTHER_CLASS;
  if (a.via !== b.via) return -Infinity;
  const resemblance = 1 - distance(nameA, nameB) / Math.max(nameA.length, nameB.length);
  if (classA === classB) return RENAMED_IN_ITS_CLASS * (1 + resemblance);
  return a.channel !== undefined && a.channel === b.channel ? SAME_CROSSING : -Infinity;
}

/** Branches that swapped places are still the same hops. Each stands where the later flow has it. */
function withReordered(pairs: Pair[]): Pair[] {
  const left = pairs.filter(({ after }) => !after);
  const merged = new Set<Pair>();
  const joined = pairs.map((pair) => {
    const twin = pair.before
      ? undefined
      : left.find((each) => !merged.has(each) && each.before!.symbol === pair.after!.symbol);
    if (twin) merged.add(twin);
    return twin ? { ...twin, ...pair } : pair;
  });
  return joined.filter((pair) => !merged.has(pair));
}
