/** How many arguments a function takes. */
export interface Arity {
  declared: number;
  /** Parameters with a default value, which only Kotlin has. */
  optional?: number;
  isVariadic: boolean;
}

/** The first test in choosing an overload, and the only one that needs no types. */
export function takesCount({ declared, optional = 0, isVariadic }: Arity, count: number): boolean {
  const required = declared - optional - (isVariadic ? 1 : 0);
  return count >= required && (isVariadic || count <= declared);
}
