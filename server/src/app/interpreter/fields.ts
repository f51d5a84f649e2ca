// What a field holds when the code being read has not itself assigned it.
import { CONSTRUCTOR, simpleName } from '../../parsing/names';
import { textOf, type ClassDecl, type FieldDecl, type FunctionDecl } from '../code/model';
import { enter, typed } from './enter';
import { defaultOf, isStillFresh } from './fresh';
import type { Interpreter } from './interpreter';
import { openIntent } from './intents';
import { SERVICE_API } from './relevance';
import {
  constantOf,
  Doubt,
  doubted,
  doubtOf,
  NULL,
  union,
  unknown,
  withoutNull,
  type Cell,
  type Instance,
  type Value,
} from './values';

/** The types of the fields whose assignments are worth reading wherever they are. */
const FOLLOWED_TYPES = /^(Intent|ComponentName|Class|I?Binder)$|(Connection|Binder)$/;
const CHANGES_TARGET = /\bset(Class|ClassName|Component|Package)\b|\b(component|`package`)\s*=/;

export function fieldNamed(interpreter: Interpreter, decl: ClassDecl, name: string): FieldDecl | undefined {
  return interpreter.code.fields(decl).get(name);
}

export function fieldValue(
  interpreter: Interpreter,
  field: FieldDecl,
  self: Instance | undefined,
  receiver?: Value,
): Value {
  if (field.value?.receiver)
    return typed(enter(interpreter, field.value, { self, receiver, args: [] }), field.type, field);
  return typed(cellOf(interpreter, field, self, true).value, field.type, field);
}

export function cellOf(interpreter: Interpreter, field: FieldDecl, self: Instance | undefined, isRead: boolean): Cell {
  const cells = self?.fields ?? interpreter.topLevelFields;
  const known = cells.get(field);
  if (known) return known;
  const isNew = self?.constructed !== undefined;
  const doubt = field.mutable ? Doubt.State : isNew ? 0 : Doubt.Construction;
  const cell: Cell = { value: !isRead && isNew ? [] : unknown(doubt, field.type, field) };
  cells.set(field, cell);
  const declared = isStillFresh(interpreter, field, self) ? declaredValue(interpreter, field, self) : undefined;
  if (declared && constantOf(declared) !== undefined) return Object.assign(cell, { value: declared, isFresh: true });
  if (isRead) cell.value = interpreter.silently(() => possibleValues(interpreter, field, self, cell));
  return cell;
}

/** Undefined if a constructor may give the field another. */
function declaredValue(interpreter: Interpreter, field: FieldDecl, self: Instance | undefined): Value | undefined {
  const { value } = field;
  if (writersOf(interpreter, field, self).some(({ name }) => name === CONSTRUCTOR)) return undefined;
  return value ? interpreter.silently(() => enter(interpreter, value, { self, args: [] })) : defaultOf(field);
}

/** Matches the text that assigns a variable of this name, or counts it up or down. */
export function assignmentOf(name: string): RegExp {
  const word = name.replace(/\W/g, '.');
  return new RegExp(`(?<![\\w$])${word}\\s*(?:[-+|&*/]?=(?!=)|\\+\\+|--)|(?:\\+\\+|--)${word}\\b`);
}

/** All that a field may hold when a callback begins. */
function possibleValues(interpreter: Interpreter, field: FieldDecl, self: Instance | undefined, cell: Cell): Value {
  const anything = cell.value;
  const initial = field.value ? typed(enter(interpreter, field.value, { self, args: [] }), field.type, field) : [];
  const writers = writersOf(interpreter, field, self);

  let value = initial;
  if (isWorthFollowing(interpreter, field, initial, writers)) {
    for (const writer of writers) value = union(value, valueAfter(interpreter, writer, self, cell));
    const mayBeUnset = withoutNull(value).length > 0 && !isObject(initial);
    if (field.mutable) value = mayBeUnset ? union(value, writers.length > 0 ? NULL : []) : withoutNull(value);
  } else if (field.mutable && !isNeverAssigned(field)) {
    return anything;
  }
  if (value.length === 0) return anything;
  for (const intent of value.filter((atom) => atom.kind === 'intent')) {
    intent.isOpen = true;
    if (mayBeAimedElsewhere(interpreter, field)) openIntent(intent);
  }
  // Whether it is set yet is a matter of what ran before.
  if (field.mutable && value.length > 1) return doubted(value, Doubt.State);
  return value.flatMap((atom) => (atom.kind === 'unknown' ? doubted([atom], doubtOf(anything)) : [atom]));
}

/** The functions beside a field that assign it. */
function writersOf({ code }: Interpreter, field: FieldDecl, self: Instance | undefined): FunctionDecl[] {
  if (!field.mutable && field.value) return [];
  const siblings = self ? code.ancestry(self.decl).flatMap(({ functions }) => functions) : field.file.functions;
  const assignment = assignmentOf(field.name);
  return siblings.filter((each) => assignment.test(textOf(each)));
}

const isObject = (value: Value): boolean => value.length > 0 && value.every(({ kind }) => kind === 'instance');

function isWorthFollowing({ code }: Interpreter, field: FieldDecl, initial: Value, writers: FunctionDecl[]): boolean {
  const type = simpleName(field.type ?? (initial[0]?.kind === 'intent' ? 'Intent' : ''));
  if (FOLLOWED_TYPES.test(type) || isObject(initial)) return true;
  const holdsServiceHelper = SERVICE_API.test(code.resolve(field.type ?? '', field)?.file.text ?? '');
  const isSetByConstructors = !field.value && !field.mutable && writers.every(({ name }) => name === CONSTRUCTOR);
  return holdsServiceHelper || isSetByConstructors;
}

function isNeverAssigned(field: FieldDecl): boolean {
  if (!field.private) return false;
  const assignments = field.file.text.split(assignmentOf(field.name)).length - 1;
  // The declaration looks like an assignment too, unless a Kotlin type stands between the name and the `=`.
  return assignments <= (field.type && field.file.isKotlin ? 0 : 1);
}

/** Any method may have aimed an Intent that is kept in a field. */
function mayBeAimedElsewhere({ code }: Interpreter, field: FieldDecl): boolean {
  const users = field.private ? [field.file] : code.sources.filter(({ text }) => text.includes(field.name));
  return users.some(({ text }) => CHANGES_TARGET.test(text));
}

function valueAfter(interpreter: Interpreter, writer: FunctionDecl, self: Instance | undefined, cell: Cell): Value {
  const before = cell.value;
  cell.value = [];
  interpreter.state.maybe(0, () => enter(interpreter, writer, { self, args: [] }));
  const { value } = cell;
  cell.value = before;
  return value;
}
