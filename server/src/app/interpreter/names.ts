// What names mean in the interpreter: locals, `this`, fields, classes, and the platform's constants.
import type { Context } from '../code';
import type { ClassDecl, FieldDecl, Node } from '../code/model';
import { enter, typed } from './enter';
import { cellOf, fieldNamed, fieldValue } from './fields';
import type { Interpreter } from './interpreter';
import { intentProperty, retargetable, setIntentProperty } from './intents';
import { platformProperty, symbol } from './platform';
import { localNamed } from './scope';
import type { Scope } from './values';
import {
  constantOf,
  Doubt,
  doubtOf,
  newInstance,
  union,
  unknown,
  type Atom,
  type Instance,
  type Value,
} from './values';

export function nameValue(interpreter: Interpreter, name: string, scope: Scope): Value {
  const local = localNamed(scope, name);
  if (local) return local.value.length > 0 ? local.value : unknown(0, local.type, scope);
  for (const { value } of scope.receivers) {
    const found = value.map((atom) => declaredMember(interpreter, atom, name, scope));
    if (found.some(Boolean)) return union(...found.map((each) => each ?? unknown()));
  }
  for (const holder of holdersAround(interpreter, scope)) {
    const found = declaredMember(interpreter, holder, name, scope);
    if (found) return found;
  }
  const [topLevel] = interpreter.code.topLevel('fields', name, scope.file);
  if (topLevel) return fieldValue(interpreter, topLevel, undefined, scope.receivers[0]?.value);
  const decl = /^[A-Z]/.test(name) ? interpreter.code.resolve(name, scope) : undefined;
  if (decl) return [typeAtom(interpreter, decl)];
  const self = scope.receivers.map(({ value }) => value[0]).find((atom) => atom?.kind !== 'intent');
  return platformProperty(interpreter, self, name) ?? symbol(interpreter, interpreter.code.imported(name, scope.file));
}

export function classValue(interpreter: Interpreter, type: string, scope: Scope): Value {
  const reified = nameValue(interpreter, `<${type}>`, scope);
  if (reified[0]?.kind !== 'symbol') return reified;
  const decl = interpreter.code.resolve(type, scope);
  return [{ kind: 'class', name: decl?.qualified ?? interpreter.code.imported(type, scope.file), decl }];
}

export function thisValue(interpreter: Interpreter, label: string | undefined, scope: Scope): Value {
  const receiver = scope.receivers.find((each) => label === undefined || each.label === label);
  if (receiver) return receiver.value;
  for (let outer = scope.owner; outer; outer = outer.owner)
    if (outer.name === label) return [objectOf(interpreter, outer)];
  return unknown();
}

export function member(interpreter: Interpreter, target: Value, name: string, scope: Scope): Value {
  return union(
    ...target.map((atom) => {
      const declared = declaredMember(interpreter, atom, name, scope);
      if (declared) return declared;
      if (atom.kind === 'symbol' && /^[A-Z]|^[a-z\d]+$/.test(name)) {
        const decl = interpreter.code.mayDeclare(name)
          ? interpreter.code.resolve(`${atom.name}.${name}`, scope)
          : undefined;
        return decl ? [typeAtom(interpreter, decl)] : symbol(interpreter, `${atom.name}.${name}`);
      }
      // A constant that one of the app's classes inherits from the platform.
      if (atom.kind === 'type' && /^[A-Z][A-Z\d_]+$/.test(name)) return symbol(interpreter, name);
      const extension = interpreter.code.topLevel('fields', name, scope.file).find(({ value }) => value?.receiver);
      if (extension) return fieldValue(interpreter, extension, undefined, [atom]);
      return platformProperty(interpreter, atom, name) ?? unknown(doubtOf([atom]));
    }),
  );
}

