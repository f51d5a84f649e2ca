import type { Reading } from '../../protocol/current-step';
import type { Topic, Visit } from './topic';

/** Puts first the passes of the open flow through a topic's method, starting with the one nearest to the reader. */
export function asReadIn({ flow, step: current = 0 }: Reading, topic: Topic): Topic {
  const own = flow.name ? topic.visits.filter((visit) => visit.flow.name === flow.name) : visitsOfPath(flow, topic);
  if (own.length === 0) return topic;
  const distance = ({ step }: Visit): number => Math.abs(step.id - current);
  const others = topic.visits.filter((visit) => !own.includes(visit));
  return {
    ...topic,
    visits: [...own.toSorted((a, b) => distance(a) - distance(b)), ...others],
    openFlow: own[0]!.flow,
  };
}

/** A path is no named flow, so the topic knows nothing of it. */
function visitsOfPath(flow: Reading['flow'], { symbol, standsFor }: Topic): Visit[] {
  return flow.steps.filter((step) => step.symbol === (standsFor?.symbol ?? symbol)).map((step) => ({ flow, step }));
}
