// The state chart, the system's record and the message queues, as they stand after a row.
import type { VNode } from 'preact';
import type { Playback } from '../../../server/src/protocol/playback';
import type { State } from '../../../server/src/protocol/simulator';
import type { SeenState } from '../../../server/src/protocol/timeline';
import { t, timeText } from '../strings';
import { Chart } from './chart';
import { Icon } from './controls';
import { ImportanceView } from './importance';
import { fieldsOf, RecordView } from './record';

interface Props {
  playback: Playback;
  cursor: number;
}

function stateAt({ rows, states }: Playback, index: number): State {
  return states[rows[index]?.state ?? 0]!;
}

export function StateView({ playback, cursor }: Props): VNode {
  const state = stateAt(playback, cursor);
  return (
    <section class="state" aria-label={t('state')}>
      <div class="situation">
        <strong>{playback.service.name}</strong>
        {state.instances > 1 && <span>{t('instance', state.instances)}</span>}
        <span class={`app-${state.app}`}>{t(state.app)}</span>
        <CodeTag playback={playback} />
        <span class="clock">t = {timeText(playback.rows[cursor]?.time ?? 0)}</span>
      </div>
      <Chart state={chartState(state)} />
      <ImportanceView importance={state.importance} />
      <RecordView fields={fieldsOf(state.record)} before={fieldsOf(stateAt(playback, cursor - 1).record)} />
    </section>
  );
}

/** Says so when the code in the editor is not that of the level simulated. */
function CodeTag({ playback: { api, source } }: { playback: Playback }): VNode | null {
  if (source.standIn)
    return (
      <span class="tag" title={t('standIn')}>
        {t('standInTag')}
      </span>
    );
  if (source.apiLevel === null || source.apiLevel === api) return null;
  return (
    <span class="tag" title={t('otherRelease', api, source.apiLevel)}>
      {t('otherReleaseTag', source.apiLevel)}
    </span>
  );
}

function chartState({ phase, record }: State): SeenState {
  const { startRequested = false, isForeground = false, connections } = record ?? {};
  return { phase, started: startRequested, bound: Boolean(connections?.length), foreground: isForeground };
}

export function Queues({ playback, cursor }: Props): VNode {
  const waiting = new Map(Object.entries(stateAt(playback, cursor).queues));
  const busy = playback.groups.flatMap((group) =>
    group.lanes.flatMap(({ id, name }) => {
      const queue = waiting.get(id);
      return queue ? [{ ...queue, name: `${group.name} ${name}` }] : [];
    }),
  );
  return (
    <div class="queues">
      {busy.map(({ name, items, length }) => (
        <span class="queue">
          {t('queue', name)}
          {items.map((label) => (
            <span class="message">
              <Icon name="mail" />
              {label}
            </span>
          ))}
          {length > items.length && `+${length - items.length}`}
        </span>
      ))}
      {busy.length === 0 && t('queuesEmpty')}
    </div>
  );
}
