// Parses a whole Java file with pauses. Copying a tree costs more than parsing it, so a large file's bodies wait.
import type { Work } from '../base/work';
import { newNode, shifted } from './graft';
import type { Parser } from './parser';
import { childOfType, field, firstError, type SyntaxNode } from './tree';

/** A file of this many characters is parsed and copied in about a slice of work. */
const SMALL = 12_000;
const HOLDER = 'class A { void a() ';

const isBody = (type: string): boolean => type === 'block';

export function* parseJavaInSteps(parser: Parser, text: string): Work<SyntaxNode> {
  if (text.length <= SMALL) return parser.parse(text);

  function* fillBodies({ children }: SyntaxNode): Work<void> {
    for (const [index, child] of children.entries()) {
      if (isBody(child.type)) {
        yield;
        children[index] = { ...child, children: statementsOf(parser, text, child) };
      } else if (child.children.length > 0) yield* fillBodies(child);
    }
  }

  const root = parser.parse(text, isBody);
  yield* fillBodies(root);
  return root;
}

function statementsOf(parser: Parser, text: string, { start, end }: SyntaxNode): SyntaxNode[] {
  const root = parser.parse(`${HOLDER}${text.slice(start, end)}}`);
  const body = field(childOfType(field(root.children[0], 'body'), 'method_declaration'), 'body');
  const isWhole = body && firstError(root) === firstError(body);
  return isWhole ? shifted(body, start - HOLDER.length).children : [newNode('ERROR', start, end)];
}
