// Lowers the declarations of a Java file.
import type { Work } from '../../base/work';
import { parseJavaInSteps } from '../../parsing/java-in-steps';
import { parametersOf, supertypesOf, type ParameterNodes } from '../../parsing/java';
import { ANONYMOUS, CONSTRUCTOR, simpleName } from '../../parsing/names';
import type { Parser } from '../../parsing/parser';
import { childOfType, field, firstError, namedChildren, type SyntaxNode } from '../../parsing/tree';
import { newClass, returning, sourceOf, typeOf, type Within } from './build';
import { lowerJava } from './java-bodies';
import { CodeFile, type ClassDecl, type Members, type Parameter } from './model';

export const JAVA_CLASS = /^(class|interface|enum|record)_declaration$/;

export function* readJava(parser: Parser, path: string, text: string): Work<CodeFile> {
  const file = new CodeFile(path, text);
  const root = yield* parseJavaInSteps(parser, text);
  file.damage = firstError(root);
  yield;
  for (const node of root.children) {
    const name = (): string => typeOf({ file }, namedChildren(node).find(isName)) ?? '';
    if (node.type === 'package_declaration') file.package = name();
    else if (node.type !== 'import_declaration') addMember({ file }, file, node);
    else if (childOfType(node, 'asterisk')) file.wildcards.push(name());
    else file.imports.set(simpleName(name()), name());
  }
  return file;
}

const isName = ({ type }: SyntaxNode): boolean => type.endsWith('identifier');

export function javaClass(within: Within, node: SyntaxNode): ClassDecl {
  const name = field(node, 'name');
  const supertypes = name ? supertypesOf(node) : [field(node, 'type')];
  const decl = newClass(within, node, {
    name: name ? sourceOf(within, name) : ANONYMOUS,
    at: (name ?? node).start,
    kind: !name ? 'anonymous' : node.type === 'interface_declaration' ? 'interface' : 'class',
    abstract: hasModifier(node, 'abstract'),
    supertypes: supertypes.flatMap((type) => typeOf(within, type) ?? []),
  });
  for (const member of namedChildren(field(node, 'body') ?? childOfType(node, 'class_body'))) {
    addMember({ file: within.file, owner: decl }, decl, member);
  }
  return decl;
}

function addMember(within: Within, members: Members, node: SyntaxNode): void {
  const { start, end } = node;
  const damaged = (): boolean => within.file.damage !== undefined && firstError(node) !== undefined;
  const code = { ...within, name: CONSTRUCTOR, at: start, start, end, params: [] };
  switch (node.type) {
    case 'method_declaration':
    case 'constructor_declaration': {
      const [name, body] = [field(node, 'name'), field(node, 'body')];
      members.functions.push({
        ...code,
        name: node.type === 'method_declaration' ? sourceOf(within, name) : CONSTRUCTOR,
        at: name?.start ?? start,
        params: parametersOf(node).map((each) => parameter(within, each)),
        returns: typeOf(within, field(node, 'type')),
        body: body && lowerJava(within, body),
        damaged: damaged(),
      });
      return;
    }
    case 'block':
    case 'static_initializer':
      members.functions.push({ ...code, body: lowerJava(within, node), damaged: damaged() });
      return;
    case 'field_declaration':
    case 'constant_declaration':
      for (const declarator of node.children.filter((child) => child.field === 'declarator')) {
        const [named, value] = [{ name: sourceOf(within, field(declarator, 'name')) }, field(declarator, 'value')];
        const at = declarator.start;
        members.fields.push({
          ...within,
          ...named,
          at,
          type: typeOf(within, field(node, 'type')),
          mutable: node.type === 'field_declaration' && !hasModifier(node, 'final'),
          private: hasModifier(node, 'private'),
          value: value && { ...code, ...named, at, body: returning(lowerJava(within, value), at), damaged: damaged() },
        });
      }
      return;
    case 'ERROR':
    case 'enum_body_declarations':
      return namedChildren(node).forEach((child) => addMember(within, members, child));
    default:
      if (JAVA_CLASS.test(node.type)) members.classes.push(javaClass(within, node));
  }
}

function parameter(within: Within, { name, type, isVariadic }: ParameterNodes): Parameter {
  return { name: sourceOf(within, name), at: name.start, type: typeOf(within, type), variadic: isVariadic };
}

function hasModifier(node: SyntaxNode, modifier: string): boolean {
  return childOfType(childOfType(node, 'modifiers'), modifier) !== undefined;
}
