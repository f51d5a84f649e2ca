// What names mean during a run: locals, `this`, fields, classes, and the platform's constants.
import { withCompanion, type Context } from '../code';
import {
  CONSTRUCTOR,
  simpleName,
  textOf,
  type ClassDecl,
  type FieldDecl,
  type FunctionDecl,
  type Node,
} from '../code/model';
import { enter, typed } from './enter';
import type { Run } from './interpreter';
import { intentProperty, openIntent, platformProperty, setIntentProperty, symbol } from './platform';
import { SERVICE_API } from './relevance';
import { localNamed, type Scope } from './scope';
import type { Cell } from './state';
import {
  constantOf,
  Doubt,
  doubted,
  doubtOf,
  newInstance,
  union,
  unknown,
  withoutNull,
  type Atom,
  type Instance,
  type Value,
} from './values';

/** The types of the fields whose assignments are worth reading wherever they are. */
const FOLLOWED_TYPES = /^(Intent|ComponentName|Class|I?Binder)$|(Connection|Binder)$/;
const CHANGES_TARGET = /\bset(Class|ClassName|Component|Package)\b|\b(component|`package`)\s*=/;

export function nameValue(run: Run, name: string, scope: Scope): Value {
  const local = localNamed(scope, name);
  if (local) return local.value.length > 0 ? local.value : unknown(0, local.type, scope);
  for (const { value } of scope.receivers) {
    const found = value.map((atom) => declaredMember(run, atom, name, scope));
    if (found.some(Boolean)) return union(...found.map((each) => each ?? unknown()));
  }
  for (const holder of holdersAround(run, scope)) {
    const found = declaredMember(run, holder, name, scope);
    if (found) return found;
  }
  const [topLevel] = run.code.topLevel('fields', name, scope.file);
  if (topLevel) return fieldValue(run, topLevel, undefined, scope.receivers[0]?.value);
  const decl = /^[A-Z]/.test(name) ? run.code.resolve(name, scope) : undefined;
  if (decl) return [typeAtom(run, decl)];
  const self = scope.receivers.map(({ value }) => value[0]).find((atom) => atom?.kind !== 'intent');
  return platformProperty(run, self, name) ?? symbol(run, run.code.imported(name, scope.file));
}

export function classValue(run: Run, type: string, scope: Scope): Value {
  const reified = nameValue(run, `<${type}>`, scope);
  if (reified[0]?.kind !== 'symbol') return reified;
  const decl = run.code.resolve(type, scope);
  return [{ kind: 'class', name: decl?.qualified ?? run.code.imported(type, scope.file), decl }];
}

export function thisValue(run: Run, label: string | undefined, scope: Scope): Value {
  const receiver = scope.receivers.find((each) => label === undefined || each.label === label);
  if (receiver) return receiver.value;
  for (let outer = scope.owner; outer; outer = outer.owner) if (outer.name === label) return [objectOf(run, outer)];
  return unknown();
}

export function member(run: Run, target: Value, name: string, scope: Scope): Value {
  return union(
    ...target.map((atom) => {
      const declared = declaredMember(run, atom, name, scope);
      if (declared) return declared;
      if (atom.kind === 'symbol' && /^[A-Z]|^[a-z\d]+$/.test(name)) {
        const decl = run.code.mayDeclare(name) ? run.code.resolve(`${atom.name}.${name}`, scope) : undefined;
        return decl ? [typeAtom(run, decl)] : symbol(run, `${atom.name}.${name}`);
      }
      // A constant that one of the app's classes inherits from the platform.
      if (atom.kind === 'type' && /^[A-Z][A-Z\d_]+$/.test(name)) return symbol(run, name);
      const extension = run.code.topLevel('fields', name, scope.file).find(({ value }) => value?.receiver);
      if (extension) return fieldValue(run, extension, undefined, [atom]);
      return platformProperty(run, atom, name) ?? unknown(doubtOf([atom]));
    }),
  );
}

