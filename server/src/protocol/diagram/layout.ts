import type { Diagram } from '../playback';

/** Rows all have one height, so that a player can draw only those in view. */
export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 46;
export const MARGIN = 6;

const GROUP_GAP = 6;
/** No fonts are measured, so that the panel and the export lay out alike. These suit the sizes in style.ts. */
const CHARACTER_WIDTH = 6.65;
const WIDE_CHARACTER_WIDTH = 11.5;

export interface Layout {
  width: number;
  groups: { id: string; name: string; x: number; width: number; lanes: LaneBox[] }[];
}

export interface LaneBox {
  id: string;
  name: string;
  /** Where its lifeline runs. */
  x: number;
  width: number;
}

/** Shares out a width among the lanes. A binder thread beside others only passes things on, so it gets less. */
export function layOut({ groups }: Pick<Diagram, 'groups'>, width: number): Layout {
  const weigh = (id: string, siblings: unknown[]): number =>
    siblings.length === 1 ? 1.6 : /^(?!system).*\.binder$/.test(id) ? 0.75 : 1.25;
  const total = groups.flatMap(({ lanes }) => lanes.map(({ id }) => weigh(id, lanes))).reduce((a, b) => a + b, 0);
  const unit = Math.max(0, width - 2 * MARGIN - GROUP_GAP * (groups.length - 1)) / total;
  let left = MARGIN - GROUP_GAP;
  return {
    width,
    groups: groups.map((group) => {
      const x = (left += GROUP_GAP);
      const lanes = group.lanes.map((lane) => {
        const laneWidth = unit * weigh(lane.id, group.lanes);
        left += laneWidth;
        return { ...lane, x: Math.round(left - laneWidth / 2), width: Math.round(laneWidth) };
      });
      return { ...group, x: Math.round(x), width: Math.round(left - x), lanes };
    }),
  };
}

export function laneX({ groups }: Layout, id: string): number {
  return groups.flatMap(({ lanes }) => lanes).find((lane) => lane.id === id)?.x ?? MARGIN;
}

export function textWidth(text: string): number {
  const characters = [...text];
  const wide = characters.filter((character) => character >= '\u2e80').length;
  return Math.ceil(wide * WIDE_CHARACTER_WIDTH + (characters.length - wide) * CHARACTER_WIDTH);
}

/** The text, cut short with an ellipsis if it is wider than the room. */
export function fit(text: string, room: number): string {
  if (textWidth(text) <= room) return text;
  const kept = [...text].slice(0, Math.max(0, Math.floor(room / CHARACTER_WIDTH)));
  while (kept.length > 0 && textWidth(`${kept.join('')}…`) > room) kept.pop();
  return `${kept.join('')}…`;
}

/** The left edge of a box that would like its centre at `centre`, but must stay inside the diagram. */
export function leftEdge(layout: Layout, centre: number, width: number): number {
  return Math.round(Math.max(MARGIN + 2, Math.min(centre - width / 2, layout.width - MARGIN - 2 - width)));
}
