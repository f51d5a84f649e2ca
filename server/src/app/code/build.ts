// What lowering Java and lowering Kotlin have in common.
import type { SyntaxNode } from '../../parsing/tree';
import { qualify, type ClassDecl, type CodeFile, type Node } from './model';

/** Where code stands: its file, and the class around it. */
export interface Within {
  file: CodeFile;
  owner?: ClassDecl;
}

export const UNREAD: Node = { kind: 'other', parts: [] };

export const sourceOf = ({ file }: Within, node: SyntaxNode | undefined): string =>
  node ? file.text.slice(node.start, node.end) : '';

/** A type without its arguments, annotations and `?`. */
export function typeOf(within: Within, node: SyntaxNode | undefined): string | undefined {
  return sourceOf(within, node).replace(/@\w+|<[^]*>|[\s?`]/g, '') || undefined;
}

export function newClass(
  { file, owner }: Within,
  { start, end }: SyntaxNode,
  head: Pick<ClassDecl, 'name' | 'at' | 'kind' | 'abstract' | 'supertypes'>,
): ClassDecl {
  const qualified = qualify(owner?.qualified ?? file.package, head.name);
  return { ...head, file, owner, qualified, start, end, functions: [], fields: [], classes: [] };
}

export function numberOf(text: string): Node {
  const value = Number(text.replace(/_|[lL]$/g, ''));
  return Number.isNaN(value) ? UNREAD : { kind: 'constant', value };
}

export const block = (body: Node[]): Node => ({ kind: 'block', body });

export const returning = (value: Node, at: number): Node => ({ kind: 'exit', leaves: 'function', value, at });

/** The local that holds the subject of a `switch` or a `when`. No source can name it. */
export const SUBJECT: Node & { kind: 'name' } = { kind: 'name', name: '<subject>', at: 0 };

export const isSubject = (right: Node): Node => ({ kind: 'binary', operator: '==', left: SUBJECT, right });

/** A chain of `if`s for the cases of a `switch` or a `when`. A case with no tests is the default. */
export function choice(cases: { tests: Node[]; body: Node }[]): Node {
  const either = (left: Node, right: Node): Node => ({ kind: 'binary', operator: '||', left, right });
  return cases
    .filter(({ tests }) => tests.length > 0)
    .reduceRight<Node>(
      (otherwise, { tests, body }) => ({ kind: 'if', test: tests.reduce(either), then: body, otherwise }),
      cases.find(({ tests }) => tests.length === 0)?.body ?? block([]),
    );
}

/** `target::name` as a lambda that passes its one argument on. */
export function reference(target: Node | undefined, name: string, at: number): Node {
  return { kind: 'lambda', params: ['it'], body: { kind: 'call', target, name, at, args: [PASSED_ON] } };
}

/** The argument of a method reference, which stands for however many the method takes. */
export const PASSED_ON: Node = { kind: 'name', name: 'it', at: 0 };
