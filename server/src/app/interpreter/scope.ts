import type { Context } from '../code';
import type { Cell, Region } from './state';
import type { Value } from './values';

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

export function inner(parent: Scope, changes?: Partial<Scope>): Scope {
  return { ...parent, parent, locals: new Map(), ...changes };
}

export function localNamed(scope: Scope | undefined, name: string): (Cell & { type?: string }) | undefined {
  for (; scope; scope = scope.parent) {
    const cell = scope.locals.get(name);
    if (cell) return cell;
  }
  return undefined;
}

export function declare(scope: Scope, name: string, value: Value, type?: string): void {
  scope.locals.set(name, { value, type, isLocal: true });
}
