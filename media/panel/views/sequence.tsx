import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { drawHeader } from '../../../server/src/protocol/diagram/draw';
import { HEADER_HEIGHT, layOut, ROW_HEIGHT } from '../../../server/src/protocol/diagram/layout';
import type { Diagram } from '../../../server/src/protocol/playback';
import type { Player } from '../state/player';
import { t } from '../strings';
import { drawn } from './controls';
import { onKey } from './keys';
import { prefersStillness } from './motion';
import { RowView } from './row';
import type { Scenery } from './scenery';

const SPARE_ROWS = 4;
const FASTEST_SMOOTH_SPEED = 4;

interface Props {
  diagram: Diagram;
  player: Player;
  scenery?: Scenery;
}

/** The sequence diagram, as a list box. Only the rows in view exist, so its length costs nothing. */
export function Sequence({ diagram, player, scenery }: Props): VNode {
  const { cursor, lastMove } = player;
  const list = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(list);
  const [topRow, setTopRow] = useState(0);
  const layout = useMemo(() => layOut(diagram, width), [diagram, width]);
  const noteScroll = (): void => setTopRow(Math.floor(list.current!.scrollTop / ROW_HEIGHT));

  useLayoutEffect(() => {
    const smoothly = lastMove.kind === 'step' && !prefersStillness() && player.speed <= FASTEST_SMOOTH_SPEED;
    keepInView(list.current!, cursor, smoothly);
    noteScroll();
  }, [lastMove, height]);

  const first = Math.max(0, topRow - SPARE_ROWS);
  const inView = Array.from({ length: Math.ceil(height / ROW_HEIGHT) + 2 * SPARE_ROWS }, (_, offset) => first + offset);
  const indexes = [...new Set([...inView, cursor])].filter((index) => index < diagram.rows.length);
  return (
    <>
      <div class="lanes" aria-hidden="true">
        <svg width={width} height={HEADER_HEIGHT}>
          {drawn(drawHeader(layout, scenery?.absent(cursor)))}
        </svg>
      </div>
      <div
        ref={list}
        class="rows"
        role="listbox"
        tabIndex={0}
        aria-label={t('diagram')}
        aria-activedescendant={player.row && `row-${cursor}`}
        onScroll={noteScroll}
        onKeyDown={(event) => onKey(player, event)}
      >
        <div class="sheet" role="none" style={{ height: `${diagram.rows.length * ROW_HEIGHT}px` }}>
          {indexes.map((index) => (
            <RowView key={index} {...{ index, diagram, layout, player, scenery }} />
          ))}
        </div>
      </div>
    </>
  );
}

function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const measured = element.current!;
    const measure = (): void => setSize({ width: measured.clientWidth, height: measured.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(measured);
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}

/** Scrolls only when the current row nears an edge, and then leaves room to see what comes next. */
function keepInView(list: HTMLElement, cursor: number, smoothly: boolean): void {
  const { scrollTop, clientHeight } = list;
  const top = cursor * ROW_HEIGHT;
  const lowest = clientHeight - Math.min(3 * ROW_HEIGHT, clientHeight / 2);
  if (top >= scrollTop && top <= scrollTop + lowest) return;
  const isNear = Math.abs(top - scrollTop) < 2 * clientHeight;
  const target = Math.round((top - lowest * (smoothly ? 1 : 0.6)) / ROW_HEIGHT + 0.5) * ROW_HEIGHT;
  list.scrollTo({ top: target, behavior: smoothly && isNear ? 'smooth' : 'instant' });
}
