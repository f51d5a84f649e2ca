// The fields of an object that has only just been made: they hold what they are declared with, until code changes them.
import { codeIn, textOf, type FieldDecl, type FunctionDecl } from '../code/model';
import type { Interpreter } from './interpreter';
import { constant, Doubt, NULL, unknown, type Instance, type Value } from './values';

/** Such a field is shared by all objects, or is set by a framework. */
const SET_ELSEWHERE = /\b(static|lateinit)\b|@(?!Nullable|NonNull|Volatile)/;
const ASSIGNMENT = /\b(\w+)\s*(?:[-+|&*/]?=(?!=)|\+\+|--)|(?:\+\+|--)(\w+)/g;
const MAX_MODIFIERS_LENGTH = 200;

/** Whether only the object's own file can change the field, and none of the code passed over has. */
export function isStillFresh(interpreter: Interpreter, field: FieldDecl, self: Instance | undefined): boolean {
  if (!interpreter.options.isFresh || !self || !field.mutable || !field.private) return false;
  const isNew = self === interpreter.self || self.constructed !== undefined;
  const before = field.file.text.slice(Math.max(0, field.at - MAX_MODIFIERS_LENGTH), field.at);
  const modifiers = before.split(field.file.isKotlin ? /\n/ : /[;{}]/).at(-1)!;
  return isNew && !SET_ELSEWHERE.test(modifiers) && !self.mayHaveAssigned?.has(field.name);
}

/** What Java gives a field that has no initialiser. */
export function defaultOf({ type = '', file }: FieldDecl): Value {
  if (file.isKotlin) return unknown(Doubt.State);
  if (type === 'boolean') return constant(false);
  return /^(byte|short|int|long|float|double|char)$/.test(type) ? constant(0) : NULL;
}

/** A function that is not read may assign fields, by itself or through the other functions of its file. */
export function forgetAssignedBy(interpreter: Interpreter, skipped: FunctionDecl, self: Instance | undefined): void {
  if (!interpreter.options.isFresh) return;
  for (const object of new Set([self, interpreter.self])) {
    if (!object || !interpreter.code.ancestry(object.decl).some(({ file }) => file === skipped.file)) continue;
    const names = namesAssignedFrom(skipped);
    object.mayHaveAssigned = new Set([...(object.mayHaveAssigned ?? []), ...names]);
    for (const [field, cell] of object.fields) {
      if (cell.isFresh && names.has(field.name)) interpreter.state.write(cell, unknown(Doubt.State, field.type, field));
    }
  }
}

const assignedNames = new WeakMap<FunctionDecl, Set<string>>();

function namesAssignedFrom(start: FunctionDecl): Set<string> {
  const known = assignedNames.get(start);
  if (known) return known;
  const siblings = codeIn(start.file);
  const reached = new Set([start]);
  const names = new Set<string>();
  for (const decl of reached) {
    const text = textOf(decl);
    for (const [, before, after] of text.matchAll(ASSIGNMENT)) names.add(before ?? after!);
    const called = new Set(text.match(/\w+(?=\s*[({])/g));
    for (const sibling of siblings) if (called.has(sibling.name)) reached.add(sibling);
  }
  assignedNames.set(start, names);
  return names;
}
