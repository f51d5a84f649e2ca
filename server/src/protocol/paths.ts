// How one chain between two methods differs from another, for a list to choose from.
import { withoutPackage, type Flow } from './flows';

const MAX_NAMED = 3;

/** A few of the methods that only `other` passes or, if it is a mere shortcut, those that it leaves out. */
export function differenceOf(other: Flow, best: Flow): { adds: boolean; methods: string[] } {
  const added = methodsOnlyIn(other, best);
  const methods = added.length > 0 ? added : methodsOnlyIn(best, other);
  return { adds: added.length > 0, methods: shortened(methods) };
}

function shortened(methods: string[]): string[] {
  return methods.length > MAX_NAMED ? [...methods.slice(0, MAX_NAMED - 1), '…', methods.at(-1)!] : methods;
}

function methodsOnlyIn(flow: Flow, other: Flow): string[] {
  const known = new Set(other.steps.map(({ symbol }) => symbol));
  return [...new Set(flow.steps.map(({ symbol }) => symbol))]
    .filter((symbol) => !known.has(symbol))
    .map(withoutPackage);
}
