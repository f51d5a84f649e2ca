import type { Language } from '../../../server/src/base/text';
import { GRAVITY_NAMES, type CrashExplanation } from '../../../server/src/protocol/device';
import { html, type Html } from './html';

export type Summary = Pick<CrashExplanation, 'title' | 'gravity' | 'count' | 'package' | 'service' | 'line'>;

export function badgeOf({ gravity, count = 1 }: Summary, language: Language): Html | undefined {
  return (
    gravity &&
    html`<span class="badge ${gravity}">${GRAVITY_NAMES[gravity][language]}${count > 1 && ` ×${count}`}</span>`
  );
}

/** A failure in a list. `title` is its link. */
export function failureLine(failure: Summary, title: Html, language: Language): Html {
  const whose = [failure.package, failure.service?.replace(/^.*\./, '')].filter(Boolean).join(' · ');
  return html`<li>${badgeOf(failure, language)} ${title} <span class="quiet">${whose}</span></li>`;
}
