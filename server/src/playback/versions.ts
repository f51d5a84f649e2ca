// "What changes on other versions?", in the user's language.
import type { Language, Localized } from '../base/text';
import { sentenceFor } from '../explain/reasons';
import type { VersionCell, VersionComparison, VersionRange } from '../protocol/runs';
import { checkedAgainst } from '../simulator/evidence';
import { NEWEST_API } from '../simulator/releases';
import { stepLabel, type Observation, type Scenario } from '../simulator/scenario';
import { duration } from '../simulator/time';
import {
  agree,
  levelRanges,
  ownLevel,
  reasonsFor,
  type Outcome,
  type Variant,
  type Varied,
} from '../simulator/versions';
import { summary } from './check';

const KILLED: Localized = { en: 'process killed', zh: '进程被杀' };
const NOTHING: Localized = { en: 'no callback or fault', zh: '没有回调或故障' };
const IMPOSSIBLE: Localized = { en: 'cannot happen', zh: '无法发生' };
const NOT_REACHED: Localized = { en: 'not reached', zh: '未执行到' };

export function compareVersions(scenario: Scenario, vary: Varied, language: Language): VersionComparison {
  const ranges = levelRanges(scenario, vary);
  const differs = (step: number): boolean => ranges.some(([first]) => !agree(first!, ranges[0]![0]!, step));
  const steps = scenario.steps.flatMap((step, index) => (differs(index) ? { index, label: stepLabel(step) } : []));
  const describe = (range: Variant[], position: number): VersionRange => {
    const first = range[0]!;
    const own = range.find(({ level }) => level === ownLevel(scenario, vary));
    const bases = range.map((variant) => checkedAgainst(variant.scenario, language).basis);
    return {
      from: first.level,
      to: range.at(-1)!.level,
      label: labelOf(vary, range),
      current: own !== undefined,
      fails: first.run.steps.some(fails),
      checked: bases.includes('recorded') ? 'recorded' : bases[0]!,
      scenario: (own ?? first).scenario,
      cells: steps.map(({ index }) => cellOf(first, ranges[position - 1]?.at(-1), index, language)),
    };
  };
  return { vary, summary: summarize(scenario, vary, ranges)[language], steps, ranges: ranges.map(describe) };
}

/** `before` is the level just below, so that what sets the two apart is what this level changed. */
function cellOf(variant: Variant, before: Variant | undefined, step: number, language: Language): VersionCell {
  const { run, outcomes } = variant;
  const changed = before !== undefined && !agree(before, variant, step);
  const outcome = outcomes[step];
  if (!outcome) {
    const problem = run.problem?.step === step ? run.problem : undefined;
    const why = problem ? [sentenceFor(problem.reason, language)] : [];
    return { step, outcome: (problem ? IMPOSSIBLE : NOT_REACHED)[language], fails: false, changed, why };
  }
  const why = reasonsFor(run, step, changed ? before.run : undefined).map((reason) => sentenceFor(reason, language));
  return { step, outcome: outcomeText(outcome, language), fails: fails(outcome.observed), changed, why };
}

function outcomeText({ observed, afterMs, isKilled }: Outcome, language: Language): string {
  const seen = [summary(observed), isKilled && KILLED[language]].filter(Boolean).join(' · ');
  if (afterMs === 0) return seen || NOTHING[language];
  const delay = duration(afterMs, language);
  return { en: `after ${delay}: ${seen}`, zh: `${delay}后：${seen}` }[language];
}

function fails({ result = '', faults = [] }: Observation): boolean {
  return result.startsWith('throws') || faults.length > 0;
}

function labelOf(vary: Varied, range: Variant[]): string {
  const from = range[0]!.level;
  const to = range.at(-1)!.level;
  return `${vary === 'api' ? 'API' : 'targetSdk'} ${from === to ? from : `${from}–${to}`}`;
}

function summarize({ api = NEWEST_API, targetSdk }: Scenario, vary: Varied, ranges: Variant[][]): Localized {
  const target = targetSdk
    ? { en: `With targetSdk ${targetSdk}`, zh: `targetSdk 为 ${targetSdk} 时` }
    : { en: "With the device's level as the target", zh: 'targetSdk 与设备级别相同时' };
  const fixed = vary === 'api' ? target : { en: `On a device with API ${api}`, zh: `在 API ${api} 的设备上` };
  if (ranges.length === 1) {
    const all = labelOf(vary, ranges[0]!);
    return { en: `${fixed.en}, the outcome is the same on ${all}.`, zh: `${fixed.zh}，${all} 的结果完全相同。` };
  }
  const levels = ranges.slice(1).map(([first]) => first!.level);
  const name = vary === 'api' ? 'API' : 'targetSdk';
  return {
    en: `${fixed.en}, the outcome changes at ${name} ${levels.join(', ')}.`,
    zh: `${fixed.zh}，结果在 ${name} ${levels.join('、')} 发生变化。`,
  };
}
