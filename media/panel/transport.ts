import { type Choice, fill, h, icon, iconButton, select } from './dom';
import { remember } from './host';
import type { Player } from './player';
import { t } from './strings';

const SPEEDS = [0.5, 1, 2, 4, 16].map((speed): Choice<number> => [speed, `${speed}×`]);

/** The player's buttons and its scrubber. */
export class Transport {
  readonly element: HTMLElement;
  private readonly playButton = iconButton('play', t('play'), () => this.player.toggle());
  private readonly scrubber = h('input', { type: 'range', min: 0, 'aria-label': t('position') });

  constructor(private readonly player: Player) {
    const strides: Choice<Player['stride']>[] = [
      ['hop', t('byHop')],
      ['callback', t('byCallback')],
    ];
    this.playButton.classList.add('primary');
    this.scrubber.addEventListener('input', () => player.seek(this.scrubber.valueAsNumber));
    this.element = h(
      'div',
      { class: 'bar', role: 'group', 'aria-label': t('playback') },
      h(
        'span',
        { class: 'cluster' },
        iconButton('debug-restart', t('restart'), () => player.seek(0)),
        iconButton('chevron-left', t('back'), () => player.step(-1)),
        this.playButton,
        iconButton('chevron-right', t('forward'), () => player.step(1)),
      ),
      this.scrubber,
      select(t('stride'), strides, player.stride, (stride) => remember({ stride: (player.stride = stride) })),
      select(t('speed'), SPEEDS, player.speed, (speed) => remember({ speed: (player.speed = speed) })),
    );
  }

  update(): void {
    const { playing, cursor, rows } = this.player;
    const { playButton, scrubber } = this;
    const label = t(playing ? 'pause' : 'play');
    if (playButton.title !== label) {
      playButton.title = playButton.ariaLabel = label;
      fill(playButton, icon(playing ? 'debug-pause' : 'play'));
    }
    scrubber.max = String(Math.max(0, rows.length - 1));
    scrubber.value = String(cursor);
    scrubber.ariaValueText = `${t('positionOf', cursor + 1, rows.length)}: ${rows[cursor]?.label ?? ''}`;
    scrubber.style.setProperty('--progress', `${(100 * cursor) / Math.max(1, rows.length - 1)}%`);
  }
}
