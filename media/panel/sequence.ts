import { ARROW_Y, arrowStyle, drawHeader, drawLanes, drawRow, MARKS } from '../../server/src/protocol/diagram/draw';
import { HEADER_HEIGHT, laneX, layOut, ROW_HEIGHT, type Layout } from '../../server/src/protocol/diagram/layout';
import { shape, type Shape } from '../../server/src/protocol/diagram/shape';
import type { Diagram, Row } from '../../server/src/protocol/playback';
import { fill, h, prefersStillness, svg } from './dom';
import type { Move, Player } from './player';
import { t } from './strings';

const SPARE_ROWS = 4;
const TRAVEL_MS = 520;

/** What a run adds to the plain diagram. */
export interface Scenery {
  /** The processes that are not running at a row. */
  absent(index: number): string[];
  behind(layout: Layout, index: number): Shape[];
}

/** The sequence diagram, as a list box. Only the rows in view exist, so its length costs nothing. */
export class Sequence {
  readonly header = h('div', { class: 'lanes', 'aria-hidden': 'true' });
  readonly list = h('div', { class: 'rows', role: 'listbox', tabindex: 0, 'aria-label': t('diagram') });
  private readonly sheet = h('div', { class: 'sheet', role: 'none' });
  private readonly shown = new Map<number, HTMLElement>();
  private diagram: Diagram = { groups: [], rows: [] };
  private scenery: Scenery | undefined;
  private layout = layOut(this.diagram, 0);

  constructor(private readonly player: Player) {
    this.list.append(this.sheet);
    this.list.addEventListener('scroll', () => this.drawRowsInView());
    new ResizeObserver(() => this.redraw()).observe(this.list);
  }

  show(diagram: Diagram, scenery?: Scenery): void {
    this.diagram = diagram;
    this.scenery = scenery;
    this.sheet.style.height = `${diagram.rows.length * ROW_HEIGHT}px`;
    this.redraw();
  }

  update(move: Move): void {
    const { cursor } = this.player;
    this.keepInView(move === 'step' && !prefersStillness() && this.player.speed <= 4);
    this.drawRowsInView();
    fill(this.header, this.canvas(HEADER_HEIGHT, drawHeader(this.layout, this.scenery?.absent(cursor))));
    const element = this.shown.get(cursor);
    if (element && move === 'step' && !prefersStillness()) this.animate(element, this.diagram.rows[cursor]!);
  }

  private redraw(): void {
    this.layout = layOut(this.diagram, this.list.clientWidth);
    this.shown.clear();
    fill(this.sheet);
    this.update('quiet');
  }

  /** Scrolls only when the current row nears an edge, and then leaves room to see what comes next. */
  private keepInView(smoothly: boolean): void {
    const { scrollTop, clientHeight } = this.list;
    const top = this.player.cursor * ROW_HEIGHT;
    const lowest = clientHeight - Math.min(3 * ROW_HEIGHT, clientHeight / 2);
    if (top >= scrollTop && top <= scrollTop + lowest) return;
    const isNear = Math.abs(top - scrollTop) < 2 * clientHeight;
    const target = Math.round((top - lowest * (smoothly ? 1 : 0.6)) / ROW_HEIGHT + 0.5) * ROW_HEIGHT;
    this.list.scrollTo({ top: target, behavior: smoothly && isNear ? 'smooth' : 'instant' });
  }

  private drawRowsInView(): void {
    const { cursor } = this.player;
    const { scrollTop, clientHeight } = this.list;
    const first = Math.max(0, Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const count = Math.ceil(clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const inView = Array.from({ length: count }, (_, offset) => first + offset);
    const wanted = new Set([...inView, cursor].filter((index) => index < this.diagram.rows.length));
    for (const [index, element] of this.shown) {
      if (!wanted.has(index) && this.shown.delete(index)) element.remove();
    }
    for (const index of wanted) {
      const element = this.shown.get(index) ?? this.addRow(index);
      element.ariaSelected = String(index === cursor);
      element.classList.toggle('ahead', this.scenery !== undefined && index > cursor);
    }
    this.list.setAttribute('aria-activedescendant', wanted.has(cursor) ? `row-${cursor}` : '');
  }

  private addRow(index: number): HTMLElement {
    const { layout, scenery, diagram } = this;
    const row = diagram.rows[index]!;
    const picture = this.canvas(
      ROW_HEIGHT,
      drawLanes(layout, ROW_HEIGHT, scenery?.absent(index)),
      shape('g', { class: 'event' }, ...(scenery?.behind(layout, index) ?? []), drawRow(layout, row)),
    );
    const position = { 'aria-posinset': index + 1, 'aria-setsize': diagram.rows.length };
    const attributes = { id: `row-${index}`, class: `row is-${row.kind}`, role: 'option', title: row.why };
    const element = h('div', { ...attributes, ...position, 'aria-label': this.spoken(row) }, picture);
    element.style.top = `${index * ROW_HEIGHT}px`;
    element.addEventListener('click', () => this.player.seek(index));
    this.sheet.append(element);
    this.shown.set(index, element);
    return element;
  }

  /** A row in words: what the picture says by position. */
  private spoken({ label, from, lane }: Row): string {
    const names = [from, lane].flatMap((id) =>
      this.diagram.groups.flatMap(({ name, lanes }) =>
        lanes.filter((it) => it.id === id).map((it) => `${name} ${it.name}`),
      ),
    );
    return `${label}, ${names.join(' → ')}`;
  }

  private canvas(height: number, ...children: Shape[]): SVGElement {
    return svg(shape('svg', { width: this.layout.width, height, 'aria-hidden': 'true' }, ...children));
  }

  /** Sends a token along an arrow, or lets anything else swell into place. */
  private animate(element: HTMLElement, row: Row): void {
    const timing = { duration: Math.min(TRAVEL_MS, this.player.dwellMs * 0.8), easing: 'ease-in-out' };
    const style = arrowStyle(row);
    if (!style) {
      const frames = { transform: ['scale(0.85)', 'scale(1.05)', 'none'], opacity: [0.4, 1, 1] };
      element.querySelector('.box')?.animate(frames, timing);
      return;
    }
    const halo = shape('circle', { class: 'halo', r: 7.5 });
    const token = svg(
      shape('g', { class: `arrow ${style} token` }, halo, shape('path', { class: 'mark', d: MARKS[style] })),
    );
    element.firstElementChild!.append(token);
    const transform = [row.from!, row.lane].map((lane) => `translate(${laneX(this.layout, lane)}px, ${ARROW_Y}px)`);
    token.animate({ transform }, timing).onfinish = () => token.remove();
  }
}
