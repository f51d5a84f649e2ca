// Lowers the declarations of a Kotlin file.
import type { Work } from '../../base/work';
import { parseKotlin } from '../../parsing/kotlin';
import { CONSTRUCTOR, simpleName } from '../../parsing/names';
import type { Parser } from '../../parsing/parser';
import { childOfType, field, firstError, namedChildren, type SyntaxNode } from '../../parsing/tree';
import { newClass, returning, sourceOf, typeOf, type Within } from './build';
import { lowerKotlin } from './kotlin-bodies';
import {
  CodeFile,
  type ClassDecl,
  type FieldDecl,
  type FunctionDecl,
  type Members,
  type Node,
  type Parameter,
} from './model';

export function* readKotlin(parser: Parser, path: string, text: string): Work<CodeFile> {
  const file = new CodeFile(path, text);
  const root = yield* parseKotlin(parser, text);
  file.damage = firstError(root);
  yield;
  for (const node of root.children) {
    const name = (): string => typeOf({ file }, namedChildren(node)[0]) ?? '';
    if (node.type === 'package_header') file.package = name();
    else if (node.type !== 'import') addMember({ file }, file, node);
    else if (childOfType(node, '*')) file.wildcards.push(name());
    else file.imports.set(nameOf({ file }, after(node, 'as')) || simpleName(name()), name());
  }
  return file;
}

export const nameOf = (within: Within, node: SyntaxNode | undefined): string =>
  sourceOf(within, node).replaceAll('`', '');

/** The grammar names few fields, so most parts are known by the token before them. */
export function after(node: SyntaxNode | undefined, token: string): SyntaxNode | undefined {
  const start = childOfType(node, token)?.end ?? Infinity;
  return namedChildren(node).find((child) => child.start >= start);
}

const CLASS_KINDS: Record<string, ClassDecl['kind'] | undefined> = {
  class_declaration: 'class',
  object_declaration: 'object',
  companion_object: 'companion',
  object_literal: 'anonymous',
};

export function kotlinClass(within: Within, node: SyntaxNode): ClassDecl {
  const name = field(node, 'name');
  const kind = childOfType(node, 'interface') ? 'interface' : CLASS_KINDS[node.type]!;
  const supertypes = namedChildren(childOfType(node, 'delegation_specifiers'))
    .flatMap((specifier) => namedChildren(specifier).slice(-1))
    .sort((a, b) => Number(b.type === 'constructor_invocation') - Number(a.type === 'constructor_invocation'));
  const decl = newClass(within, node, {
    name: nameOf(within, name) || (kind === 'companion' ? 'Companion' : '<anonymous>'),
    at: (name ?? node).start,
    kind,
    abstract: hasModifier(within, node, 'abstract') || hasModifier(within, node, 'sealed'),
    supertypes: supertypes.flatMap((each) => typeOf(within, childOfType(each, 'user_type') ?? each) ?? []),
  });
  const inside = { file: within.file, owner: decl };
  const primary = childOfType(childOfType(node, 'primary_constructor'), 'class_parameters');
  const inherited = supertypes.find(({ type }) => type === 'constructor_invocation');
  if (primary ?? inherited) addPrimaryConstructor(inside, decl, primary, inherited);
  for (const member of namedChildren(childOfType(node, 'class_body') ?? childOfType(node, 'enum_class_body'))) {
    addMember(inside, decl, member);
  }
  return decl;
}

/** It only calls the superclass's. A `val` among its parameters is a property whose initialiser reads that one. */
function addPrimaryConstructor(within: Within, decl: ClassDecl, list?: SyntaxNode, inherited?: SyntaxNode): void {
  const params = namedChildren(list).map((node) => {
    const param = { ...parameter(within, node), fallback: lowerIfAny(within, after(node, '=')) };
    const { name, at, type } = param;
    const mutable = childOfType(node, 'var') !== undefined;
    if (mutable || childOfType(node, 'val')) {
      const value = code(within, node, name, returning({ kind: 'name', name, at }, at));
      decl.fields.push({ ...within, name, at, type, mutable, private: hasModifier(within, node, 'private'), value });
    }
    return param;
  });
  const args = namedChildren(childOfType(inherited, 'value_arguments')).map((each) => lowerKotlin(within, each));
  const body: Node = { kind: 'call', target: { kind: 'super' }, name: CONSTRUCTOR, at: decl.at, args };
  const head = code(within, (list ?? inherited)!, CONSTRUCTOR, body);
  decl.functions.push({ ...head, end: inherited?.end ?? head.end, params, isPrimary: true });
}

