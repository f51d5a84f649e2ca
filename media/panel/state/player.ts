import { isFailure } from '../../../server/src/protocol/faults';
import type { Position } from '../../../server/src/protocol/panel';
import type { Row } from '../../../server/src/protocol/playback';
import { onwardFrom } from '../../../server/src/protocol/rows-and-steps';
import { post, remember, saved } from '../host';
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

/** While scrubbing, only the place where the user pauses is opened. */
const SETTLE_MS = 60;

/** A `led` move is the debugger's, which opens the code itself. A `quiet` one leaves the rest of the editor alone. */
export type Move = 'step' | 'jump' | 'led' | 'quiet';

let movesTold = 0;

/** A position in a list of rows, and the timer that advances it. It never runs ahead of the editor. */
export class Player {
  rows: Row[] = [];
  cursor = 0;
  playing = false;
  speed = saved.speed ?? 1;
  stride = saved.stride ?? 'hop';
  /** A new object for each move, so that a view can tell when to scroll and animate. */
  lastMove: { kind: Move } = { kind: 'quiet' };
  private dwelling: number | undefined;
  private settling: number | undefined;
  /** The move that the editor has yet to follow. */
  private awaited: number | undefined;

  constructor(
    private readonly flowsAt: (index: number) => Pick<Position, 'flows' | 'firstFlow'> = () => ({ flows: [] }),
  ) {}

  get row(): Row | undefined {
    return this.rows[this.cursor];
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

  /** Takes the keyboard into the code of the current row. */
  enter(): void {
    this.pause();
    this.tell('step', true);
  }

  toggle(): void {
    if (this.playing) return this.pause();
    if (this.atEnd) this.moveTo(0, 'jump');
    this.play();
  }

  play(): void {
    clearTimeout(this.dwelling);
    this.playing = !this.atEnd;
    changed();
    if (!this.playing || this.awaited !== undefined) return;
    this.dwelling = window.setTimeout(() => {
      this.moveTo(this.next(1, this.stride), 'step');
      this.play();
    }, this.dwellMs);
  }

  pause(): void {
    clearTimeout(this.dwelling);
    this.playing = false;
    changed();
  }

  /** The editor shows the row, so the time to read it begins. */
  followed(move: number): void {
    if (move !== this.awaited) return;
    this.awaited = undefined;
    if (this.playing) this.play();
  }

  private moveTo(index: number, move: Move): void {
    this.cursor = Math.max(0, Math.min(index, this.rows.length - 1));
    this.lastMove = { kind: move };
    remember({ cursor: this.cursor });
    if (move !== 'quiet') this.tell(move);
    changed();
  }

  private tell(kind: Move, takeFocus = false): void {
    const { rows, row, cursor: index } = this;
    if (!row) return;
    const move = (this.awaited = ++movesTold);
    const position = { index, row, onward: onwardFrom(rows, index), ...this.flowsAt(index) };
    const send = (): void => post({ type: 'moved', move, position, led: kind === 'led', takeFocus });
    clearTimeout(this.settling);
    if (kind === 'jump') this.settling = window.setTimeout(send, SETTLE_MS);
    else send();
  }

  private next(direction: 1 | -1, stride: Player['stride']): number {
    let index = this.cursor + direction;
    while (stride === 'callback' && this.rows[index] && !isSeenByApp(this.rows[index]!)) index += direction;
    return index;
  }
}

function isSeenByApp(row: Row): boolean {
  return row.kind === 'action' || row.kind === 'callback' || isFailure(row);
}
