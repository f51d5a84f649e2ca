import type { FieldDecl } from '../syntax/declarations';

/** Which message: `Message.what`. */
export interface What {
  /** The constant's full name, or the number where none is named. Values repeat across handlers; names do not. */
  readonly key: string;
  readonly value?: number;
  /** As written. */
  readonly label?: string;
  readonly constant?: FieldDecl;
}

/** A message whose `what` is computed at run time, so that any case may take it. */
export const ANY_MESSAGE: What = { key: '?' };

/** A message whose `what` is never set. */
export const BLANK_MESSAGE: What = { key: '0', value: 0 };

/** A bare number, as a decompiler writes, stands for any constant of that value. */
export function isSameMessage(a: What, b: What): boolean {
  const isNumber = ({ key, value }: What): boolean => key === String(value);
  return a.key === b.key || (a.value === b.value && (isNumber(a) || isNumber(b)));
}

export function mayBeSameMessage(a: What, b: What): boolean {
  return a.key === ANY_MESSAGE.key || b.key === ANY_MESSAGE.key || isSameMessage(a, b);
}
