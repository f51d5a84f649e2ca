// Reads the head of a class or a method, leaving its body unparsed.
import { childOfType, field, namedChildren, type SyntaxNode } from '../../parsing/tree';
import type { TypeParameter, TypeRef, Variable } from './constructs';
import type { ClassDecl, MethodDecl } from './declarations';
import type { Fragment } from './fragment';

export interface ClassHeader {
  readonly typeParameters: readonly TypeParameter[];
  /** The superclass, if one is named, comes first. */
  readonly supertypes: readonly TypeRef[];
}

export interface Signature {
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Variable[];
  readonly isVarargs: boolean;
  readonly returnType: TypeRef | undefined;
  readonly thrown: readonly TypeRef[];
}

export function readClassHeader({ file, span }: ClassDecl): ClassHeader {
  const fragment = file.parse('', { start: span.start, end: span.open ?? span.end }, '\n{}');
  const [node] = namedChildren(fragment.root);
  const interfaces = childOfType(node, 'super_interfaces') ?? childOfType(node, 'extends_interfaces');
  return {
    typeParameters: fragment.typeParametersOf(node),
    supertypes: [childOfType(node, 'superclass'), childOfType(interfaces, 'type_list')].flatMap((list) =>
      fragment.typesIn(list),
    ),
  };
}

export function readSignature(method: MethodDecl): Signature {
  const { file, span } = method;
  if (span.kind !== 'method') {
    return { typeParameters: [], parameters: [], isVarargs: false, returnType: undefined, thrown: [] };
  }
  const head = { start: span.start, end: span.open ?? span.end };
  const fragment = file.parse('class _{', head, span.open === undefined ? `${span.implied ?? ''}\n}` : '\n{}}');
  const node = fragment.member;
  const list = field(node, 'parameters');
  const returned = field(node, 'type');
  return {
    typeParameters: fragment.typeParametersOf(node),
    parameters: readParameters(fragment, list, method),
    isVarargs: childOfType(list, 'spread_parameter') !== undefined,
    returnType: returned && fragment.typeOf(returned, node),
    thrown: fragment.typesIn(childOfType(node, 'throws')),
  };
}

export function readParameters(fragment: Fragment, list: SyntaxNode | undefined, code: MethodDecl): Variable[] {
  return namedChildren(list).flatMap((node) => {
    const isSpread = node.type === 'spread_parameter';
    const name = field(isSpread ? childOfType(node, 'variable_declarator') : node, 'name');
    const written = field(node, 'type') ?? namedChildren(node).find(({ type }) => type !== 'modifiers');
    if (!name || !written) return [];
    const element = fragment.typeOf(written, node);
    const type = isSpread ? { ...element, dimensions: element.dimensions + 1 } : element;
    return { name: fragment.textOf(name), at: fragment.offsetOf(name), code, type, values: [] };
  });
}
