// The one small language that Java and Kotlin are both lowered to, so that each rule is written once.
import { Lines } from '../../parsing/lines';
import type { Place } from '../../protocol/flows';

export type Constant = string | number | boolean | null;

/** Statements are expressions too. `at` is the offset of the name or keyword that a reader would be shown. */
export type Node =
  | { kind: 'constant'; value: Constant }
  | { kind: 'name'; name: string; at: number }
  | { kind: 'this'; label?: string }
  | { kind: 'super' }
  | { kind: 'member'; target: Node; name: string; at: number; safe?: boolean }
  | Call
  | { kind: 'class'; type: string }
  | Lambda
  | { kind: 'object'; decl: ClassDecl }
  | { kind: 'cast'; value: Node; type: string; at: number; safe?: boolean }
  | { kind: 'not'; value: Node }
  | { kind: 'notNull'; value: Node; at: number }
  | { kind: 'binary'; operator: string; left: Node; right: Node }
  | { kind: 'assign'; target: Node; value: Node }
  | { kind: 'local'; name: string; type?: string; value?: Node }
  | { kind: 'block'; body: Node[] }
  | { kind: 'if'; test: Node; then: Node; otherwise?: Node; source?: string }
  | { kind: 'try'; body: Node; catches: { types: string[]; body: Node }[]; always?: Node }
  /** What `break` leaves: a loop, whose body may not run, or a switch. */
  | { kind: 'breakable'; body: Node; isLoop: boolean }
  | { kind: 'exit'; leaves: 'function' | 'lambda' | 'breakable' | 'all'; value?: Node; at: number }
  /** Anything else. Its parts run, and its value is unknown. */
  | { kind: 'other'; parts: Node[] };

/** Constructors are called like functions. */
export interface Call {
  kind: 'call';
  target?: Node;
  name: string;
  at: number;
  args: Node[];
  /** For each argument, its name if it has one. */
  labels?: (string | undefined)[];
  typeArgument?: string;
  safe?: boolean;
}

export interface Lambda {
  kind: 'lambda';
  params: string[];
  body: Node;
  /** A local or anonymous `fun`, which a plain `return` leaves. */
  isFunction?: boolean;
}

export interface Parameter {
  name: string;
  at: number;
  type?: string;
  /** Kotlin checks such a parameter on entry. */
  nonNull?: boolean;
  fallback?: Node;
  variadic?: boolean;
  /** A function type with a receiver, such as `Intent.() -> Unit`. */
  takesReceiver?: boolean;
}

export interface Declaration {
  name: string;
  file: CodeFile;
  owner?: ClassDecl;
  at: number;
}

export interface FunctionDecl extends Declaration {
  start: number;
  end: number;
  params: Parameter[];
  /** The type that a Kotlin extension extends. */
  receiver?: string;
  typeParameter?: string;
  returns?: string;
  body?: Node;
  /** A Kotlin class's primary constructor. */
  isPrimary?: boolean;
  /** It has a syntax error, so what it seems to do proves nothing. */
  damaged?: boolean;
}

export interface FieldDecl extends Declaration {
  type?: string;
  mutable: boolean;
  private: boolean;
  /** The initialiser or the getter, as a function. */
  value?: FunctionDecl;
}

export interface Members {
  functions: FunctionDecl[];
  fields: FieldDecl[];
  classes: ClassDecl[];
}

export interface ClassDecl extends Declaration, Members {
  /** `pkg.Outer.Inner`, or `pkg.Outer.<anonymous>`. */
  qualified: string;
  kind: 'class' | 'interface' | 'object' | 'companion' | 'anonymous';
  abstract: boolean;
  /** As written, the superclass first. */
  supertypes: string[];
  start: number;
  end: number;
}

export class CodeFile implements Members {
  package = '';
  /** From the name in use to the qualified name. */
  readonly imports = new Map<string, string>();
  readonly wildcards: string[] = [];
  readonly functions: FunctionDecl[] = [];
  readonly fields: FieldDecl[] = [];
  readonly classes: ClassDecl[] = [];
  /** The offset of the first syntax error. */
  damage: number | undefined;
  readonly lines: Lines;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.lines = new Lines(text);
  }

  get isKotlin(): boolean {
    return this.path.endsWith('.kt');
  }
}

/** A name in a file of code or in a manifest. */
export interface Spot {
  file: { path: string; text: string; lines: Lines };
  at: number;
  /** By default, the end of the word. */
  end?: number;
}

export function placeOf({ file, at }: Spot): Place {
  const { line, character } = file.lines.positionOf(at);
  return { file: file.path, line: line + 1, column: character + 1 };
}

export function endOf({ file, at, end }: Spot): number {
  return end ?? at + (/^[\p{L}\p{N}_$]+|^!!/u.exec(file.text.slice(at, at + 200))?.[0].length ?? 1);
}

export const isSameSpot = (a: Spot, b: Spot): boolean => a.file.path === b.file.path && a.at === b.at;

export function qualify(prefix: string, name: string): string {
  return prefix ? `${prefix}.${name}` : name;
}

export function symbolOf({ owner, file, name }: FunctionDecl): string {
  const fileClass = (): string => qualify(file.package, file.path.replace(/^.*[\\/]|\.kt$/g, '') + 'Kt');
  return `${owner?.qualified ?? fileClass()}#${name}`;
}

/** The named classes, nested ones included. */
export function classesIn({ classes }: Members): ClassDecl[] {
  return classes.flatMap((decl) => [decl, ...classesIn(decl)]);
}

/** Every piece of code that is not inside another: functions, initialisers and getters. */
export function codeIn(members: Members): FunctionDecl[] {
  return [members, ...classesIn(members)].flatMap(({ functions, fields }) => [
    ...functions,
    ...fields.flatMap(({ value }) => value ?? []),
  ]);
}

export function textOf({ file, start, end }: FunctionDecl | ClassDecl): string {
  return file.text.slice(start, end);
}
