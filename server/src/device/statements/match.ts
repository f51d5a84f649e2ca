// Whether a statement's literals can have made a message.
import type { Wording } from './literals';

export interface Match {
  /** The pieces that the message holds, in order. */
  pieces: string[];
  /** Where each of them is in the message. */
  spans: [start: number, end: number][];
  /** Characters that agree, less some for those that do not. */
  score: number;
  /** It begins where the message does. */
  isOutermost: boolean;
}

/** Fewer characters agree by chance in a tree of this size. */
const MIN_AT_START = 10;
const MIN_INSIDE = 20;
const MIN_LONGEST = 5;
/** Some of a statement's literals may be missing: it has a conditional part, or the log cut the line. */
const MIN_SHARE = 0.6;
const COST_OF_MISSING = 0.25;

const ONLY_COMPARES = /(?:\.(?:equals\w*|contains|startsWith|endsWith|indexOf|matches|compile)\(|\bcase|@\w+\(.*)\s*$/s;
/** An exception's message follows its name, and a message that is passed on follows a colon. */
const BEFORE_A_MESSAGE = /(?:^|: )\W*$/;
/** A message may begin with a value. */
const AT_MOST_A_WORD = /^\W*(?:\w+ )?$/;
const LETTER = /[a-zA-Z]/;

export function matchOf({ pieces, lead }: Wording, message: string): Match | undefined {
  const match: Match = { pieces: [], spans: [], score: 0, isOutermost: false };
  let [position, missing] = [0, 0];
  for (const piece of pieces) {
    const at = indexOfWords(message, piece, position);
    if (at < 0) {
      missing += piece.length;
      continue;
    }
    position = at + piece.length;
    match.pieces.push(piece);
    match.spans.push([at, position]);
    match.score += piece.length;
  }
  const agreeing = match.score;
  const longest = Math.max(0, ...match.pieces.map(({ length }) => length));
  if (agreeing < MIN_AT_START || longest < MIN_LONGEST) return undefined;
  const before = message.slice(0, match.spans[0]![0]);
  const beginsAMessage = BEFORE_A_MESSAGE.test(before);
  const hasEnoughOfIt = agreeing >= MIN_SHARE * (agreeing + missing) || (beginsAMessage && longest >= MIN_INSIDE);
  if (!hasEnoughOfIt || (agreeing < MIN_INSIDE && !beginsAMessage)) return undefined;
  // A name alone, such as a permission's, is a value that was printed and not the statement that printed it.
  if (ONLY_COMPARES.test(lead) || (match.pieces.length === 1 && !/[ :=]/.test(match.pieces[0]!))) return undefined;
  return { ...match, score: agreeing - COST_OF_MISSING * missing, isOutermost: AT_MOST_A_WORD.test(before) };
}

/** A piece is not found inside a longer word. */
function indexOfWords(message: string, piece: string, from: number): number {
  const splitsWord = (at: number): boolean => LETTER.test(message[at - 1] ?? '') && LETTER.test(message[at] ?? '');
  let at = message.indexOf(piece, from);
  while (at >= 0 && (splitsWord(at) || splitsWord(at + piece.length))) at = message.indexOf(piece, at + 1);
  return at;
}

/** Whether most of what one match explains is explained by another. */
export function overlaps(match: Match, other: Match): boolean {
  let [own, shared] = [0, 0];
  for (const [start, end] of match.spans) {
    own += end - start;
    for (const [otherStart, otherEnd] of other.spans)
      shared += Math.max(0, Math.min(end, otherEnd) - Math.max(start, otherStart));
  }
  return shared > own / 2;
}
