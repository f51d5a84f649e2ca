import type { Language } from '../../base/text';
import type { ReasonId } from '../../simulator/reason-ids';
import type { Reason } from '../../simulator/run';
import { duration } from '../../simulator/time';
import { APP } from './app';
import { BINDING } from './binding';
import { CALLBACKS } from './callbacks';
import { FOREGROUND } from './foreground';
import { RESTARTING } from './restarting';
import { STARTING } from './starting';
import { STEPS } from './steps';
import { TRANSPORT } from './transport';
import type { Wording } from './wording';

export const WORDINGS: Record<ReasonId, Wording> = {
  ...STEPS,
  ...TRANSPORT,
  ...CALLBACKS,
  ...STARTING,
  ...BINDING,
  ...RESTARTING,
  ...FOREGROUND,
  ...APP,
};

/** The sentence on why an event happened, or why nothing did. */
export function sentenceFor(reason: Reason, language: Language): string {
  return fill(WORDINGS[reason.id][language], reason, language);
}

/** A few words for an event that has no call or callback to be labelled with. */
export function captionFor(reason: Reason, language: Language): string {
  return fill(WORDINGS[reason.id].caption?.[language] ?? '', reason, language);
}

function fill(template: string, { details = {} }: Reason, language: Language): string {
  return template.replace(/\{(\w+)\}/g, (placeholder, key: string) => {
    const value = details[key] ?? placeholder;
    const isDuration = key.endsWith('Ms') && typeof value === 'number';
    return isDuration ? duration(value, language) : String(value);
  });
}