/** With no source, the target keeps its value as only one of those it may have. */
export function assign(run: Run, target: Node, source: Node | undefined, scope: Scope): Value {
  if (target.kind !== 'name' && target.kind !== 'member') {
    return unknown(doubtOf(run.evaluate(target, scope), source ? run.evaluate(source, scope) : []));
  }
  const local = target.kind === 'name' ? localNamed(scope, target.name) : undefined;
  if (!source) {
    if (local?.value.every(({ kind }) => kind === 'constant')) run.state.write(local, union(local.value, unknown()));
    return [];
  }
  const explicit = target.kind === 'member' ? run.evaluate(target.target, scope) : undefined;
  const value = run.evaluate(source, scope);
  if (run.state.leaving) return [];
  if (local) {
    run.state.write(local, typed(value, local.type, scope));
    return value;
  }
  if (explicit && !(target.kind === 'member' && target.safe))
    run.dereference(explicit, { file: scope.file, at: target.at });
  const holders = explicit ?? [...scope.receivers.flatMap((each) => each.value), ...holdersAround(run, scope)];
  for (const atom of holders) {
    const self = instanceOf(run, atom);
    const field = self && fieldNamed(run, self.decl, target.name);
    // A function that is not read, or another thread, may change a flag at any time.
    const isFlag = field?.mutable && /^(boolean|number)$/.test(typeof constantOf(value));
    if (field) run.state.write(cellOf(run, field, self, false), typed(isFlag ? unknown() : value, field.type, field));
    const isSet = field !== undefined || (atom.kind === 'intent' && setIntentProperty(run, atom, target.name, value));
    if (isSet && !explicit) break;
  }
  return value;
}

/** The objects of the classes around some code, with their companions. */
export function holdersAround(run: Run, { owner }: Context): Instance[] {
  const holders: Instance[] = [];
  for (let outer = owner; outer; outer = outer.owner) {
    if (outer.kind !== 'anonymous') holders.push(objectOf(run, outer));
    holders.push(...companionsOf(run, outer));
  }
  return holders;
}

export function companionsOf(run: Run, decl: ClassDecl): Instance[] {
  return run.code.ancestry(decl).flatMap((each) =>
    withCompanion(each)
      .slice(1)
      .map((companion) => objectOf(run, companion)),
  );
}

/** The object that an atom is or, for a class name or a value known only by its type, stands for. */
export function instanceOf(run: Run, atom: Atom): Instance | undefined {
  if (atom.kind === 'instance') return atom;
  if (atom.kind === 'type') return objectOf(run, atom.decl);
  const decl = atom.kind === 'unknown' && atom.type && atom.context && run.code.resolve(atom.type, atom.context);
  return decl ? objectOf(run, decl) : undefined;
}

/** An object of a class that was not seen being made: the run's own if it fits. */
function objectOf(run: Run, decl: ClassDecl): Instance {
  if (run.self && run.code.ancestry(run.self.decl).includes(decl)) return run.self;
  const isSingleton = decl.kind === 'object' || decl.kind === 'companion';
  const known = run.standIns.get(decl) ?? newInstance(decl, isSingleton, isSingleton ? decl : undefined);
  run.standIns.set(decl, known);
  return known;
}

function typeAtom(run: Run, decl: ClassDecl): Atom {
  return decl.kind === 'object' || decl.kind === 'companion' ? objectOf(run, decl) : { kind: 'type', decl };
}

function declaredMember(run: Run, atom: Atom, name: string, scope: Scope): Value | undefined {
  if (atom.kind === 'intent') return intentProperty(atom, name);
  const self = instanceOf(run, atom);
  if (!self) return undefined;
  if (name === 'INSTANCE' && self.decl.kind === 'object') return [self];
  for (const holder of [self, ...companionsOf(run, self.decl)]) {
    const field = fieldNamed(run, holder.decl, name);
    if (field) return fieldValue(run, field, holder, scope.receivers[0]?.value);
  }
  const nested = self.decl.classes.find((decl) => decl.name === name);
  if (nested) return [typeAtom(run, nested)];
  // Kotlin reads a Java getter as a property.
  const getter =
    scope.file.isKotlin &&
    run.code
      .methods(self.decl, `get${name[0]?.toUpperCase()}${name.slice(1)}`)
      .find(({ params }) => params.length === 0);
  return getter ? enter(run, getter, { self, args: [] }) : undefined;
}

