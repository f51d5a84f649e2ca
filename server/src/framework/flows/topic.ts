// What a question is about, going by the words in the names of its two ends. Words rank true hops; they never make one.
import { memoize } from '../../base/memo';
import type { MethodDecl } from '../syntax/declarations';

const FILLER_WORDS = new Set(
  'on get set is do to for if as of in locked inner internal impl common context wrapper manager anonymous'.split(' '),
);

export class Topic {
  private readonly words: Set<string>;

  constructor(ends: readonly MethodDecl[]) {
    this.words = new Set(ends.flatMap(({ name, owner }) => [...wordsOf(name), ...wordsOf(owner.name)]));
  }

  readonly includes: (method: MethodDecl) => boolean = memoize(({ name, owner }: MethodDecl) => {
    // Every system service is a ...Service, which makes none of them a method about services.
    const classes = [owner.name, owner.outer?.name ?? ''].map((each) => each.replace(/(Manager)?Service$/, ''));
    return [name, ...classes].flatMap(wordsOf).some((word) => this.words.has(word));
  }, false);
}

export function wordsOf(name: string): string[] {
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  return words.map((word) => word.toLowerCase().replace(/s$/, '')).filter((word) => !FILLER_WORDS.has(word));
}
