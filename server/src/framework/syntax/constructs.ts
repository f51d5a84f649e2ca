// What a method body says, as plain data. Offsets are UTF-16 indices into the file's text.
import type { ClassDecl, MethodDecl } from './declarations';
import { contains, type Span } from './span';
import type { TypeRef } from './type-refs';

/** A parameter, a local or the declarator of a field. */
export interface Variable {
  readonly name: string;
  readonly at: number;
  readonly code: MethodDecl;
  /** Absent for `var` and for an untyped lambda parameter. */
  readonly type: TypeRef | undefined;
  /** Its initialiser, then whatever the same body assigns to it. */
  readonly values: Expr[];
  /** Changed by `++`, `|=` or the like, so that it may hold what is none of its `values`. */
  isStepped?: boolean;
  /** What a for-each loop draws it from. */
  readonly elementOf?: Expr;
  readonly lambda?: Lambda;
}

export interface Scope {
  readonly variable: Variable;
  readonly outer: Scope | undefined;
}

/** A stretch of code that runs only sometimes. */
export interface Guard extends Span {
  readonly kind: 'then' | 'else' | 'case' | 'catch';
  readonly outer: Guard | undefined;
  /** The condition, the value switched on, or the caught parameter. Both branches of an `if` share one. */
  readonly test: Span;
  /** The test as an expression, unless this is a `catch`. */
  readonly subject?: Expr;
  /** The labels that lead into a `case`, those falling through included. */
  readonly labels?: readonly Expr[];
  readonly isDefault?: boolean;
  /** Whether the stretch ends by leaving the method. */
  readonly exits?: boolean;
}

/** An `if` with a branch that jumps away. The span is the code that the jump skips. */
export interface EarlyExit extends Span {
  /** The branch that jumps. */
  readonly branch: Guard;
  readonly jump: 'return' | 'throw' | 'break' | 'continue';
  /** The `catch` and `finally` blocks in that span, which may run all the same. */
  readonly spared: Span[];
}

interface Node extends Span {
  readonly code: MethodDecl;
  readonly guard: Guard | undefined;
  /** The innermost lambda around it. */
  readonly lambda: Lambda | undefined;
  /** What takes its value, which gives a lambda its type. */
  usedBy?: Expr | Variable | 'return';
}

interface Named extends Node {
  readonly name: string;
  readonly at: number;
}

export interface Name extends Named {
  readonly kind: 'name';
  readonly local: Variable | undefined;
}

export interface Select extends Named {
  readonly kind: 'select';
  readonly target: Expr;
}

/** `this(...)` and `super(...)` are calls named `<init>`. */
export interface Call extends Named {
  readonly kind: 'call';
  readonly target: Expr | undefined;
  readonly args: readonly Expr[];
  readonly typeArgs: readonly TypeRef[];
}

export interface Creation extends Named {
  readonly kind: 'new';
  readonly type: TypeRef;
  readonly args: readonly Expr[];
  /** The instance before `.new`. */
  readonly target: Expr | undefined;
  anonymous?: ClassDecl;
}

export interface MethodRef extends Named {
  readonly kind: 'reference';
  readonly target: Expr;
}

export interface Lambda extends Node {
  readonly kind: 'lambda';
  readonly parameters: Variable[];
  readonly returns: Expr[];
}

export interface Assignment extends Node {
  readonly kind: 'assign';
  readonly target: Expr;
  readonly value: Expr;
}

export interface Self extends Node {
  readonly kind: 'this' | 'super';
  readonly qualifier: Expr | undefined;
}

/** A cast has an operand; an array creation has none. */
export interface Typed extends Node {
  readonly kind: 'typed' | 'class';
  readonly type: TypeRef;
  readonly operand?: Expr;
}

export interface Literal extends Node {
  readonly kind: 'literal';
  /** A primitive's name, `String` or `null`. */
  readonly type: string;
}

/** `choice` is `?:` or a switch expression, over the values it may give; `index` has the array first. */
export interface Operation extends Node {
  readonly kind: 'operator' | 'choice' | 'index' | 'unknown';
  readonly operator: string;
  readonly operands: readonly Expr[];
}

export type Invocation = Call | Creation | MethodRef;
export type Expr = Name | Select | Invocation | Lambda | Assignment | Self | Typed | Literal | Operation;

export interface Body {
  /** In the order they run. Those inside lambdas are here; those inside a nested class are that class's. */
  readonly invocations: Invocation[];
  readonly names: (Name | Select)[];
  readonly types: TypeRef[];
  readonly variables: Variable[];
  /** What a field declaration declares. */
  readonly fields: Variable[];
  readonly assignments: Assignment[];
  readonly returns: Expr[];
  readonly guards: Guard[];
  readonly earlyExits: EarlyExit[];
  /** Local and anonymous classes. */
  readonly classes: ClassDecl[];
  hasErrors: boolean;
}

/** The guards around an expression, outermost first. */
export function guardsOf(expr: Expr): Guard[] {
  const guards: Guard[] = [];
  for (let { guard } = expr; guard; guard = guard.outer) guards.push(guard);
  return guards.reverse();
}

/** The early exits that control must have passed to get to an expression, in source order. */
export function exitsBefore(expr: Expr): EarlyExit[] {
  const covers = (span: Span): boolean => contains(span, expr.start);
  return expr.code.body.earlyExits.filter((exit) => covers(exit) && !exit.spared.some(covers));
}

/** The branches that all have to be taken for an exit to skip an expression, outermost first. */
export function branchesTo({ branch }: EarlyExit, skipped: Expr): Guard[] {
  const branches: Guard[] = [];
  for (let guard: Guard | undefined = branch; guard && !contains(guard, skipped.start); guard = guard.outer)
    branches.unshift(guard);
  return branches;
}
