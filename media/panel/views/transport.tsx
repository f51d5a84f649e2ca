import type { VNode } from 'preact';
import type { Player } from '../state/player';
import { t } from '../strings';
import { IconButton, Select, type Choice } from './controls';

const SPEEDS = [0.5, 1, 2, 4, 16].map((speed): Choice<number> => [speed, `${speed}×`]);

/** The player's buttons and its scrubber. */
export function Transport({ player, canPlay = true }: { player: Player; canPlay?: boolean }): VNode {
  const { playing, cursor, rows, row } = player;
  const last = Math.max(0, rows.length - 1);
  const strides: Choice<Player['stride']>[] = [
    ['hop', t('byHop')],
    ['callback', t('byCallback')],
  ];
  return (
    <div class="bar" role="group" aria-label={t('playback')}>
      <span class="cluster">
        <IconButton icon="debug-restart" label={t('restart')} onClick={() => player.seek(0)} />
        <IconButton icon="chevron-left" label={t('back')} onClick={() => player.step(-1)} />
        <IconButton
          primary
          disabled={!canPlay}
          icon={playing ? 'debug-pause' : 'play'}
          label={t(playing ? 'pause' : 'play')}
          onClick={() => player.toggle()}
        />
        <IconButton icon="chevron-right" label={t('forward')} onClick={() => player.step(1)} />
      </span>
      <input
        type="range"
        min={0}
        max={last}
        value={cursor}
        aria-label={t('position')}
        aria-valuetext={`${t('positionOf', cursor + 1, rows.length)}: ${row?.label ?? ''}`}
        style={{ '--progress': `${(100 * cursor) / Math.max(1, last)}%` }}
        onInput={({ currentTarget }) => player.seek(currentTarget.valueAsNumber)}
      />
      <Select
        label={t('stride')}
        choices={strides}
        value={player.stride}
        onChange={(stride) => player.set({ stride })}
      />
      <Select label={t('speed')} choices={SPEEDS} value={player.speed} onChange={(speed) => player.set({ speed })} />
    </div>
  );
}
