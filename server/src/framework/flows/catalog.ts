// The flows as a reader chooses among them.
import type { Language } from '../../base/text';
import { FLOW_NAMES, type FlowSummary } from '../../protocol/flows';
import { FLOWS, GROUPS } from './definitions';

/** Group by group. */
export function listFlows(language: Language): FlowSummary[] {
  return Object.entries(GROUPS).flatMap(([id, title]) =>
    FLOW_NAMES.filter((name) => FLOWS[name].group === id).map((name) => ({
      name,
      title: FLOWS[name].title[language],
      description: FLOWS[name].description[language],
      group: { id, title: title[language] },
    })),
  );
}
