import { layOut, ROW_HEIGHT } from '../../server/src/protocol/diagram/layout';
import { drawLegend } from '../../server/src/protocol/diagram/legend';
import { shape } from '../../server/src/protocol/diagram/shape';
import type { Diagram } from '../../server/src/protocol/playback';
import { fill, h, icon, svg } from './dom';
import { reveal } from './host';
import { Narration } from './narration';
import { Player, type Move } from './player';
import { Sequence, type Scenery } from './sequence';
import { language, t } from './strings';
import { Transport } from './transport';

const LEGEND_WIDTH = 500;
const SHOWN_PROBLEMS = 2;

/** What a run and a flow share: a diagram that can be played, with the editor following along. */
export class Stage {
  readonly player = new Player(
    (move) => this.moved(move),
    () => this.playedOrPaused(),
  );
  readonly transport = new Transport(this.player);
  readonly sequence = new Sequence(this.player);
  readonly narration = new Narration();
  readonly notices = h('div', { class: 'notices', role: 'status' });
  readonly legend = svg(
    shape(
      'svg',
      { class: 'key', width: LEGEND_WIDTH, height: ROW_HEIGHT, 'aria-hidden': 'true' },
      drawLegend(layOut({ groups: [] }, LEGEND_WIDTH), language),
    ),
  );
  /** Shown with the last row. */
  private answer: string | undefined;

  constructor(private readonly onMove?: (cursor: number) => void) {
    this.sequence.list.addEventListener('keydown', (event) => this.onKey(event));
  }

  show(diagram: Diagram & { answer?: string }, cursor: number, move: Move, scenery?: Scenery): void {
    this.answer = diagram.answer;
    this.player.rows = diagram.rows;
    this.player.cursor = 0;
    this.sequence.show(diagram, scenery);
    this.player.seek(cursor, move);
  }

  tell(notes: string[], problems: string[] = []): void {
    const hidden = problems.length - SHOWN_PROBLEMS;
    const shown = [...problems.slice(0, SHOWN_PROBLEMS), ...(hidden > 0 ? [t('moreProblems', hidden)] : [])];
    fill(
      this.notices,
      ...shown.map((text) => h('p', { class: 'problem' }, icon('warning'), text)),
      ...notes.map((text) => h('p', {}, icon('info'), text)),
    );
  }

  private moved(move: Move): void {
    const { rows, cursor, atEnd } = this.player;
    const row = rows[cursor];
    this.onMove?.(cursor);
    this.narration.show(row, atEnd ? this.answer : undefined);
    this.transport.update();
    this.sequence.update(move);
    if (row?.place && move !== 'quiet') reveal(row.place);
  }

  private playedOrPaused(): void {
    this.transport.update();
    this.narration.mute(this.player.playing);
  }

  private onKey(event: KeyboardEvent): void {
    const { player } = this;
    const place = player.rows[player.cursor]?.place;
    const commands: Record<string, (() => void) | undefined> = {
      ArrowDown: () => player.step(1),
      ArrowRight: () => player.step(1),
      ArrowUp: () => player.step(-1),
      ArrowLeft: () => player.step(-1),
      PageDown: () => player.step(1, 'callback'),
      PageUp: () => player.step(-1, 'callback'),
      Home: () => player.seek(0),
      End: () => player.seek(Infinity),
      Enter: () => place && reveal(place, true),
      ' ': () => player.toggle(),
    };
    const command = commands[event.key];
    if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command();
  }
}
