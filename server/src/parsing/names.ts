// How declarations are named, in the framework and in apps alike.

export const ANONYMOUS = '<anonymous>';

export const CONSTRUCTOR = '<init>';

export function simpleName(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf('.') + 1);
}
