// A word is a name and the role it plays in a file, hashed into 28 bits, with an argument count in the low 4.

export const Role = {
  /** `x.name(`, `x::name` or `new Name(` */
  Call: 1,
  /** `name(` with no receiver */
  BareCall: 2,
  SuperCall: 3,
  DeclaresMethod: 4,
  DeclaresType: 5,
  /** After `extends` or `implements`, or the base of an anonymous class. */
  Supertype: 6,
  /** A capitalised name anywhere, or any name after a dot. */
  Mention: 7,
} as const;

export type Role = (typeof Role)[keyof typeof Role];

/** Far enough below zero to stay there while commas are counted onto it. */
export const UNKNOWN_ARITY = -1_000_000;
/** How a word stores an unknown count. Counts too large for 4 bits share the value below. */
const ANY_ARITY = 15;
const ARITIES = [...Array(ANY_ARITY + 1).keys()];

export const HASH_SEED = 0x811c9dc5 | 0;

export function hashByte(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x01000193);
}

export function hashName(name: string): number {
  let hash = HASH_SEED;
  for (let index = 0; index < name.length; index++) {
    const code = name.charCodeAt(index);
    if (code > 127) return Buffer.from(name).reduce(hashByte, HASH_SEED);
    hash = hashByte(hash, code);
  }
  return hash;
}

export function wordOf(nameHash: number, role: number, arity = UNKNOWN_ARITY): number {
  const mixed = Math.imul(nameHash ^ (nameHash >>> 15) ^ Math.imul(role, 0x9e3779b1), 0x85ebca6b);
  return (mixed & ~ANY_ARITY) | (arity < 0 ? ANY_ARITY : Math.min(arity, ANY_ARITY - 1));
}

export function sameWord(a: number, b: number): boolean {
  return a === b || (a >>> 4 === b >>> 4 && ((a & ANY_ARITY) === ANY_ARITY || (b & ANY_ARITY) === ANY_ARITY));
}

/** Every word that is the same as one. */
export function spellingsOf(word: number): number[] {
  if ((word & ANY_ARITY) !== ANY_ARITY) return [word, word | ANY_ARITY];
  return ARITIES.map((arity) => (word & ~ANY_ARITY) | arity);
}
