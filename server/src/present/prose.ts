// What the two exports that are read as Markdown say of a step.
import { codeSpan, escaped } from '../base/markdown';
import type { Language } from '../base/text';
import { gapText, hopText, laneText } from '../protocol/flow-words';
import { gapsFollowing, withoutPackage, type Flow, type Place, type Step } from '../protocol/flows';

/** A flow with the written explanation of each step that has one, by the step's id. */
export interface ExplainedFlow extends Flow {
  explanations: readonly (string | undefined)[];
}

/** `refer` writes a place in the source as the format wants it. */
export function paragraphsOn(
  flow: ExplainedFlow,
  step: Step,
  language: Language,
  refer: (place: Place) => string,
): string[] {
  const parent = flow.steps[step.parent ?? -1];
  const others = step.via === 'call' ? [] : (step.alternatives ?? []);
  const facts: [en: string, zh: string, value: string | undefined][] = [
    ['Declared at', '声明位置', refer(step)],
    ['Runs in', '运行于', escaped(laneText(step, language))],
    [
      'Reached from',
      '来自',
      step.resumed
        ? escaped(hopText(step, language))
        : parent &&
          `${parent.id + 1}. ${codeSpan(withoutPackage(parent.symbol))} (${escaped(hopText(step, language))}), ${refer(step.site ?? parent)}`,
    ],
    ['When', '条件', step.conditions.map(codeSpan).join({ en: ' and ', zh: ' 且 ' }[language])],
    ['Known here', '此处已知', step.learned?.map(escaped).join({ en: '; ', zh: '；' }[language])],
    ['Weakest hop', '最牵强的一跳', flow.weakHop?.step === step.id ? escaped(flow.weakHop.reason) : undefined],
    ['May also reach', '也可能到达', others.map(({ symbol }) => codeSpan(withoutPackage(symbol))).join(', ')],
  ];
  const list = facts.flatMap(([en, zh, value]) =>
    value ? `- ${{ en: `${en}: `, zh: `${zh}：` }[language]}${value}` : [],
  );
  const isOverload = step.symbol === parent?.symbol;
  const explanation = isOverload ? undefined : flow.explanations[step.id];
  return [...(explanation ? [explanation] : []), list.join('\n'), ...gapsAfter(flow, step.id, language)];
}

export function gapsAfter(flow: Flow, id: number | null, language: Language): string[] {
  return gapsFollowing(flow, id).map((gap) => `> ${escaped(gapText(gap, language))}`);
}
