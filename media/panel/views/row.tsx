import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { ARROW_Y, arrowStyle, drawLanes, drawRow, MARKS } from '../../../server/src/protocol/diagram/draw';
import { laneX, ROW_HEIGHT, type Layout } from '../../../server/src/protocol/diagram/layout';
import type { Diagram, Row } from '../../../server/src/protocol/playback';
import type { Player } from '../state/player';
import { t } from '../strings';
import { drawn } from './controls';
import { prefersStillness } from './motion';
import { isRoomOnLeft, type Scenery } from './scenery';

const TRAVEL_MS = 520;

interface Props {
  index: number;
  diagram: Diagram;
  layout: Layout;
  player: Player;
  scenery?: Scenery;
}

export function RowView({ index, diagram, layout, player, scenery }: Props): VNode {
  const row = diagram.rows[index]!;
  const element = useRef<HTMLDivElement>(null);
  const picture = useMemo(
    () => (
      <>
        {drawn(drawLanes(layout, ROW_HEIGHT, scenery?.absent(index)))}
        <g class="event">
          {scenery?.behind(layout, index).map(drawn)}
          {drawn(drawRow(layout, row))}
        </g>
      </>
    ),
    [layout, row, scenery],
  );

  const isCurrent = index === player.cursor;
  const arrival = isCurrent && player.lastMove.kind === 'step' && !prefersStillness() && player.lastMove;
  useLayoutEffect(() => {
    if (arrival) animate(element.current!, row, layout, player.dwellMs);
  }, [arrival]);

  const style = arrowStyle(row);
  const isAhead = scenery?.dimsAhead && index > player.cursor;
  const causeNumber = (scenery?.causes?.indexOf(index) ?? -1) + 1;
  return (
    <div
      ref={element}
      id={`row-${index}`}
      class={`row is-${row.kind}${isAhead ? ' ahead' : ''}${causeNumber ? ' cause' : ''}`}
      style={{ top: `${index * ROW_HEIGHT}px` }}
      role="option"
      title={row.why}
      aria-label={spoken(row, diagram)}
      aria-selected={isCurrent}
      aria-posinset={index + 1}
      aria-setsize={diagram.rows.length}
      onClick={() => player.seek(index)}
    >
      <svg width={layout.width} height={ROW_HEIGHT} aria-hidden="true">
        {picture}
        {arrival && style && (
          <g class={`arrow ${style} token`}>
            <circle class="halo" r={7.5} />
            <path class="mark" d={MARKS[style]} />
          </g>
        )}
      </svg>
      <span class={`marks ${isRoomOnLeft(layout, row.lane) ? 'left' : 'right'}`}>
        {causeNumber > 0 && <span class="number">{causeNumber}</span>}
        {row.assumption && (
          <span class="tag" title={row.assumption}>
            {t('assumed')}
          </span>
        )}
      </span>
    </div>
  );
}

/** A row in words: what the picture says by position. */
function spoken({ label, from, lane, assumption }: Row, { groups }: Diagram): string {
  const names = [from, lane].flatMap((id) =>
    groups.flatMap(({ name, lanes }) => lanes.filter((it) => it.id === id).map((it) => `${name} ${it.name}`)),
  );
  return [label, names.join(' → '), assumption && `${t('assumed')}: ${assumption}`].filter(Boolean).join(', ');
}

/** Sends a token along an arrow, or lets anything else swell into place. */
function animate(element: HTMLElement, row: Row, layout: Layout, dwellMs: number): void {
  const timing = { duration: Math.min(TRAVEL_MS, dwellMs * 0.8), easing: 'ease-in-out' };
  if (arrowStyle(row)) {
    const transform = [row.from!, row.lane].map((lane) => `translate(${laneX(layout, lane)}px, ${ARROW_Y}px)`);
    element.querySelector('.token')?.animate({ transform, opacity: [1, 1] }, timing);
  } else {
    const swelling = { transform: ['scale(0.85)', 'scale(1.05)', 'none'], opacity: [0.4, 1, 1] };
    element.querySelector('.box')?.animate(swelling, timing);
  }
}
