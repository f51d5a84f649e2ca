import type { Row } from '../../../server/src/protocol/playback';
import { remember, reveal, saved } from '../host';
import { changed } from './changes';

/** How long each kind of row stays current at normal speed: longer where there is more to read. */
const DWELL_MS: Record<Row['kind'], number> = {
  detail: 450,
  return: 800,
  hop: 1000,
  call: 1200,
  action: 1400,
  decision: 1500,
  callback: 1700,
  skip: 2200,
  fault: 2200,
  gap: 2200,
};

/** `quiet` is a move that the user did not make, which leaves the editor where it is. */
export type Move = 'step' | 'jump' | 'quiet';

/** A position in a list of rows, and the timer that advances it. */
export class Player {
  rows: Row[] = [];
  cursor = 0;
  speed = saved.speed ?? 1;
  stride = saved.stride ?? 'hop';
  /** A new object for each move, so that a view can tell when to scroll and animate. */
  lastMove: { kind: Move } = { kind: 'quiet' };
  private timer: number | undefined;

  get row(): Row | undefined {
    return this.rows[this.cursor];
  }

  get playing(): boolean {
    return this.timer !== undefined;
  }

  get atEnd(): boolean {
    return this.cursor >= this.rows.length - 1;
  }

  get dwellMs(): number {
    return DWELL_MS[this.row?.kind ?? 'hop'] / this.speed;
  }

  load(rows: Row[], cursor: number, move: Move): void {
    this.rows = rows;
    this.seek(cursor, move);
  }

  set(pace: Partial<Pick<Player, 'speed' | 'stride'>>): void {
    Object.assign(this, pace);
    remember(pace);
    changed();
  }

  seek(index: number, move: Move = 'jump'): void {
    this.pause();
    this.moveTo(index, move);
  }

  step(direction: 1 | -1, stride = this.stride): void {
    this.seek(this.next(direction, stride), direction > 0 ? 'step' : 'jump');
  }

  toggle(): void {
    if (this.playing) return this.pause();
    if (this.atEnd) this.moveTo(0, 'jump');
    this.play();
  }

  play(): void {
    if (this.atEnd) return this.pause();
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => {
      this.moveTo(this.next(1, this.stride), 'step');
      this.play();
    }, this.dwellMs);
    changed();
  }

  pause(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    changed();
  }

  private moveTo(index: number, move: Move): void {
    this.cursor = Math.max(0, Math.min(index, this.rows.length - 1));
    remember({ cursor: this.cursor });
    this.lastMove = { kind: move };
    if (this.row?.place && move !== 'quiet') reveal(this.row.place);
    changed();
  }

  private next(direction: 1 | -1, stride: Player['stride']): number {
    let index = this.cursor + direction;
    while (stride === 'callback' && this.rows[index] && !isSeenByApp(this.rows[index]!)) index += direction;
    return index;
  }
}

export function isFailure({ kind, label }: Row): boolean {
  return kind === 'fault' || (kind === 'return' && label.startsWith('throws '));
}

function isSeenByApp(row: Row): boolean {
  return row.kind === 'action' || row.kind === 'callback' || isFailure(row);
}
