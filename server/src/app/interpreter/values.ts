// What the interpreter knows about a value, and the cells and scopes that hold values and are held by them.
import { unique } from '../../base/memo';
import { simpleName } from '../../parsing/names';
import type { Context } from '../code';
import type { ClassDecl, Constant, FieldDecl, Lambda, Spot } from '../code/model';
import type { Frame } from './frame';
import type { Path } from './progress';

/** Reasons to doubt a value, or that code runs at all. They combine as bits. */
export const Doubt = {
  /** Behind a condition that could go either way. */
  Conditional: 1,
  /** Depends on an argument of the function that the interpreter began in. */
  Parameter: 2,
  /** Depends on what the system passed to the callback: its intent, its flags or its binder. */
  Input: 4,
  /** In a lambda or an object's method, which runs later, or never. */
  Deferred: 8,
  /** In or after code with a syntax error. */
  Damaged: 16,
  /** In a `catch` block. */
  Recovering: 32,
  /** Depends on how an object was made, which the interpreter did not see. */
  Construction: 64,
  /** Depends on a field that other code may have changed. */
  State: 128,
  /** Comes from a part of the Intent that its sender is known to have set. */
  Sent: 256,
} as const;

export interface Instance {
  kind: 'instance';
  decl: ClassDecl;
  /** False when it may be of a subclass. */
  exact: boolean;
  /** What tells this object from others, from one reading to the next. Absent when that is not known. */
  origin?: object;
  fields: Map<FieldDecl, Cell>;
  /** The names that functions which were passed over assign. */
  mayHaveAssigned?: Set<string>;
  /** What an anonymous object captured. */
  scope?: Scope;
  /** Set once its constructor is read: the parameters of each primary constructor, which initialisers see. */
  constructed?: Map<ClassDecl | undefined, Scope>;
}

export interface Intent {
  kind: 'intent';
  /** Each holds null while it is not set. */
  component: Cell;
  package: Cell;
  action: Cell;
  /** By key. An extra that is not there holds null. */
  extras: Map<string, Cell>;
  /** Code that was not read may have given it an action, or extras besides those listed. */
  isOpen?: boolean;
  madeAt?: Spot;
  /** The doubt on whatever is read from it and is not known. */
  contentDoubt?: number;
}

export interface Closure {
  kind: 'closure';
  lambda: Lambda;
  scope: Scope;
  /** A lambda's calls are those of the function that it is written in, whoever runs it. */
  stack: Frame[];
  takesReceiver?: boolean;
}

export type Atom = { doubt?: number } & (
  | { kind: 'constant'; value: Constant }
  /** A name that the app does not declare, such as `Service.START_STICKY`, or several joined by `|`. */
  | { kind: 'symbol'; name: string }
  /** One of the app's classes, named to reach its static members. */
  | { kind: 'type'; decl: ClassDecl }
  | { kind: 'class'; name: string; decl?: ClassDecl }
  | { kind: 'component'; package: Value; className: Value }
  | { kind: 'context'; of: 'application' | 'activity' }
  | { kind: 'ownPackage' }
  /** A WeakReference or the like, whose object is taken to be alive. */
  | { kind: 'reference'; to: Value }
  /** One that was `made` by a constructor is at least not null. `from` is the platform's method that returned it. */
  | { kind: 'unknown'; type?: string; context?: Context; made?: boolean; from?: string }
  | Instance
  | Intent
  | Closure
);

export type Value = readonly Atom[];

const MAX_ALTERNATIVES = 12;

export const constant = (value: Constant, doubt = 0): Value => [{ kind: 'constant', value, doubt }];
export const unknown = (doubt = 0, type?: string, context?: Context): Value => [
  { kind: 'unknown', doubt, type, context },
];
export const NULL = constant(null);
export const OWN_PACKAGE: Value = [{ kind: 'ownPackage' }];

export const isNull = (atom: Atom): boolean => atom.kind === 'constant' && atom.value === null;
export const withoutNull = (value: Value): Value => value.filter((atom) => !isNull(atom));

export function doubtOf(...values: Value[]): number {
  let all = 0;
  for (const value of values) for (const { doubt = 0 } of value) all |= doubt;
  return all;
}

/** Objects keep their identity, and so carry no doubt. */
export function doubted(value: Value, doubt: number): Value {
  const isObject = ({ kind }: Atom): boolean => kind === 'instance' || kind === 'intent' || kind === 'closure';
  return value.map((atom) => (isObject(atom) ? atom : { ...atom, doubt: (atom.doubt ?? 0) | doubt }));
}

export function union(...values: Value[]): Value {
  if (values.length === 1 && values[0]!.length < 2) return values[0]!;
  const atoms: Atom[] = [];
  for (const atom of unique(values.flat())) {
    const at = atoms.findIndex((other) => isSame(atom, other));
    if (at < 0) atoms.push(atom);
    else atoms[at] = doubted([atoms[at]!], atom.doubt ?? 0)[0]!;
  }
  return atoms.length > MAX_ALTERNATIVES ? unknown(doubtOf(atoms)) : atoms;
}

function isSame(a: Atom, b: Atom): boolean {
  if (a.kind === 'constant' && b.kind === 'constant') return a.value === b.value;
  if (a.kind === 'unknown' && b.kind === 'unknown') return a.type === b.type && a.made === b.made;
  if ((a.kind === 'symbol' || a.kind === 'class') && b.kind === a.kind) return a.name === b.name;
  return a.kind === 'ownPackage' && b.kind === a.kind;
}

/** The constant that a value certainly is. */
export function constantOf(value: Value | undefined): Constant | undefined {
  return value?.length === 1 && value[0]!.kind === 'constant' ? value[0]!.value : undefined;
}

/** The names of the platform's constants that a value certainly is made of, as in `A | B`. Zero has none. */
export function flagsOf(value: Value | undefined): string[] | undefined {
  const [only, more] = value ?? [];
  if (only?.kind === 'symbol' && !more) return only.name.split('|').map(simpleName);
  return constantOf(value) === 0 ? [] : undefined;
}

export function newInstance(decl: ClassDecl, exact: boolean, origin?: object, scope?: Scope): Instance {
  return { kind: 'instance', decl, exact, origin, fields: new Map(), scope };
}

/** A variable, a field, or a part of an Intent. */
export interface Cell {
  value: Value;
  isLocal?: boolean;
  /** A field of a new object, all of whose assignments so far were read. */
  isFresh?: boolean;
}

/** What an exit leaves: a function, a lambda, a loop, a switch or a `try`. */
export interface Region {
  depth: number;
  results: Value[];
  /** The doubts on the exits so far. What follows runs only if none of them was taken. */
  passed: number;
  isBreakable: boolean;
  /** The paths that have left it by an exit. */
  paths: Path[];
}

/** What code can name where it stands, and where its exits lead. */
export interface Scope extends Context {
  locals: Map<string, Cell & { type?: string }>;
  parent?: Scope;
  /** Each `this` in reach, innermost first, with the label that names it. */
  receivers: { label: string; value: Value }[];
  function?: Region;
  lambda?: Region;
  breakable?: Region;
}
