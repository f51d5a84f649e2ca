import { MIDDLE } from '../../../server/src/protocol/diagram/draw';
import { laneX, MARGIN, ROW_HEIGHT, type Layout } from '../../../server/src/protocol/diagram/layout';
import { shape, type Shape } from '../../../server/src/protocol/diagram/shape';
import type { Playback } from '../../../server/src/protocol/playback';
import type { Timeline } from '../../../server/src/protocol/timeline';
import { timeText } from '../strings';

const PROCESSES = ['app', 'client', 'remote', 'other'] as const;

/** What a run or a timeline adds to the plain diagram. */
export interface Scenery {
  /** The processes that are not running at a row. */
  absent(index: number): string[];
  behind(layout: Layout, index: number): Shape[];
  /** The rows that led to the fault, in order. */
  causes?: number[];
  /** The rows still to come are left faint. */
  dimsAhead?: boolean;
}

/** Draws what a run knows beyond its rows: who is alive, where each step begins, and when the clock moves. */
export function sceneryOfRun({ rows, states, service }: Playback, causes: number[]): Scenery {
  const stateAt = (index: number): Playback['states'][number] => states[rows[index]?.state ?? 0]!;
  const isAlive = (index: number): boolean => stateAt(index).phase === 'created';
  return {
    causes,
    dimsAhead: true,
    absent: (index) => PROCESSES.filter((id) => !stateAt(index).running.includes(id)),
    behind(layout, index) {
      const { kind, step, time, lane } = rows[index]!;
      const shapes: Shape[] = [];
      const [top, bottom] = [isAlive(index - 1) ? 0 : MIDDLE, isAlive(index) ? ROW_HEIGHT : MIDDLE];
      const x = laneX(layout, service.lane) - 3;
      if (bottom > top) shapes.push(shape('rect', { class: 'life', x, y: top, width: 6, height: bottom - top }));

      const clockMoved = time !== (rows[index - 1]?.time ?? 0);
      if (!clockMoved && kind !== 'action') return shapes;
      const text = kind === 'action' ? `#${step + 1}` : `t = ${timeText(time)}`;
      return [
        ...shapes,
        shape('path', { class: `rule of-${kind}`, d: `M${MARGIN} 0.5H${layout.width - MARGIN}` }),
        marginNote(layout, lane, text),
      ];
    },
  };
}

/** Draws the device's clock wherever it has moved. */
export function sceneryOfTimeline({ rows }: Timeline): Scenery {
  return {
    absent: () => [],
    behind(layout, index) {
      const { clock, lane, from } = rows[index]!;
      const isInTheWay = from !== undefined && from !== lane;
      return clock && !isInTheWay && clock !== rows[index - 1]?.clock ? [marginNote(layout, lane, clock)] : [];
    },
  };
}

/** True when a row leaves more room on its left than on its right. */
export function isRoomOnLeft(layout: Layout, lane: string): boolean {
  return laneX(layout, lane) >= layout.width / 2 - MARGIN;
}

function marginNote(layout: Layout, lane: string, text: string): Shape {
  const onLeft = isRoomOnLeft(layout, lane);
  const place = { x: onLeft ? 2 * MARGIN : layout.width - 2 * MARGIN, y: MIDDLE + 4 };
  return shape('text', { class: `margin-note ${onLeft ? 'after' : 'before'}`, ...place }, text);
}
