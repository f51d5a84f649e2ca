// What each kind of node evaluates to in the interpreter.
import { CONSTRUCTOR } from '../../parsing/names';
import type { Node } from '../code/model';
import { call } from './calls';
import { callClosure, enter, typed } from './enter';
import { retargetable } from './intents';
import type { Interpreter } from './interpreter';
import { assign, classValue, member, nameValue, thisValue } from './names';
import { negate, operate } from './operators';
import { declare, inner } from './scope';
import type { Scope } from './values';
import {
  constant,
  constantOf,
  Doubt,
  doubtOf,
  newInstance,
  NULL,
  union,
  unknown,
  withoutNull,
  type Closure,
  type Value,
} from './values';

export function nodeValue(interpreter: Interpreter, node: Node, scope: Scope): Value {
  const { state } = interpreter;
  const { file } = scope;
  const read = (child: Node): Value => interpreter.evaluate(child, scope);
  switch (node.kind) {
    case 'constant':
      return constant(node.value);
    case 'name':
      return nameValue(interpreter, node.name, scope);
    case 'this':
    case 'super':
      return thisValue(interpreter, node.kind === 'this' ? node.label : scope.owner?.name, scope);
    case 'member':
      return through(interpreter, read(node.target), node, scope, (target) =>
        member(interpreter, target, node.name, scope),
      );
    case 'call':
      if (!node.target) return call(interpreter, node, undefined, scope);
      return through(interpreter, retargetable(read(node.target), node, scope), node, scope, (target) =>
        call(interpreter, node, target, scope),
      );
    case 'class':
      return classValue(interpreter, node.type, scope);
    case 'lambda': {
      const closure: Closure = { kind: 'closure', lambda: node, scope, stack: interpreter.stack };
      interpreter.postpone(() => (interpreter.called.has(closure) ? [] : callClosure(interpreter, closure, [])));
      return [closure];
    }
    case 'object': {
      const self = newInstance(node.decl, true, node.decl, scope);
      for (const method of node.decl.functions) {
        const read = (): Value => enter(interpreter, method, { self, args: [] });
        if (method.name === CONSTRUCTOR) read();
        else interpreter.postpone(read);
      }
      return [self];
    }
    case 'cast': {
      const value = read(node.value);
      if (!node.safe && doubtOf(value) & Doubt.Input)
        interpreter.report('cast', node.type, { file, at: node.at, end: node.at + node.type.length }, value);
      return value.map((atom) => (atom.kind === 'unknown' ? { ...atom, type: node.type, context: scope } : atom));
    }
    case 'not':
      return negate(read(node.value));
    case 'notNull':
      return through(interpreter, read(node.value), node, scope, (value) => value);
    case 'binary':
      return binary(interpreter, node, scope);
    case 'assign':
      return assign(interpreter, node.target, node.value, scope);
    case 'local':
      declare(scope, node.name, node.value ? typed(read(node.value), node.type, scope) : [], node.type);
      return [];
    case 'block': {
      const own = inner(scope);
      return node.body.reduce<Value>((_, statement) => interpreter.evaluate(statement, own), []);
    }
    case 'if':
      return conditional(interpreter, node, scope);
    case 'try':
      return attempt(interpreter, node, scope);
    case 'breakable': {
      const body = (): Value =>
        state.within((breakable) => interpreter.evaluate(node.body, inner(scope, { breakable })), true);
      if (!node.isLoop) return body();
      // Read once, a loop's body would see only the first value of what it changes.
      for (const name of assignedIn(node.body)) assign(interpreter, { kind: 'name', name, at: 0 }, undefined, scope);
      return state.maybe(0, body);
    }
    case 'exit': {
      const value = node.value ? read(node.value) : [];
      if (state.leaving) return [];
      const region = node.leaves === 'all' ? undefined : scope[node.leaves];
      if (region && region === scope.function && interpreter.silence === 0)
        interpreter.returns.push({ value, spot: { file, at: node.at } });
      state.exit(region, value, { spot: { file, at: node.at }, guards: interpreter.guards });
      return [];
    }
    case 'other':
      return unknown(doubtOf(...node.parts.map(read)));
  }
}

