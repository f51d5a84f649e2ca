// "What changes on other versions?", in the user's language.
import type { Language, Localized } from '../base/text';
import { sentenceFor } from '../explain/reasons';
import type { VersionCell, VersionComparison } from '../protocol/runs';
import { checkedAgainst } from '../simulator/evidence';
import { NEWEST_API } from '../simulator/releases';
import { stepLabel, type Observation, type Scenario } from '../simulator/scenario';
import { levelRanges, outcomeKey, ownLevel, reasonsApart, type LevelRange, type Varied } from '../simulator/versions';
import { summary } from './check';

/** The first reasons are where the runs part, and the rest follow from them. */
const MOST_REASONS = 2;

const NOTHING: Localized = { en: 'nothing happens', zh: '无事发生' };
const IMPOSSIBLE: Localized = { en: 'cannot happen', zh: '无法发生' };
const NOT_REACHED: Localized = { en: 'not reached', zh: '未执行到' };

export function compareVersions(scenario: Scenario, vary: Varied, language: Language): VersionComparison {
  const ranges = levelRanges(scenario, vary);
  const own = ownLevel(scenario, vary);
  const differs = (step: number): boolean => new Set(ranges.map(({ run }) => outcomeKey(run, step))).size > 1;
  const steps = scenario.steps.flatMap((step, index) => (differs(index) ? { index, label: stepLabel(step) } : []));
  return {
    vary,
    summary: summarize(scenario, vary, ranges)[language],
    steps,
    ranges: ranges.map((range, position) => ({
      from: range.from,
      to: range.to,
      label: labelOf(vary, range),
      current: range.from <= own && own <= range.to,
      fails: range.run.steps.some(fails),
      checked: checkedAgainst(range.scenario, language).basis,
      scenario: range.scenario,
      cells: steps.map(({ index }) => cellOf(ranges, position, index, language)),
    })),
  };
}

function cellOf(ranges: LevelRange[], position: number, step: number, language: Language): VersionCell {
  const { run } = ranges[position]!;
  const before = ranges[position - 1]?.run;
  const changed = before !== undefined && outcomeKey(before, step) !== outcomeKey(run, step);
  const observed = run.steps[step];
  if (!observed) {
    const problem = run.problem?.step === step ? run.problem : undefined;
    const why = problem ? [sentenceFor(problem.reason, language)] : [];
    return { step, outcome: (problem ? IMPOSSIBLE : NOT_REACHED)[language], fails: false, changed, why };
  }
  const neighbour = before ?? ranges[position + 1]!.run;
  const isApart = outcomeKey(neighbour, step) !== outcomeKey(run, step);
  const reasons = isApart ? reasonsApart(run, neighbour, step).slice(0, MOST_REASONS) : [];
  const why = reasons.map((reason) => sentenceFor(reason, language));
  return { step, outcome: summary(observed) || NOTHING[language], fails: fails(observed), changed, why };
}

function fails({ result = '', faults = [] }: Observation): boolean {
  return result.startsWith('throws') || faults.length > 0;
}

function labelOf(vary: Varied, { from, to }: Pick<LevelRange, 'from' | 'to'>): string {
  return `${vary === 'api' ? 'API' : 'targetSdk'} ${from === to ? from : `${from}–${to}`}`;
}

function summarize({ api = NEWEST_API, targetSdk }: Scenario, vary: Varied, ranges: LevelRange[]): Localized {
  const target = targetSdk
    ? { en: `With targetSdk ${targetSdk}`, zh: `targetSdk 为 ${targetSdk} 时` }
    : { en: "With the device's level as the target", zh: 'targetSdk 与设备级别相同时' };
  const fixed = vary === 'api' ? target : { en: `On a device with API ${api}`, zh: `在 API ${api} 的设备上` };
  if (ranges.length === 1) {
    const all = labelOf(vary, ranges[0]!);
    return { en: `${fixed.en}, the outcome is the same on ${all}.`, zh: `${fixed.zh}，${all} 的结果完全相同。` };
  }
  const levels = ranges.slice(1).map(({ from }) => from);
  const name = vary === 'api' ? 'API' : 'targetSdk';
  return {
    en: `${fixed.en}, the outcome changes at ${name} ${levels.join(', ')}.`,
    zh: `${fixed.zh}，结果在 ${name} ${levels.join('、')} 发生变化。`,
  };
}
