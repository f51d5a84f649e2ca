// Lowers Java statements and expressions.
import { argumentsOf, parametersOf } from '../../parsing/java';
import { CONSTRUCTOR } from '../../parsing/names';
import { childOfType, field, namedChildren, type SyntaxNode } from '../../parsing/tree';
import { block, choice, isSubject, numberOf, reference, sourceOf, SUBJECT, typeOf, UNREAD, type Within } from './build';
import { JAVA_CLASS, javaClass } from './java';
import type { Node } from './model';

export function lowerJava(within: Within, node: SyntaxNode | undefined): Node {
  if (!node) return UNREAD;
  const lower = (child: SyntaxNode | undefined): Node => lowerJava(within, child);
  const part = (name: string): Node => lower(field(node, name));
  const optional = (child: SyntaxNode | undefined): Node | undefined => child && lower(child);
  const text = (name: string): string => sourceOf(within, field(node, name));
  const children = namedChildren(node);
  const at = node.start;
  switch (node.type) {
    case 'identifier':
      return { kind: 'name', name: sourceOf(within, node), at };
    case 'this':
    case 'super':
      return { kind: node.type };
    case 'true':
    case 'false':
      return { kind: 'constant', value: node.type === 'true' };
    case 'null_literal':
      return { kind: 'constant', value: null };
    case 'decimal_integer_literal':
    case 'hex_integer_literal':
      return numberOf(sourceOf(within, node));
    case 'string_literal':
      return { kind: 'constant', value: sourceOf(within, node).slice(1, -1) };
    case 'class_literal':
      return { kind: 'class', type: typeOf(within, children[0]) ?? '' };
    case 'parenthesized_expression':
    case 'expression_statement':
      return lower(children[0]);
    case 'field_access':
      if (text('field') === 'this') return { kind: 'this', label: text('object') };
      return { kind: 'member', target: part('object'), name: text('field'), at: field(node, 'field')?.start ?? at };
    case 'method_invocation':
      return {
        kind: 'call',
        target: optional(field(node, 'object')),
        name: text('name'),
        at: field(node, 'name')?.start ?? at,
        args: argumentsOf(node).map(lower),
      };
    case 'explicit_constructor_invocation':
      return {
        kind: 'call',
        target: part('constructor'),
        name: CONSTRUCTOR,
        at,
        args: argumentsOf(node).map(lower),
      };
    case 'object_creation_expression': {
      const args = argumentsOf(node).map(lower);
      if (childOfType(node, 'class_body')) return block([...args, { kind: 'object', decl: javaClass(within, node) }]);
      const type = field(node, 'type');
      return { kind: 'call', name: typeOf(within, type) ?? '', at: type?.start ?? at, args };
    }
    case 'method_reference':
      return children[1] ? reference(lower(children[0]), sourceOf(within, children[1]), children[1].start) : UNREAD;
    case 'lambda_expression': {
      const names = parametersOf(node).map(({ name }) => sourceOf(within, name));
      return { kind: 'lambda', params: names, body: part('body') };
    }
    case 'cast_expression': {
      const type = field(node, 'type');
      return { kind: 'cast', value: part('value'), type: typeOf(within, type) ?? '', at: type?.start ?? at };
    }
    case 'instanceof_expression':
      return {
        kind: 'binary',
        operator: 'is',
        left: part('left'),
        right: { kind: 'class', type: typeOf(within, field(node, 'right')) ?? '' },
      };
    case 'unary_expression':
      return text('operator') === '!'
        ? { kind: 'not', value: part('operand') }
        : { kind: 'other', parts: [part('operand')] };
    case 'update_expression':
      return { kind: 'assign', target: lower(children[0]), value: UNREAD };
    case 'binary_expression':
      return { kind: 'binary', operator: text('operator'), left: part('left'), right: part('right') };
    case 'assignment_expression': {
      const [target, right, operator] = [part('left'), part('right'), text('operator').slice(0, -1)];
      return { kind: 'assign', target, value: operator ? { kind: 'binary', operator, left: target, right } : right };
    }
    case 'local_variable_declaration': {
      const type = typeOf(within, field(node, 'type'));
      const declarators = children.filter((child) => child.field === 'declarator');
      return { kind: 'other', parts: declarators.map((declarator) => local(within, declarator, type)) };
    }
    case 'resource':
      return field(node, 'name') ? local(within, node, typeOf(within, field(node, 'type'))) : UNREAD;
    case 'block':
    case 'constructor_body':
      return block(children.map(lower));
    case 'if_statement':
    case 'ternary_expression':
      return {
        kind: 'if',
        test: part('condition'),
        source: node.type === 'if_statement' ? text('condition').slice(1, -1) : text('condition'),
        then: part('consequence'),
        otherwise: optional(field(node, 'alternative')),
      };
    case 'switch_expression':
      return block([
        { kind: 'local', name: SUBJECT.name, value: part('condition') },
        cases(within, field(node, 'body')),
      ]);
    case 'enhanced_for_statement': {
      const item: Node = {
        kind: 'local',
        name: text('name'),
        type: typeOf(within, field(node, 'type')),
        value: UNREAD,
      };
      return block([part('value'), item, { kind: 'breakable', isLoop: true, body: part('body') }]);
    }
    case 'for_statement':
    case 'while_statement':
    case 'do_statement': {
      const loop: Node = { kind: 'breakable', isLoop: true, body: part('body') };
      if (node.type === 'do_statement') return block([loop, part('condition')]);
      const head = children.filter((child) => child.field === 'init' || child.field === 'update').map(lower);
      return block([...head, { kind: 'if', test: part('condition'), then: loop }]);
    }
    case 'try_statement':
    case 'try_with_resources_statement':
      return {
        kind: 'try',
        body: block([part('resources'), part('body')]),
        catches: children.filter(({ type }) => type === 'catch_clause').map((clause) => handler(within, clause)),
        always: optional(childOfType(node, 'finally_clause')),
      };
    case 'return_statement':
      return { kind: 'exit', leaves: 'lambda', value: optional(children[0]), at };
    case 'throw_statement':
      return { kind: 'exit', leaves: 'all', value: lower(children[0]), at };
    case 'yield_statement':
      return { kind: 'exit', leaves: 'breakable', value: lower(children[0]), at };
    case 'break_statement':
    case 'continue_statement':
      return { kind: 'exit', leaves: 'breakable', at };
    // Android leaves assertions off.
    case 'assert_statement':
      return UNREAD;
    case 'labeled_statement':
      return lower(children[1]);
    default:
      if (JAVA_CLASS.test(node.type)) return { kind: 'object', decl: javaClass(within, node) };
      return { kind: 'other', parts: children.map(lower) };
  }
}

