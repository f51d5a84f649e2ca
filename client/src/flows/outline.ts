import { type Flow, type Gap, gapsFollowing, type Step } from '../../../server/src/protocol/flows';

/** Steps that follow one another on one thread. */
export interface Leg {
  first: Step;
  /** The earlier step that this leg branches from, when that is not the step just above. */
  resumes?: Step;
  entries: (Step | Gap)[];
}

/** A flow is a tree twenty deep, which no side bar can indent. This lays it out flat, in the order it runs. */
export function legsOf({ steps, gaps }: Pick<Flow, 'steps' | 'gaps'>): Leg[] {
  const legs: Leg[] = [];
  for (const step of steps) {
    const above = steps[step.id - 1];
    const resumes = step.parent === null || step.parent === above?.id ? undefined : steps[step.parent];
    const crosses = step.via !== 'call' && step.via !== 'dispatch';
    if (crosses || resumes || step.process !== above?.process || step.thread !== above.thread) {
      legs.push({ first: step, resumes, entries: [] });
    }
    legs.at(-1)!.entries.push(step, ...gapsFollowing({ gaps }, step.id));
  }
  return legs;
}
