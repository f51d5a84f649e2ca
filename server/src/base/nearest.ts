import { distance } from 'fastest-levenshtein';
import { unique } from './memo';

export function nearest(typed: string, names: readonly string[]): string | undefined {
  const scored = unique(names)
    .filter((name) => name !== typed)
    .map((name) => ({ name, edits: distance(typed.toLowerCase(), name.toLowerCase()) }));
  return scored.filter(({ edits }) => edits <= Math.max(2, typed.length / 3)).sort((a, b) => a.edits - b.edits)[0]
    ?.name;
}
