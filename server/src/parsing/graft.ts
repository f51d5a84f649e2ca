// Putting one tree together from pieces of a text that were parsed apart.
import type { SyntaxNode } from './tree';

/** The node as it would be had its text stood `by` characters further on. */
export function shifted(node: SyntaxNode, by: number): SyntaxNode {
  const { type, field, named, start, end, children } = node;
  return { type, field, named, start: start + by, end: end + by, children: children.map((each) => shifted(each, by)) };
}

export function newNode(type: string, start: number, end: number, children: SyntaxNode[] = []): SyntaxNode {
  return { type, field: undefined, named: true, start, end, children };
}
