// Reads the head of a class or a method, leaving its body unparsed.
import { parametersOf, supertypesOf, type ParameterNodes } from '../../parsing/java';
import { childOfType, field, namedChildren } from '../../parsing/tree';
import type { Variable } from './constructs';
import type { ClassDecl, MethodDecl } from './declarations';
import type { Fragment } from './fragment';
import type { TypeParameter, TypeRef } from './type-refs';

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
  return {
    typeParameters: fragment.typeParametersOf(node),
    supertypes: supertypesOf(node).map((type) => fragment.typeOf(type)),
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
  const parameters = parametersOf(node);
  const returned = field(node, 'type');
  return {
    typeParameters: fragment.typeParametersOf(node),
    parameters: parameters.map((parameter) => readParameter(fragment, parameter, method)),
    isVarargs: parameters.some(({ isVariadic }) => isVariadic),
    returnType: returned && fragment.typeOf(returned, node),
    thrown: fragment.typesIn(childOfType(node, 'throws')),
  };
}

export function readParameter(fragment: Fragment, parameter: ParameterNodes, code: MethodDecl): Variable {
  const { whole, name, isVariadic } = parameter;
  const element = parameter.type && fragment.typeOf(parameter.type, whole);
  const type = element && isVariadic ? { ...element, dimensions: element.dimensions + 1 } : element;
  return { name: fragment.textOf(name), at: fragment.offsetOf(name), code, type, values: [] };
}
