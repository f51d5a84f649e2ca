// Java's operators on known values. `undefined` means that the answer cannot be told.
import type { FieldDecl } from '../../syntax/declarations';

/** Some object, of which nothing more is known. */
export const NOT_NULL = Symbol('not null');

/** An enum constant stands for itself. */
export type Constant = boolean | number | string | null | FieldDecl | typeof NOT_NULL;

const ON_INTS: Record<string, ((left: number, right: number) => Constant | undefined) | undefined> = {
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '+': (left, right) => ifInt(left + right),
  '-': (left, right) => ifInt(left - right),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '<<': (left, right) => (right >= 0 && right < 31 ? ifInt(left * 2 ** right) : undefined),
};

export function calculate(operator: string, operands: Constant[]): Constant | undefined {
  const [left, right] = operands;
  if (left === undefined) return undefined;
  if (right === undefined) return unary(operator, left);
  if (operator === '==') return isEqual(left, right);
  if (operator === '!=') return unary('!', isEqual(left, right));
  return isInt(left) && isInt(right) ? ON_INTS[operator]?.(left, right) : undefined;
}

export function isEqual(left: Constant, right: Constant): boolean | undefined {
  if (left !== NOT_NULL && right !== NOT_NULL) return left === right;
  return left === null || right === null ? false : undefined;
}

function unary(operator: string, operand: Constant | undefined): Constant | undefined {
  if (typeof operand === 'boolean') return operator === '!' ? !operand : undefined;
  if (!isInt(operand)) return undefined;
  return operator === '-' ? -operand : operator === '~' ? ~operand : undefined;
}

/** Beyond 32 bits an int wraps and a long does not, and which it is has not been kept. */
function isInt(value: Constant | undefined): value is number {
  return typeof value === 'number' && value === (value | 0);
}

function ifInt(value: number): number | undefined {
  return isInt(value) ? value : undefined;
}