/** Uses a value through `.`, `?.` or `!!`. */
function through(
  interpreter: Interpreter,
  target: Value,
  node: Node & { at: number; safe?: boolean },
  { file }: Scope,
  use: (target: Value) => Value,
): Value {
  if (interpreter.state.leaving) return [];
  const present = withoutNull(target);
  interpreter.state.hasSeenInput ||= target.some((atom) =>
    atom.kind === 'intent' ? doubtOf(atom.action.value) & Doubt.Input : node.safe && (atom.doubt ?? 0) & Doubt.Input,
  );
  const doubt = doubtOf(target);
  if (!node.safe) {
    // What Kotlin allows on a value that may be null is an extension that expects it.
    if (node.kind !== 'notNull' && file.isKotlin && constantOf(target) === null) return use(target);
    interpreter.dereference(target, { file, at: node.at });
    return use(present.length > 0 ? present : unknown(doubt));
  }
  if (present.length === 0 && !interpreter.everyBranch) return constant(null, doubt);
  const mayBeNull = present.length < target.length || present.some((atom) => atom.kind === 'unknown' && !atom.made);
  if (!mayBeNull) return use(present);
  return interpreter.state.maybe(doubt, () => use(present.length > 0 ? present : unknown(doubt)), NULL);
}

function conditional(interpreter: Interpreter, node: Node & { kind: 'if' }, scope: Scope): Value {
  const { source, then, otherwise } = node;
  const test = interpreter.evaluate(node.test, scope);
  const { guards, state } = interpreter;
  const { exitCount } = state;
  if (source && typeof constantOf(test) !== 'boolean') interpreter.guards = [...guards, source];
  const value = choose(
    interpreter,
    test,
    () => guarded(interpreter, source, then, scope),
    () => (otherwise ? guarded(interpreter, source && `!(${source})`, otherwise, scope) : []),
  );
  // After an early exit, the code that follows depends on the test too.
  if (state.exitCount === exitCount) interpreter.guards = guards;
  return value;
}

function guarded(interpreter: Interpreter, condition: string | undefined, node: Node, scope: Scope): Value {
  const before = interpreter.conditions;
  if (condition) interpreter.conditions = [...before, condition];
  const value = interpreter.evaluate(node, scope);
  interpreter.conditions = before;
  return value;
}

function choose(interpreter: Interpreter, test: Value, then: () => Value, otherwise: () => Value): Value {
  if (interpreter.state.leaving) return [];
  const known = interpreter.everyBranch ? undefined : constantOf(test);
  interpreter.state.hasSeenInput ||= (doubtOf(test) & Doubt.Input) !== 0;
  if (typeof known === 'boolean') return known ? then() : otherwise();
  return interpreter.state.branch(doubtOf(test), then, otherwise);
}

function binary(interpreter: Interpreter, { operator, ...node }: Node & { kind: 'binary' }, scope: Scope): Value {
  const left = interpreter.evaluate(node.left, scope);
  const right = (): Value => interpreter.evaluate(node.right, scope);
  if (operator === '&&') return choose(interpreter, left, right, () => constant(false));
  if (operator === '||') return choose(interpreter, left, () => constant(true), right);
  if (operator === '?:') return choose(interpreter, operate('==', left, NULL), right, () => withoutNull(left));
  const other = right();
  interpreter.state.hasSeenInput ||= operator !== '+' && (doubtOf(left, other) & Doubt.Input) !== 0;
  const [[object, more], [type]] = [left, other];
  if (operator === 'is' && object?.kind === 'instance' && !more && type?.kind === 'class' && type.decl) {
    const classes = [object.decl, ...(object.exact ? [] : interpreter.code.subclasses(object.decl))];
    return union(...classes.map((decl) => constant(interpreter.code.ancestry(decl).includes(type.decl!))));
  }
  const result = operate(operator, left, other);
  const isUndecided = operator !== '+' && constantOf(result) === undefined;
  interpreter.state.hasSeenInput ||= isUndecided && (doubtOf(result) & Doubt.Sent) !== 0;
  return result;
}

function attempt(interpreter: Interpreter, { body, catches, always }: Node & { kind: 'try' }, scope: Scope): Value {
  const { state } = interpreter;
  let value = interpreter.catching(
    catches.flatMap(({ types }) => types),
    () => interpreter.evaluate(body, scope),
  );
  const leaving = state.isThrowing && catches.length > 0 ? undefined : state.leaving;
  state.leaving = undefined;
  for (const handler of catches) {
    value = state.maybe(
      0,
      () => state.doubting(Doubt.Recovering, () => interpreter.evaluate(handler.body, scope)),
      value,
    );
  }
  if (always) interpreter.evaluate(always, scope);
  state.leaving ??= leaving;
  return value;
}

function assignedIn(node: Node | undefined): string[] {
  switch (node?.kind) {
    case 'assign':
      return node.target.kind === 'name' ? [node.target.name] : [];
    case 'block':
      return node.body.flatMap(assignedIn);
    case 'if':
      return [node.then, node.otherwise].flatMap(assignedIn);
    case 'try':
      return assignedIn(node.body);
    case 'breakable':
      return node.isLoop ? assignedIn(node.body) : [];
    default:
      return [];
  }
}
