import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { SeenRow } from '../../../server/src/protocol/timeline';
import { post } from '../host';
import type { ShownTimeline } from '../state/timeline';
import { t } from '../strings';
import { Chart } from './chart';
import { Icon, Link } from './controls';
import { Strip } from './legend';
import { Narration } from './narration';
import { Notices } from './notices';
import { RecordView } from './record';
import { sceneryOfTimeline } from './scenery';
import { Sequence } from './sequence';
import { Transport } from './transport';

/** What a device did, in the diagram and state view of a run, with nothing that could change it. */
export function TimelineView({ shown, failure }: { shown: ShownTimeline; failure?: string }): VNode {
  const { timeline, player } = shown;
  const row = timeline.rows[player.cursor];
  const record = row?.state?.record;
  const scenery = useMemo(() => sceneryOfTimeline(timeline), [timeline]);
  return (
    <main class="run seen">
      <header>
        <h1>{timeline.title}</h1>
        <p class="banner">
          <Icon name="device-mobile" />
          {t('seen', timeline.origin)}
        </p>
        {timeline.answer && (
          <section class="headline" aria-label={t('answer')}>
            <p class="answer">{timeline.answer}</p>
          </section>
        )}
        <Transport player={player} />
      </header>
      <div class="diagram">
        <Sequence diagram={timeline} player={player} scenery={scenery} />
        <Strip />
      </div>
      <footer>
        <Narration player={player}>{row ? <Evidence row={row} shown={shown} /> : <p />}</Narration>
        <section class="state" aria-label={t('state')}>
          <Chart state={row?.state ?? {}} />
          {record && <RecordView fields={record} before={record} startsOpen />}
        </section>
        <Notices notes={timeline.notes ?? []} problems={[failure]} />
      </footer>
    </main>
  );
}

function Evidence({ row, shown: { player } }: { row: SeenRow; shown: ShownTimeline }): VNode {
  return (
    <>
      {row.quote && (
        <code class="quote" title={row.quote}>
          {row.quote}
        </code>
      )}
      <p class="source wraps">
        <Link text={t('logLine', row.line)} onClick={() => player.seek(player.cursor)} />
        {row.links?.map(({ id, label }) => (
          <Link text={label} onClick={() => post({ type: 'link', row: player.cursor, id })} />
        ))}
        {row.clock && <span class="kind">{row.clock}</span>}
      </p>
    </>
  );
}
