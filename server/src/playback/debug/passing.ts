// Which lines of a method a run must have passed, judging by the lines that it is known to reach.
import type { MethodDecl } from '../../framework/syntax/declarations';
import { contains } from '../../framework/syntax/span';
import { matchBrace, skipToken } from '../../parsing/lexing';
import { withoutComments } from '../code';

/** What stands before the brace of a block that always runs. */
const UNCONDITIONAL = /(\btry|\bsynchronized\s*\([^{};]*\)|[;{}])\s*$/;
const BEGINS_BRANCH = /^(\}|else\b|case\b|default\b|catch\b|finally\b)/;
const ONLY_CLOSES = /^[\s});]*$/;
const JUMPS = /\b(return|throw|break|continue)\b/;
const LOOK_BEHIND = 200;
const LEAVES = /\b(return|throw)\b/;

/** A method's text with its comments blanked, addressed by offsets in its file. */
export class MethodText {
  private readonly text: string;

  constructor(private readonly method: MethodDecl) {
    const { file, span } = method;
    this.text = ' '.repeat(span.start) + withoutComments(file.slice(span));
  }

  /** Where the code of a line begins, if it has any. */
  codeOn(line: number): number | undefined {
    const { lines } = this.method.file;
    const [start, end] = [line - 1, line].map((each) => lines.offsetOf({ line: each, character: 0 }));
    const indent = this.text.slice(start, end).search(/\S/);
    return indent < 0 ? undefined : start! + indent;
  }

  /** Whether two offsets are in one statement, or one header, that is written over several lines. */
  areTogether(a: number, b: number): boolean {
    return !/[;{}:]/.test(this.text.slice(Math.min(a, b), Math.max(a, b)).replace(/"(?:[^"\\]|\\.)*"/g, ''));
  }

  /** Whether the line that begins at `offset` runs whenever `later` is reached. */
  leadsTo(offset: number, later: number): boolean {
    const line = this.lineFrom(offset);
    // `} else {` is passed only on the way into what it opens.
    const at = BEGINS_BRANCH.test(line) ? offset + line.length : offset;
    return at <= later && !ONLY_CLOSES.test(line) && this.runsWith(at, later);
  }

  /** Whether it runs whenever `earlier` has, unless something throws. */
  followsFrom(offset: number, earlier: number): boolean {
    const { text } = this;
    const between = text.slice(text.lastIndexOf('\n', earlier), offset);
    const isStraight = earlier < offset && !JUMPS.test(between) && !BEGINS_BRANCH.test(this.lineFrom(offset));
    return isStraight && this.runsWith(offset, earlier);
  }

  /** Whether every branch, loop and lambda around one offset is around the other too. */
  private runsWith(offset: number, other: number): boolean {
    const { text } = this;
    const isEntered = (open: number): boolean =>
      contains({ start: open, end: matchBrace(text, open, text.length) ?? open }, other) ||
      UNCONDITIONAL.test(text.slice(Math.max(0, open - LOOK_BEHIND), open));
    const guards = this.method.body.guards.filter((guard) => contains(guard, offset));
    return this.blocksAround(offset).every(isEntered) && guards.every((guard) => contains(guard, other));
  }

  private lineFrom(offset: number): string {
    return this.text.slice(offset).split('\n', 1)[0]!;
  }

  private blocksAround(offset: number): number[] {
    const open: number[] = [];
    for (let at = this.method.span.start; at < offset; at = skipToken(this.text, at)) {
      if (this.text[at] === '{') open.push(at);
      else if (this.text[at] === '}') open.pop();
    }
    return open;
  }
}

/**
 * How a line stands to a function of the app, in Java or Kotlin, going by indentation. It is `certain` when it is in
 * no branch and nothing before it leaves the function. Lines count from 1.
 */
export function standingIn(source: string, header: number, line: number): 'outside' | 'certain' | 'uncertain' {
  const lines = withoutComments(source).split('\n');
  const indentOf = (text: string): number => text.search(/\S/);
  const asked = lines[line - 1] ?? '';
  const before = lines.slice(header, line - 1).filter((text) => indentOf(text) >= 0);
  const outer = indentOf(lines[header - 1] ?? '');
  // The rest of a long header, `): Int {`, is no deeper than its start.
  const ends = (text: string): boolean => indentOf(text) >= 0 && indentOf(text) <= outer && !/^\s*[){]/.test(text);
  if (line <= header || before.some(ends) || ends(asked)) return 'outside';

  const opening = [lines[header - 1]!, ...before].findIndex((text) => text.includes('{'));
  const body = [...before.slice(opening), asked];
  const isTopLevel = opening >= 0 && indentOf(asked) === indentOf(body[0]!) && /^\s*\w/.test(asked);
  const isCertain = isTopLevel && !BEGINS_BRANCH.test(asked.trim()) && !before.some((text) => LEAVES.test(text));
  return isCertain ? 'certain' : 'uncertain';
}
