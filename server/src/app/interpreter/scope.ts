import type { Cell, Scope, Value } from './values';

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
