// The statements of a Java file that have string literals, found by lexing alone.
import { skipToken } from '../../parsing/lexing';

export interface Wording {
  /** The offset of its first literal. */
  at: number;
  /** The fixed parts of its text, in order. */
  pieces: string[];
  /** The code before its first literal. */
  lead: string;
}

const STOPS = /[;{}"'/]/g;
const FORMAT_SPECIFIER = /%(?:\d+\$)?[-#+0,]*\d*(?:\.\d+)?[a-zA-Z]|\\n/;
const ONLY_JOINS = /^\s*\+\s*$/;
/** A message that is built over several statements is one wording. */
const GOES_ON = /^\s*\w+\.append\(/;
const MAX_LEAD = 200;

export function wordingsIn(text: string): Wording[] {
  const wordings: Wording[] = [];
  let literals: { at: number; end: number }[] = [];
  let statementStart = 0;
  const stops = new RegExp(STOPS);
  for (let stop; (stop = stops.exec(text));) {
    const at = stop.index;
    if ('"\'/'.includes(stop[0])) {
      stops.lastIndex = skipToken(text, at);
      if (stop[0] === '"') literals.push({ at, end: stops.lastIndex });
    } else if (stop[0] !== ';' || !GOES_ON.test(text.slice(at + 1, at + MAX_LEAD))) {
      if (literals.length > 0) wordings.push(wordingOf(text, statementStart, literals));
      literals = [];
      statementStart = at + 1;
    }
  }
  return wordings;
}

function wordingOf(text: string, start: number, literals: { at: number; end: number }[]): Wording {
  const joined: string[] = [];
  for (const [index, { at, end }] of literals.entries()) {
    const content = text.slice(at + 1, end - 1);
    const followsDirectly = index > 0 && ONLY_JOINS.test(text.slice(literals[index - 1]!.end, at));
    joined.push(followsDirectly ? joined.pop() + content : content);
  }
  const { at } = literals[0]!;
  const pieces = joined.flatMap((content) => content.split(FORMAT_SPECIFIER)).map(asPrinted);
  return { at, pieces: pieces.filter(Boolean), lead: text.slice(Math.max(start, at - MAX_LEAD), at) };
}

function asPrinted(literal: string): string {
  return literal
    .replace(/\\(["'\\])/g, '$1')
    .replace(/(?:\s|\\t)+/g, ' ')
    .trim();
}
