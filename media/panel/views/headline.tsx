import type { VNode } from 'preact';
import type { ShownRun } from '../state/run';
import { t } from '../strings';
import { Icon } from './controls';

/** What a run comes to, before any of it is played: its answer, or its fault with what led there. */
export function Headline({ shown }: { shown: ShownRun }): VNode | null {
  const { playback, fault, causes, player } = shown;
  if (!playback || playback.rows.length === 0) return null;
  const { rows, answer, problems } = playback;
  const faultRow = rows[fault];
  const outcome = faultRow?.why ?? t(problems.length > 0 ? 'noFaultSoFar' : 'noFault');
  const chip = (index: number, number?: number): VNode => (
    <button
      type="button"
      class={number ? 'chip' : 'chip fault'}
      title={rows[index]!.why}
      onClick={() => player.seek(index)}
    >
      {number ? <span class="number">{number}</span> : <Icon name="error" />}
      <span>{rows[index]!.label}</span>
    </button>
  );
  return (
    <section class="headline" aria-label={t('answer')}>
      <p class="answer">{answer ?? outcome}</p>
      {faultRow?.assumption && (
        <p class="assumption">
          <span class="tag">{t('assumed')}</span> {faultRow.assumption}
        </p>
      )}
      {faultRow && (
        <p class="causes" role="group" aria-label={t('causes')}>
          {causes.map((index, order) => chip(index, order + 1))}
          {chip(fault)}
        </p>
      )}
    </section>
  );
}