function addMember(within: Within, members: Members, node: SyntaxNode): void {
  if (CLASS_KINDS[node.type]) members.classes.push(kotlinClass(within, node));
  else if (node.type === 'property_declaration') members.fields.push(property(within, node));
  else if (/^(function_declaration|secondary_constructor|anonymous_initializer)$/.test(node.type)) {
    members.functions.push(kotlinFunction(within, node));
  }
}

export function kotlinFunction(within: Within, node: SyntaxNode): FunctionDecl {
  const name = field(node, 'name');
  const params: Parameter[] = [];
  let variadic = false;
  for (const child of namedChildren(childOfType(node, 'function_value_parameters'))) {
    if (child.type === 'parameter') params.push({ ...parameter(within, child), variadic });
    else if (child.type !== 'parameter_modifiers' && params.length > 0)
      params.at(-1)!.fallback = lowerKotlin(within, child);
    variadic = child.type === 'parameter_modifiers' && sourceOf(within, child).includes('vararg');
  }
  const typeParameter = childOfType(childOfType(node, 'type_parameters'), 'type_parameter');
  return {
    ...code(within, node, nameOf(within, name) || CONSTRUCTOR, bodyOf(within, node)),
    at: (name ?? node).start,
    params,
    receiver: receiverOf(within, node),
    typeParameter: nameOf(within, childOfType(typeParameter, 'identifier')) || undefined,
    returns: name && typeOf(within, after(node, ':')),
  };
}

function property(within: Within, node: SyntaxNode): FieldDecl {
  const variable = childOfType(node, 'variable_declaration') ?? node;
  const { name, at, type } = parameter(within, variable);
  const initialiser = lowerIfAny(within, initialiserOf(node));
  const body = bodyOf(within, childOfType(node, 'getter')) ?? (initialiser && returning(initialiser, at));
  return {
    ...within,
    name,
    at,
    type,
    mutable: childOfType(node, 'var') !== undefined,
    private: hasModifier(within, node, 'private'),
    value: body && { ...code(within, node, name, body), at, receiver: receiverOf(within, node) },
  };
}

export function initialiserOf(property: SyntaxNode): SyntaxNode | undefined {
  return after(property, '=') ?? namedChildren(childOfType(property, 'property_delegate'))[0];
}

export function parameter(within: Within, node: SyntaxNode): Parameter {
  const [name, type] = [childOfType(node, 'identifier') ?? node, after(node, ':')];
  return {
    name: nameOf(within, name),
    at: name.start,
    type: typeOf(within, type),
    nonNull: type?.type === 'user_type' && sourceOf(within, type).length > 1,
    takesReceiver: /^\(?[\w.]+\.\(/.test(sourceOf(within, type)),
  };
}

function code(within: Within, node: SyntaxNode, name: string, body: Node | undefined): FunctionDecl {
  const { start, end } = node;
  const damaged = within.file.damage !== undefined && firstError(node) !== undefined;
  return { ...within, name, at: start, start, end, params: [], body, damaged };
}

function bodyOf(within: Within, node: SyntaxNode | undefined): Node | undefined {
  const body = childOfType(node, 'function_body') ?? node;
  const value = body?.type === 'function_body' ? after(body, '=') : undefined;
  return value ? returning(lowerKotlin(within, value), value.start) : lowerIfAny(within, childOfType(body, 'block'));
}

function receiverOf(within: Within, node: SyntaxNode): string | undefined {
  const dot = node.children.findIndex(({ type }) => type === '.');
  return dot > 0 ? typeOf(within, node.children[dot - 1]) : undefined;
}

function hasModifier(within: Within, node: SyntaxNode, modifier: string): boolean {
  return namedChildren(childOfType(node, 'modifiers')).some((each) => sourceOf(within, each) === modifier);
}

export function lowerIfAny(within: Within, node: SyntaxNode | undefined): Node | undefined {
  return node && lowerKotlin(within, node);
}