function local(within: Within, declarator: SyntaxNode, type: string | undefined): Node {
  const value = field(declarator, 'value');
  const name = sourceOf(within, field(declarator, 'name'));
  return { kind: 'local', name, type: type === 'var' ? undefined : type, value: value && lowerJava(within, value) };
}

function handler(within: Within, clause: SyntaxNode): { types: string[]; body: Node } {
  const types = namedChildren(childOfType(childOfType(clause, 'catch_formal_parameter'), 'catch_type'));
  return { types: types.map((type) => sourceOf(within, type)), body: lowerJava(within, field(clause, 'body')) };
}

/** A case without a `break` runs on into the next, so its body ends with that one's. */
function cases(within: Within, body: SyntaxNode | undefined): Node {
  const lower = (node: SyntaxNode): Node => lowerJava(within, node);
  const isLabel = ({ type }: SyntaxNode): boolean => type === 'switch_label';
  const lowered: { tests: Node[]; body: Node }[] = [];
  for (const group of namedChildren(body).reverse()) {
    const parts = namedChildren(group);
    const next = group.type === 'switch_rule' ? [] : lowered.slice(-1).map((each) => each.body);
    lowered.push({
      tests: parts.filter(isLabel).flatMap(namedChildren).map(lower).map(isSubject),
      body: block([...parts.filter((each) => !isLabel(each)).map(lower), ...next]),
    });
  }
  return { kind: 'breakable', isLoop: false, body: choice(lowered.reverse()) };
}
