// Cuts Kotlin into its declarations by keywords and brackets, with no grammar.
import { ANNOTATIONS } from './ease';

export interface Range {
  start: number;
  end: number;
}

export interface Piece extends Range {
  /** Where it goes on after its annotations. */
  head: number;
  isClass: boolean;
  /** Its last braces, if nothing follows them. */
  body?: Range;
}

const MODIFIERS =
  'public|private|protected|internal|open|final|abstract|sealed|override|lateinit|const|inline|suspend|operator|' +
  'infix|tailrec|external|data|enum|annotation|inner|value|expect|actual|companion';
const KEYWORDS = String.raw`class\b|(?:fun\s+)?interface\b|(?<=companion\s+)object\b|object(?=\s+[^\s:{])|fun\b|va[lr]\b|typealias\b|init(?=\s*\{)|constructor(?=\s*\()`;
const DECLARATION = new RegExp(String.raw`(?:(?:${MODIFIERS})\s+){0,8}(${KEYWORDS})`, 'y');
const ANNOTATION = /@(?!file\b)[\w.:]*(?:<[^>\n]*>)?|context(?=\()/y;
const SPACE = /\s*/y;
const PAIRS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}' };

export class Outline {
  /** From each opening bracket to the offset after its partner. Undefined when they do not balance. */
  private readonly partners: Map<number, number> | undefined;

  constructor(private readonly bare: string) {
    this.partners = partnersIn(bare);
  }

  /** The declarations directly in a range. Each reaches to the next, so only the text before the first is left out. */
  piecesIn({ start, end }: Range): Piece[] {
    const pieces: Piece[] = [];
    const stop = /[([{;\n]/g;
    let mayStart = true;
    for (let at = this.afterSpace(start); at < end; at = this.afterSpace(at)) {
      const last = pieces.at(-1);
      const piece = mayStart ? this.pieceAt(at, last) : undefined;
      if (piece) pieces.push(piece);
      const current = piece ?? last;
      stop.lastIndex = piece?.head ?? at;
      const found = Math.min(stop.exec(this.bare)?.index ?? end, end);
      const char = found < end ? this.bare[found]! : '\n';
      const after = PAIRS[char] ? this.endOfBrackets(found, current?.head ?? at, end) : found;
      if (current && after > at) {
        current.end = after;
        current.body = char === '{' ? { start: found, end: after } : undefined;
      }
      at = char === ';' ? after + 1 : after;
      const endsLine = this.bare.slice(at - 1, this.afterSpace(at)).includes('\n');
      mayStart = char === ';' || char === '{' || endsLine;
    }
    return pieces;
  }

  /** The braces that stand directly in a range. */
  bracesIn({ start, end }: Range): Range[] {
    const found: Range[] = [];
    for (let at = start; at < end; at++) {
      if (!PAIRS[this.bare[at]!]) continue;
      const after = this.endOfBrackets(at, at, end);
      if (this.bare[at] === '{') found.push({ start: at, end: after });
      at = after - 1;
    }
    return found;
  }

  /** While code is half typed, brackets that their line leaves open end where the indentation says. */
  private endOfBrackets(open: number, memberStart: number, limit: number): number {
    if (this.partners) return this.partners.get(open)!;
    const { bare } = this;
    const nextLine = bare.indexOf('\n', open);
    const lineEnd = nextLine < 0 ? limit : Math.min(nextLine, limit);
    let depth = 0;
    for (let at = open; at < lineEnd; at++) {
      if (PAIRS[bare[at]!]) depth++;
      else if (')]}'.includes(bare[at]!)) depth--;
      if (depth === 0) return at + 1;
    }
    const lineStart = bare.lastIndexOf('\n', memberStart) + 1;
    const indent = this.afterSpace(lineStart) - lineStart;
    const outdented = new RegExp(`^[ \\t]{0,${indent}}\\S`, 'gm');
    outdented.lastIndex = lineEnd;
    const line = outdented.exec(bare);
    if (!line || line.index >= limit) return limit;
    return line[0].endsWith(PAIRS[bare[open]!]!) ? outdented.lastIndex : line.index;
  }

  private pieceAt(start: number, before: Piece | undefined): Piece | undefined {
    const head = this.afterAnnotations(start);
    DECLARATION.lastIndex = head;
    const keyword = DECLARATION.exec(this.bare)?.[1];
    if (!keyword) return undefined;
    const textBefore = before ? this.bare.slice(before.head, before.end) : '';
    const isPrimaryConstructor =
      keyword === 'constructor' &&
      before?.isClass &&
      /^[^({]*\bclass\b[^({]*$/.test(textBefore.replace(ANNOTATIONS, ''));
    const isValue = textBefore.trimEnd().endsWith('=') && /^fun\s*\(/.test(this.bare.slice(head, head + 20));
    if (isPrimaryConstructor || isValue) return undefined;
    return { start, head, end: head, isClass: /class|interface|object/.test(keyword) };
  }

  private afterAnnotations(start: number): number {
    let at = start;
    for (ANNOTATION.lastIndex = at; ANNOTATION.test(this.bare); ANNOTATION.lastIndex = at) {
      const end = ANNOTATION.lastIndex;
      const hasArguments = this.bare[end] === '(' || this.bare[end] === '[';
      at = this.afterSpace(hasArguments ? this.endOfBrackets(end, start, this.bare.length) : end);
    }
    return at;
  }

  private afterSpace(at: number): number {
    SPACE.lastIndex = at;
    return SPACE.test(this.bare) ? SPACE.lastIndex : at;
  }
}

function partnersIn(bare: string): Map<number, number> | undefined {
  const partners = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: bracket, index } of bare.matchAll(/[()[\]{}]/g)) {
    if (PAIRS[bracket]) open.push(index);
    else if (PAIRS[bare[open.at(-1) ?? -1] ?? ''] === bracket) partners.set(open.pop()!, index + 1);
    else return undefined;
  }
  return open.length === 0 ? partners : undefined;
}
