// Parses Kotlin one declaration at a time. Given a whole file, the grammar can lose a class's body and report
// nothing. Here each declaration that the outline found comes out as that declaration, or as an error.
import type { Work } from '../../base/work';
import { newNode, shifted } from '../graft';
import type { Parser } from '../parser';
import { childOfType, firstError, namedChildren, type SyntaxNode } from '../tree';
import { eased, easedClassHead, easedFurther, signatureOf, withEmptyParentheses } from './ease';
import { Outline, type Piece, type Range } from './outline';
import { sliced, viewsOf, type KotlinText } from './text';

/** Deeper classes are left to the grammar, and so to its limit on nesting. */
const MAX_CLASS_DEPTH = 50;
const HOLDER = 'class A {\n';

export function* parseKotlin(parser: Parser, original: string): Work<SyntaxNode> {
  // The grammar's scanner never returns from a NUL. No editor shows a no-break space, so it is read as a space.
  const views = viewsOf(original.replace(/[\0\u00a0\u200b\u2002-\u200a\u202f\u3000\ufeff]/g, ' '));
  yield;
  return yield* new PieceParser(parser, views).file();
}

class PieceParser {
  private readonly outline: Outline;

  constructor(
    private readonly parser: Parser,
    private readonly text: KotlinText,
  ) {
    this.outline = new Outline(text.bare);
  }

  *file(): Work<SyntaxNode> {
    const end = this.text.code.length;
    const pieces = this.outline.piecesIn({ start: 0, end });
    // The scanner never returns from an annotation that ends the text, hence the line end.
    const header = this.parser.parse(`${this.text.code.slice(0, pieces[0]?.start)}\n`);
    const nodes = header.type === 'ERROR' ? [header] : header.children;
    return newNode('source_file', 0, end, [...nodes, ...(yield* this.declarations(pieces, 0))]);
  }

  private *declarations(pieces: Piece[], depth: number): Work<SyntaxNode[]> {
    const nodes: SyntaxNode[] = [];
    for (const piece of pieces) {
      yield;
      const isOpened = piece.isClass && depth < MAX_CLASS_DEPTH;
      nodes.push(isOpened ? yield* this.class(piece, depth) : this.member(piece));
    }
    return nodes;
  }

  private *class(piece: Piece, depth: number): Work<SyntaxNode> {
    const headText = easedClassHead(sliced(this.text, piece.head, piece.body?.start ?? piece.end));
    const head = this.bestReading(headText, piece, withEmptyParentheses);
    if (!piece.body || head.type === 'ERROR') return head;
    const body = yield* this.classBody(piece.body, depth, /^[^(]*\benum\s/.test(headText.bare));
    return { ...head, children: [...head.children, body] };
  }

  private *classBody({ start, end }: Range, depth: number, isEnum = false): Work<SyntaxNode> {
    const isClosed = end > start + 1 && this.text.bare[end - 1] === '}';
    const inside = { start: start + 1, end: isClosed ? end - 1 : end };
    const pieces = this.outline.piecesIn(inside);
    const lead = { start: inside.start, end: pieces[0]?.start ?? inside.end };
    return newNode('class_body', start, end, [
      ...(isEnum ? yield* this.enumEntries(lead, depth) : this.strayText(lead)),
      ...(yield* this.declarations(pieces, depth + 1)),
      ...(isClosed ? [] : [newNode('ERROR', start, end)]),
    ]);
  }

  /** Only an entry with a body holds code, and that is an anonymous class. */
  private *enumEntries(entries: Range, depth: number): Work<SyntaxNode[]> {
    const nodes: SyntaxNode[] = [];
    for (const body of this.outline.bracesIn(entries)) {
      nodes.push(newNode('object_literal', body.start, body.end, [yield* this.classBody(body, depth + 1)]));
    }
    return nodes;
  }

  private strayText({ start, end }: Range): SyntaxNode[] {
    const stray = this.text.bare.slice(start, end).search(/[^\s;]/);
    return stray < 0 ? [] : [newNode('ERROR', start + stray, end)];
  }

  private member(piece: Piece): SyntaxNode {
    return this.bestReading(eased(sliced(this.text, piece.head, piece.end)), piece, signatureOf);
  }

  /** Tries the text, then the text eased further, then what `cutDown` leaves of it, which is marked as an error. */
  private bestReading(text: KotlinText, piece: Piece, cutDown: (text: KotlinText) => KotlinText): SyntaxNode {
    const first = this.declaration(text.code, piece);
    if (firstError(first) === undefined) return first;
    const further = easedFurther(text);
    const second = this.declaration(further.code, piece);
    if (second.type !== 'ERROR') return second;
    const rest = this.declaration(cutDown(further).code, piece);
    return rest.type === 'ERROR' ? second : { ...rest, children: [...rest.children, second] };
  }

  /** Parses the text of a piece as the only member of a class. */
  private declaration(code: string, { start, head, end }: Piece): SyntaxNode {
    const root = this.parser.parse(`${HOLDER}${code}\n}\n`);
    const [only, ...more] = namedChildren(childOfType(root.children[0], 'class_body'));
    const by = head - HOLDER.length;
    const isWhole = only && more.length === 0 && root.children.length === 1;
    if (isWhole && firstError(root) === firstError(only)) return { ...shifted(only, by), start, end };
    const at = (firstError(root) ?? 0) + by;
    return newNode('ERROR', Math.min(Math.max(at, head), end), end);
  }
}
