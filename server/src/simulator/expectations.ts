import type { Observation, Scenario } from './scenario';

export interface Unmet {
  step: number;
  expected: Observation;
  found: Observation;
}

/** The steps whose `expect` differs from what they observed. */
export function unmetExpectations({ steps }: Scenario, observed: Observation[]): Unmet[] {
  return observed.flatMap((found, step) => {
    const expected = steps[step]?.expect;
    return expected && canonical(expected) !== canonical(found) ? [{ step, expected, found }] : [];
  });
}

export function canonical({ result, service = [], connections = {}, faults = [] }: Observation): string {
  const heard = Object.entries(connections).filter(([, callbacks]) => callbacks.length > 0);
  return JSON.stringify([result, withBindingsSorted(service), heard.sort(), faults.toSorted()]);
}

/** Android walks a service's bindings in hash order, so neighbouring callbacks of one kind have no order. */
function withBindingsSorted(callbacks: string[]): string[] {
  const stretches: string[][] = [];
  for (const callback of callbacks.map((text) => text.replace(/\s/g, ''))) {
    const name = /^on(Bind|Rebind|Unbind)\(/.exec(callback)?.[0];
    const last = stretches.at(-1);
    if (name && last?.[0]?.startsWith(name)) last.push(callback);
    else stretches.push([callback]);
  }
  return stretches.flatMap((stretch) => stretch.sort());
}