/** With no source, the target keeps its value as only one of those it may have. */
export function assign(interpreter: Interpreter, target: Node, source: Node | undefined, scope: Scope): Value {
  if (target.kind !== 'name' && target.kind !== 'member') {
    return unknown(doubtOf(interpreter.evaluate(target, scope), source ? interpreter.evaluate(source, scope) : []));
  }
  const local = target.kind === 'name' ? localNamed(scope, target.name) : undefined;
  if (!source) {
    if (local?.value.every(({ kind }) => kind === 'constant'))
      interpreter.state.write(local, union(local.value, unknown()));
    return [];
  }
  const explicit =
    target.kind === 'member' ? retargetable(interpreter.evaluate(target.target, scope), target, scope) : undefined;
  const value = interpreter.evaluate(source, scope);
  if (interpreter.state.leaving) return [];
  if (local) {
    interpreter.state.write(local, typed(value, local.type, scope));
    return value;
  }
  if (explicit && !(target.kind === 'member' && target.safe))
    interpreter.dereference(explicit, { file: scope.file, at: target.at });
  const holders = explicit ?? [...scope.receivers.flatMap((each) => each.value), ...holdersAround(interpreter, scope)];
  for (const atom of holders) {
    const self = instanceOf(interpreter, atom);
    const field = self && fieldNamed(interpreter, self.decl, target.name);
    if (field) writeField(interpreter, field, self, value);
    const isSet =
      field !== undefined || (atom.kind === 'intent' && setIntentProperty(interpreter, atom, target.name, value));
    if (isSet && !explicit) break;
  }
  return value;
}

function writeField(interpreter: Interpreter, field: FieldDecl, self: Instance | undefined, value: Value): void {
  const cell = cellOf(interpreter, field, self, false);
  // A function that is not read, or another thread, may change a flag at any time.
  const isFlag = field.mutable && !cell.isFresh && /^(boolean|number)$/.test(typeof constantOf(value));
  interpreter.state.write(cell, typed(isFlag ? unknown(Doubt.State) : value, field.type, field));
}

/** The objects of the classes around some code, with their companions. */
export function holdersAround(interpreter: Interpreter, { owner }: Context): Instance[] {
  const holders: Instance[] = [];
  for (let outer = owner; outer; outer = outer.owner) {
    if (outer.kind !== 'anonymous') holders.push(objectOf(interpreter, outer));
    holders.push(...companionsOf(interpreter, outer));
  }
  return holders;
}

export function companionsOf(interpreter: Interpreter, decl: ClassDecl): Instance[] {
  return interpreter.relevance.companionsOf(decl).map((companion) => objectOf(interpreter, companion));
}

/** The object that an atom is or, for a class name or a value known only by its type, stands for. */
export function instanceOf(interpreter: Interpreter, atom: Atom): Instance | undefined {
  if (atom.kind === 'instance') return atom;
  if (atom.kind === 'type') return objectOf(interpreter, atom.decl);
  const decl =
    atom.kind === 'unknown' && atom.type && atom.context && interpreter.code.resolve(atom.type, atom.context);
  return decl ? objectOf(interpreter, decl) : undefined;
}

/** An object of a class that was not seen being made: the interpreter's own if it fits. */
function objectOf(interpreter: Interpreter, decl: ClassDecl): Instance {
  if (interpreter.self && interpreter.code.ancestry(interpreter.self.decl).includes(decl)) return interpreter.self;
  const isSingleton = decl.kind === 'object' || decl.kind === 'companion';
  const known = interpreter.standIns.get(decl) ?? newInstance(decl, isSingleton, isSingleton ? decl : undefined);
  interpreter.standIns.set(decl, known);
  return known;
}

function typeAtom(interpreter: Interpreter, decl: ClassDecl): Atom {
  return decl.kind === 'object' || decl.kind === 'companion' ? objectOf(interpreter, decl) : { kind: 'type', decl };
}

function declaredMember(interpreter: Interpreter, atom: Atom, name: string, scope: Scope): Value | undefined {
  if (atom.kind === 'intent') return intentProperty(atom, name);
  const self = instanceOf(interpreter, atom);
  if (!self) return undefined;
  if (name === 'INSTANCE' && self.decl.kind === 'object') return [self];
  for (const holder of [self, ...companionsOf(interpreter, self.decl)]) {
    const field = fieldNamed(interpreter, holder.decl, name);
    if (field) return fieldValue(interpreter, field, holder, scope.receivers[0]?.value);
  }
  const nested = self.decl.classes.find((decl) => decl.name === name);
  if (nested) return [typeAtom(interpreter, nested)];
  // Kotlin reads a Java getter as a property.
  const getter =
    scope.file.isKotlin &&
    interpreter.code
      .methods(self.decl, `get${name[0]?.toUpperCase()}${name.slice(1)}`)
      .find(({ params }) => params.length === 0);
  return getter ? enter(interpreter, getter, { self, args: [] }) : undefined;
}
