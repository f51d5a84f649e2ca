// Lowers Kotlin statements and expressions.
import { childOfType, field, namedChildren, type SyntaxNode } from '../../parsing/tree';
import { block, choice, isSubject, numberOf, reference, sourceOf, SUBJECT, typeOf, UNREAD, type Within } from './build';
import { after, initialiserOf, kotlinClass, kotlinFunction, lowerIfAny, nameOf, parameter } from './kotlin';
import type { Call, Node } from './model';

const WORDS = new Map<string, Node>([
  ['true', { kind: 'constant', value: true }],
  ['false', { kind: 'constant', value: false }],
  ['null', { kind: 'constant', value: null }],
  ['break', { kind: 'exit', leaves: 'breakable', at: 0 }],
  ['continue', { kind: 'exit', leaves: 'breakable', at: 0 }],
]);

export function lowerKotlin(within: Within, node: SyntaxNode | undefined): Node {
  if (!node) return UNREAD;
  const lower = (child: SyntaxNode | undefined): Node => lowerKotlin(within, child);
  const part = (name: string): Node => lower(field(node, name));
  const operator = field(node, 'operator')?.type ?? '';
  const children = namedChildren(node);
  const at = node.start;
  switch (node.type) {
    case 'identifier':
      return WORDS.get(sourceOf(within, node)) ?? { kind: 'name', name: nameOf(within, node), at };
    case 'this_expression':
      return { kind: 'this', label: nameOf(within, children[0]) || undefined };
    case 'super_expression':
      return { kind: 'super' };
    case 'number_literal':
      return numberOf(sourceOf(within, node));
    case 'string_literal':
      return template(within, node);
    case 'parenthesized_expression':
    case 'annotated_expression':
    case 'annotated_lambda':
    case 'labeled_expression':
    case 'value_argument':
      return lower(children.at(-1));
    case 'navigation_expression':
    case 'call_expression':
    case 'unary_expression':
      return withPrefix(within, node);
    case 'callable_reference':
      return children[0]
        ? qualifiedReference(within, children.length > 1 ? children[0] : undefined, children.at(-1)!)
        : UNREAD;
    case 'lambda_literal': {
      const list = childOfType(node, 'lambda_parameters');
      const params = list ? namedChildren(list).map((each) => parameter(within, each).name) : ['it'];
      return { kind: 'lambda', params, body: block(children.filter((child) => child !== list).map(lower)) };
    }
    case 'function_declaration':
    case 'anonymous_function': {
      const { name, params, body = UNREAD } = kotlinFunction(within, node);
      const value: Node = { kind: 'lambda', params: params.map((each) => each.name), body, isFunction: true };
      return node.type === 'anonymous_function' ? value : { kind: 'local', name, value };
    }
    case 'object_literal':
    case 'class_declaration':
      return { kind: 'object', decl: kotlinClass(within, node) };
    case 'as_expression': {
      const type = field(node, 'right');
      const safe = childOfType(node, 'as?') !== undefined;
      return { kind: 'cast', value: part('left'), type: typeOf(within, type) ?? '', at: type?.start ?? at, safe };
    }
    case 'is_expression':
    case 'type_test': {
      const left = node.type === 'type_test' ? SUBJECT : part('left');
      const test: Node = {
        kind: 'binary',
        operator: 'is',
        left,
        right: { kind: 'class', type: typeOf(within, children.at(-1)) ?? '' },
      };
      return childOfType(node, '!is') ? { kind: 'not', value: test } : test;
    }
    case 'binary_expression':
      return {
        kind: 'binary',
        operator: operator.replace(/^([!=]=)=$/, '$1'),
        left: part('left'),
        right: part('right'),
      };
    case 'infix_expression': {
      const name = sourceOf(within, children[1]);
      return {
        kind: 'binary',
        operator: name === 'or' ? '|' : name,
        left: lower(children[0]),
        right: lower(children[2]),
      };
    }
    case 'assignment': {
      const value = part('right');
      return {
        kind: 'assign',
        target: part('left'),
        value: operator === '=' ? value : { kind: 'other', parts: [value] },
      };
    }
    case 'property_declaration':
      return locals(within, node, lowerIfAny(within, initialiserOf(node)));
    case 'block':
      return block(children.map(lower));
    case 'if_expression': {
      const [then, otherwise] = [after(node, ')'), after(node, 'else')];
      return {
        kind: 'if',
        test: part('condition'),
        source: sourceOf(within, field(node, 'condition')),
        then: then === otherwise ? UNREAD : lower(then),
        otherwise: lowerIfAny(within, otherwise),
      };
    }
    case 'when_expression':
      return when(within, node);
    case 'for_statement':
      return block([lower(after(node, 'in')), locals(within, node, UNREAD), loop(lower(after(node, ')')))]);
    case 'while_statement':
      return { kind: 'if', test: part('condition'), then: loop(lower(after(node, ')'))) };
    case 'do_while_statement':
      return block([loop(lower(after(node, 'do'))), part('condition')]);
    case 'try_expression':
      return {
        kind: 'try',
        body: lower(childOfType(node, 'block')),
        catches: children
          .filter(({ type }) => type === 'catch_block')
          .map((each) => ({
            types: [typeOf(within, after(each, ':')) ?? ''],
            body: lower(childOfType(each, 'block')),
          })),
        always: lowerIfAny(within, childOfType(node, 'finally_block')),
      };
    case 'return_expression': {
      const value = lowerIfAny(
        within,
        children.find((child) => child.field !== 'label'),
      );
      return { kind: 'exit', leaves: field(node, 'label') ? 'lambda' : 'function', value, at };
    }
    case 'throw_expression':
      return { kind: 'exit', leaves: 'all', value: lower(children[0]), at };
    default:
      return { kind: 'other', parts: children.map(lower) };
  }
}

