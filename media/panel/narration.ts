import { arrowStyle } from '../../server/src/protocol/diagram/draw';
import { ARROW_NAMES } from '../../server/src/protocol/diagram/legend';
import type { Place } from '../../server/src/protocol/flows';
import type { Row } from '../../server/src/protocol/playback';
import { button, h, icon, refill } from './dom';
import { reveal } from './host';
import { isFailure } from './player';
import { language, t } from './strings';

/** The sentence on why the current row happens, and the way to its source. */
export class Narration {
  private readonly sentence = h('p', { class: 'why', role: 'status' });
  private readonly source = h('p', { class: 'source' });
  readonly element = h('section', { class: 'narration' }, this.sentence, this.source);

  show(row: Row | undefined, answer?: string): void {
    this.element.dataset.kind = row && isFailure(row) ? 'fault' : (row?.kind ?? 'action');
    this.element.dataset.via = row?.via;
    const conclusion = answer && h('span', { class: 'answer' }, h('strong', {}, t('answer')), ' ', answer);
    refill(this.sentence, row?.why ?? t('empty'), conclusion || undefined);
    const { symbol, place, site, missing } = row ?? {};
    const style = row && arrowStyle(row);
    const kind = style && ARROW_NAMES.get(style)?.[language];
    refill(
      this.source,
      place && placeLink(place),
      place && symbol && h('code', { title: symbol }, symbol.replace(/^.*#/, '')),
      site && button({ class: 'link', title: site.file }, () => reveal(site), t('callSite')),
      missing && h('span', { class: 'missing', title: missing }, icon('info'), missing),
      kind && h('span', { class: 'kind' }, kind),
    );
  }

  /** A screen reader could not keep up with playback, so it hears only where that stops. */
  mute(muted: boolean): void {
    this.sentence.ariaLive = muted ? 'off' : 'polite';
  }
}

export function placeLink(place: Place): HTMLElement {
  const text = `${place.file.replace(/^.*[\\/]/, '')}:${place.line}`;
  return button({ class: 'link', title: place.file }, () => reveal(place), text);
}
