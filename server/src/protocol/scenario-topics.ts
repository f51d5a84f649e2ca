import type { Language } from '../base/text';
import type { ScenarioSummary } from './playback';
import { SCENARIO_TOPICS } from './simulator';

export interface ListedTopic {
  id: string;
  title: string;
  scenarios: ScenarioSummary[];
}

/** The built-in scenarios under their headings, in reading order. */
export function scenariosByTopic(scenarios: ScenarioSummary[], language: Language): ListedTopic[] {
  return Object.entries({ ...SCENARIO_TOPICS, other: { en: 'Other', zh: '其他' } })
    .map(([id, title]) => ({
      id,
      title: title[language],
      scenarios: scenarios.filter((it) => (it.scenario.topic ?? 'other') === id),
    }))
    .filter((topic) => topic.scenarios.length > 0);
}
