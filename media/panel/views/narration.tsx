import type { ComponentChildren, VNode } from 'preact';
import { arrowStyle } from '../../../server/src/protocol/diagram/draw';
import { ARROW_NAMES } from '../../../server/src/protocol/diagram/legend';
import { isFailure } from '../../../server/src/protocol/faults';
import type { Row } from '../../../server/src/protocol/playback';
import type { Player } from '../state/player';
import { language, t } from '../strings';
import { Icon, PlaceLink } from './controls';

/** The sentence on why the current row happens, and the way to its source. Children stand in for that way. */
export function Narration({ player, children }: { player: Player; children?: ComponentChildren }): VNode {
  const { row, playing } = player;
  const kind = row && isFailure(row) ? 'fault' : (row?.kind ?? 'action');
  // A screen reader could not keep up with playback, so it hears only where that stops.
  const live = playing ? 'off' : 'polite';
  return (
    <section class="narration" data-kind={kind} data-via={row?.via}>
      <p class="why" role="status" aria-live={live}>
        {row?.why ?? (!children && t('empty'))}
      </p>
      {children ?? <p class={row?.missing ? 'source wraps' : 'source'}>{row && <Source row={row} />}</p>}
    </section>
  );
}

function Source({ row }: { row: Row }): VNode {
  const { symbol, place, site, missing } = row;
  const style = arrowStyle(row);
  const arrow = style && ARROW_NAMES.get(style)?.[language];
  return (
    <>
      {place && <PlaceLink place={place} />}
      {place && symbol && <code title={symbol}>{symbol.replace(/^.*#/, '')}</code>}
      {site && <PlaceLink place={site} text={t('callSite')} />}
      {missing && (
        <span class="missing" title={missing}>
          <Icon name="info" />
          {missing}
        </span>
      )}
      {arrow && <span class="kind">{arrow}</span>}
    </>
  );
}