const loop = (body: Node): Node => ({ kind: 'breakable', isLoop: true, body });

/** The grammar reads `!a.b()` as `(!a).b()`, so a prefix found at the start of a chain is moved around it. */
function withPrefix(within: Within, node: SyntaxNode): Node {
  const prefixes: string[] = [];
  const chain = postfix(within, node, prefixes);
  return prefixes.reduceRight<Node>(
    (value, prefix) => (prefix === '!' ? { kind: 'not', value } : { kind: 'other', parts: [value] }),
    chain,
  );
}

function postfix(within: Within, node: SyntaxNode | undefined, prefixes: string[]): Node {
  const [first, second] = namedChildren(node);
  if (node?.type === 'call_expression') return call(within, node, postfix(within, first, prefixes));
  if (node?.type === 'unary_expression') {
    const operator = field(node, 'operator') ?? node;
    const isStep = operator.type === '++' || operator.type === '--';
    if (!isStep && operator.start === node.start) prefixes.push(operator.type);
    const value = postfix(within, first, prefixes);
    if (isStep) return { kind: 'assign', target: value, value: UNREAD };
    return operator.start === node.start ? value : { kind: 'notNull', value, at: operator.start };
  }
  if (node?.type !== 'navigation_expression' || !second)
    return node?.type === 'navigation_expression' ? UNREAD : lowerKotlin(within, node);
  if (childOfType(node, '::')) return qualifiedReference(within, first, second);
  const safe = childOfType(node, '?.') !== undefined;
  return {
    kind: 'member',
    target: postfix(within, first, prefixes),
    name: nameOf(within, second),
    at: second.start,
    safe,
  };
}

function qualifiedReference(within: Within, qualifier: SyntaxNode | undefined, member: SyntaxNode): Node {
  const [target, name] = [lowerIfAny(within, qualifier), nameOf(within, member)];
  if (name !== 'class') return reference(target, name, member.start);
  if (target?.kind === 'this') return { kind: 'member', target, name: 'javaClass', at: member.start };
  return { kind: 'class', type: typeOf(within, qualifier) ?? '' };
}

