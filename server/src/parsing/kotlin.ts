// The Kotlin grammar misreads some valid code, and one error can cost it a whole class. The text is eased past
// both. Every repair keeps the length of the text, so offsets stay true.
import { matchByIndent } from './lexing';
import type { Parser } from './parser';
import type { SyntaxNode } from './tree';
import { firstError } from './tree';

export interface KotlinTree {
  root: SyntaxNode;
  /** Where each function body starts that was emptied to save the code around it. */
  emptied: number[];
}

const COMMENT_OR_LITERAL = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)'/;
/** `start<Foo>(x)` comes out as two comparisons. Readers find the type argument in the original text. */
const TYPE_ARGUMENT = /(?<=\w)<[\w.]{1,200}>(?= ?[({])/;
/** The last member of a class needs a line end before the closing brace. */
const SPACE_BEFORE_BRACE = / (?=\})/;
const FUNCTION_HEAD = /^[ \t]*((?:\w+ ){0,6}fun\b[^{}=]{0,600}\{)/gm;

export function parseKotlin(parser: Parser, original: string): KotlinTree {
  // The grammar's scanner never returns from a NUL, or from an annotation that ends the text.
  const eased = outsideLiterals(`${original.replaceAll('\0', ' ')}\n`, TYPE_ARGUMENT, blank);
  let root = parser.parse(eased);
  if (firstError(root) === undefined) return { root, emptied: [] };

  const spread = outsideLiterals(eased, SPACE_BEFORE_BRACE, () => '\n');
  root = parser.parse(spread);
  if (firstError(root, 'function_body') === undefined) return { root, emptied: [] };

  const emptied: number[] = [];
  let [text, from] = ['', 0];
  for (const { index, 0: line, 1: head } of eased.matchAll(FUNCTION_HEAD)) {
    if (index < from) continue;
    const open = index + line.length - 1;
    const start = open + 1 - head!.length;
    const end = matchByIndent(eased, start, open, eased.length);
    const isBroken = end > open + 1 && firstError(parser.parse(`${spread.slice(start, end)}\n`)) !== undefined;
    text += spread.slice(from, open) + (isBroken ? `{${' '.repeat(end - open - 2)}}` : spread.slice(open, end));
    if (isBroken) emptied.push(open);
    from = Math.max(end, open);
  }
  return { root: emptied.length > 0 ? parser.parse(text + spread.slice(from)) : root, emptied };
}

const blank = (text: string): string => ' '.repeat(text.length);

function outsideLiterals(text: string, pattern: RegExp, replace: (match: string) => string): string {
  const either = new RegExp(`(${COMMENT_OR_LITERAL.source})|${pattern.source}`, 'g');
  return text.replace(either, (match, kept?: string) => kept ?? replace(match));
}
