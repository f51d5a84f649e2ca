// What a question is about, going by the words in the names of its two ends. Words rank true hops; they never make one.
import { memoize } from '../../base/memo';
import type { MethodDecl } from '../syntax/declarations';

const FILLER_WORDS = new Set(
  'on get set is do to for if as of in locked inner internal impl common context wrapper manager anonymous'.split(' '),
);

export class Topic {
  private readonly words: Set<string>;
  private readonly deeds: Set<string>;

  constructor(ends: readonly MethodDecl[]) {
    this.words = new Set(ends.flatMap(({ name, owner }) => [...wordsOf(name), ...wordsOf(owner.name)]));
    const classWords = ends.flatMap(({ owner }) => wordsOf(owner.name));
    const ownWords = ends.flatMap(({ name }) => wordsOf(name)).filter((word) => !classWords.includes(word));
    this.deeds = new Set(ownWords.map(stemOf));
  }

  /** Whether a name says what one of the ends does, as `startPausing` does for `onPause`. */
  readonly namesDeed: (name: string) => boolean = memoize(
    (name: string) => wordsOf(name).some((word) => this.deeds.has(stemOf(word))),
    false,
  );

  readonly includes: (method: MethodDecl) => boolean = memoize(({ name, owner }: MethodDecl) => {
    // Every system service is a ...Service, which makes none of them a method about services.
    const classes = [owner.name, owner.outer?.name ?? ''].map((each) => each.replace(/(Manager)?Service$/, ''));
    return this.namesDeed(name) || [name, ...classes].flatMap(wordsOf).some((word) => this.words.has(word));
  }, false);
}

function stemOf(word: string): string {
  return word.replace(/(?<=...)(ing|ed|e)$/, '');
}

export function wordsOf(name: string): string[] {
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  return words.map((word) => word.toLowerCase().replace(/s$/, '')).filter((word) => !FILLER_WORDS.has(word));
}