function call(within: Within, node: SyntaxNode, callee: Node): Call {
  const given = namedChildren(childOfType(node, 'value_arguments'));
  const trailing = childOfType(node, 'annotated_lambda');
  const args = [...given, ...(trailing ? [trailing] : [])].map((each) => lowerKotlin(within, each));
  const labels = given.map((each) => childOfType(each, '=') && nameOf(within, each.children[0]));
  // `f(a) { }` comes as a call of a call.
  if (callee.kind === 'call' && !childOfType(node, 'value_arguments'))
    return { ...callee, args: [...callee.args, ...args] };
  if (callee.kind !== 'name' && callee.kind !== 'member')
    return { kind: 'call', target: callee, name: 'invoke', at: node.start, args };
  const nameEnd = node.children[0]!.end;
  const typeArgument = /^<([\w.]+)>/.exec(within.file.text.slice(nameEnd, nameEnd + 200))?.[1];
  return { ...callee, kind: 'call', args, labels, typeArgument };
}

function locals(within: Within, node: SyntaxNode, value: Node | undefined): Node {
  const single = childOfType(node, 'variable_declaration');
  const declare = (variable: SyntaxNode, value: Node | undefined): Node => {
    const { name, type } = parameter(within, variable);
    return { kind: 'local', name, type, value };
  };
  if (single) return declare(single, value);
  const several = namedChildren(childOfType(node, 'multi_variable_declaration'));
  return { kind: 'other', parts: [value ?? UNREAD, ...several.map((variable) => declare(variable, UNREAD))] };
}

function when(within: Within, node: SyntaxNode): Node {
  const subject = childOfType(node, 'when_subject');
  const test = (condition: SyntaxNode): Node => {
    const lowered = lowerKotlin(within, condition);
    if (condition.type === 'range_test') return { kind: 'other', parts: [SUBJECT, lowered] };
    return subject && condition.type !== 'type_test' ? isSubject(lowered) : lowered;
  };
  const testsOf = (entry: SyntaxNode): Node[] => {
    const conditions = entry.children.filter((child) => child.field === 'condition');
    // The guard of `is A if b ->` was parsed as a second condition, after a comma that stands on the `if`.
    const comma = childOfType(entry, ',');
    if (!comma || sourceOf(within, comma) === ',') return conditions.map(test);
    const guard = lowerKotlin(within, conditions[1]);
    if (sourceOf(within, conditions[0]) === 'else') return [guard];
    return [{ kind: 'binary', operator: '&&', left: test(conditions[0]!), right: guard }];
  };
  const cases = choice(
    node.children
      .filter(({ type }) => type === 'when_entry')
      .map((entry) => ({
        tests: testsOf(entry),
        body: lowerKotlin(within, after(entry, '->')),
      })),
  );
  if (!subject) return cases;
  const value = lowerKotlin(within, namedChildren(subject).at(-1));
  return block([{ kind: 'local', name: SUBJECT.name, value }, locals(within, subject, SUBJECT), cases]);
}

/** The grammar knows `${name}` but leaves `$name` as text. */
function template(within: Within, node: SyntaxNode): Node {
  const pieces: Node[] = [];
  let from = node.start + 1;
  const addText = (end: number): void => {
    for (const [index, piece] of within.file.text
      .slice(from, end)
      .split(/(?<!\\)\$([A-Za-z_]\w*)/)
      .entries()) {
      pieces.push(
        index % 2 ? { kind: 'name', name: piece, at: from } : { kind: 'constant', value: piece.replaceAll('\\$', '$') },
      );
    }
  };
  for (const interpolation of node.children.filter(({ type }) => type === 'interpolation')) {
    addText(interpolation.start);
    pieces.push(lowerKotlin(within, namedChildren(interpolation)[0]));
    from = interpolation.end;
  }
  addText(node.end - 1);
  return pieces.reduce((left, right) => ({ kind: 'binary', operator: '+', left, right }));
}
