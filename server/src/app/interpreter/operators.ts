// Operators on values. Whatever cannot be worked out is unknown, with the doubts of its operands.
import { simpleName } from '../../parsing/names';
import { constant, constantOf, doubtOf, isNull, union, unknown, type Atom, type Value } from './values';

export function operate(operator: string, left: Value, right: Value): Value {
  const doubt = doubtOf(left, right);
  const results = left.flatMap((a) => right.map((b) => onAtoms(operator, a, b, doubt) ?? unknown(doubt)));
  return results.length > 0 ? union(...results) : unknown(doubt);
}

export function negate(value: Value): Value {
  const known = constantOf(value);
  return typeof known === 'boolean' ? constant(!known, doubtOf(value)) : unknown(doubtOf(value));
}

function onAtoms(operator: string, a: Atom, b: Atom, doubt: number): Value | undefined {
  if (operator === 'is') return isNull(a) ? constant(false, doubt) : undefined;
  if (operator === '==' || operator === '!=') {
    const equal = areEqual(a, b);
    return equal === undefined ? undefined : constant(equal === (operator === '=='), doubt);
  }
  if (operator === '|' && a.kind === 'symbol' && b.kind === 'symbol')
    return [{ kind: 'symbol', name: `${a.name}|${b.name}`, doubt }];
  if (a.kind !== 'constant' || b.kind !== 'constant') return undefined;
  const [x, y] = [a.value, b.value];
  if (operator === '+' && (typeof x === 'string' || typeof y === 'string')) {
    const joined = `${x}${y}`;
    return joined.length > MAX_TEXT_LENGTH ? undefined : constant(joined, doubt);
  }
  if (typeof x !== 'number' || typeof y !== 'number') return undefined;
  const compared = { '<': x < y, '<=': x <= y, '>': x > y, '>=': x >= y }[operator];
  return typeof compared === 'boolean' ? constant(compared, doubt) : undefined;
}

/** Far longer than a class name or an action, and stops a string that doubles on every line. */
const MAX_TEXT_LENGTH = 1000;

function areEqual(a: Atom, b: Atom): boolean | undefined {
  if (a.kind === 'constant' && b.kind === 'constant') return a.value === b.value;
  if (a.kind === 'symbol' && b.kind === 'symbol') return a.name === b.name || undefined;
  const other = isNull(a) ? b : isNull(b) ? a : undefined;
  if (!other || (other.kind === 'unknown' && !other.made)) return undefined;
  return other.kind !== 'symbol' || /^[A-Z\d_]+$/.test(simpleName(other.name)) ? false : undefined;
}
