// The written explanations, by qualified name: `pkg.Class`, `pkg.Class#method` or `pkg.Class#field`.
import type { Explanation } from './explanation';

export const EXPLANATIONS: ReadonlyMap<string, Explanation> = new Map([]);

export function explanationOf(symbol: string): Explanation | undefined {
  return EXPLANATIONS.get(symbol);
}