export function fieldNamed(run: Run, decl: ClassDecl, name: string): FieldDecl | undefined {
  return run.code.fields(decl).get(name);
}

export function fieldValue(run: Run, field: FieldDecl, self: Instance | undefined, receiver?: Value): Value {
  if (field.value?.receiver) return typed(enter(run, field.value, { self, receiver, args: [] }), field.type, field);
  return typed(cellOf(run, field, self, true).value, field.type, field);
}

function cellOf(run: Run, field: FieldDecl, self: Instance | undefined, isRead: boolean): Cell {
  const cells = self?.fields ?? run.topLevelFields;
  const known = cells.get(field);
  if (known) return known;
  const isNew = self?.constructed !== undefined;
  const cell: Cell = {
    value: !isRead && isNew ? [] : unknown(isNew || field.mutable ? 0 : Doubt.Construction, field.type, field),
  };
  cells.set(field, cell);
  if (!isRead) return cell;
  run.silence++;
  const { leaving } = run.state;
  cell.value = possibleValues(run, field, self, cell);
  run.state.leaving = leaving;
  run.silence--;
  return cell;
}

/** All that a field may hold when a callback begins. */
function possibleValues(run: Run, field: FieldDecl, self: Instance | undefined, cell: Cell): Value {
  const anything = cell.value;
  const initial = field.value ? typed(enter(run, field.value, { self, args: [] }), field.type, field) : [];
  const assignment = new RegExp(
    `(?<![\\w$])${field.name.replace(/\W/g, '.')}\\s*(?:[-+|&*/]?=(?!=)|\\+\\+|--)|(?:\\+\\+|--)${field.name.replace(/\W/g, '.')}\\b`,
  );
  const siblings = self ? run.code.ancestry(self.decl).flatMap(({ functions }) => functions) : field.file.functions;
  const writers = field.mutable || !field.value ? siblings.filter((each) => assignment.test(textOf(each))) : [];
  const type = simpleName(field.type ?? (initial[0]?.kind === 'intent' ? 'Intent' : ''));
  const isObject = initial.length > 0 && initial.every(({ kind }) => kind === 'instance');
  const isUnassigned = (): boolean =>
    field.file.text.split(assignment).length <= (field.type && field.file.isKotlin ? 1 : 2);

  let value = initial;
  const isHelper = (): boolean => SERVICE_API.test(run.code.resolve(field.type ?? '', field)?.file.text ?? '');
  if (FOLLOWED_TYPES.test(type) || isObject || isHelper() || (!field.value && isMadeByConstructors(field, writers))) {
    for (const writer of writers) value = union(value, valueAfter(run, writer, self, cell));
    if (field.mutable)
      value = withoutNull(value).length > 0 && !isObject ? union(value, mayBeUnset(writers)) : withoutNull(value);
  } else if (field.mutable && !(field.private && isUnassigned())) {
    return anything;
  }
  // Any method may have aimed an Intent that is kept in a field.
  for (const intent of value.filter((atom) => atom.kind === 'intent')) {
    const users = field.private ? [field.file] : run.code.sources.filter(({ text }) => text.includes(field.name));
    if (users.some(({ text }) => CHANGES_TARGET.test(text))) openIntent(intent);
  }
  return value.length > 0
    ? value.flatMap((atom) => (atom.kind === 'unknown' ? doubted([atom], doubtOf(anything)) : [atom]))
    : anything;
}

const mayBeUnset = (writers: FunctionDecl[]): Value => (writers.length > 0 ? [{ kind: 'constant', value: null }] : []);

function isMadeByConstructors({ mutable }: FieldDecl, writers: FunctionDecl[]): boolean {
  return !mutable && writers.every(({ name }) => name === CONSTRUCTOR);
}

function valueAfter(run: Run, writer: FunctionDecl, self: Instance | undefined, cell: Cell): Value {
  const before = cell.value;
  cell.value = [];
  run.state.maybe(0, () => enter(run, writer, { self, args: [] }));
  const { value } = cell;
  cell.value = before;
  return value;
}
