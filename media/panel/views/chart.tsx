import type { VNode } from 'preact';
import type { SeenState } from '../../../server/src/protocol/timeline';
import { t } from '../strings';
import { Icon } from './controls';

const FLAGS = ['started', 'bound', 'foreground'] as const;

/** The life of a service. Its flags light up only while there is an instance; the record shows them before that. */
export function Chart({ state }: { state: Omit<SeenState, 'record'> }): VNode {
  const { phase } = state;
  const mayBeAlive = phase === 'created' || phase === undefined;
  const lit = [...(phase ? [phase] : []), ...FLAGS.filter((flag) => mayBeAlive && state[flag])];
  const node = (name: (typeof lit)[number], isKnown = true): VNode => (
    <span class={`node ${name}${lit.includes(name) ? ' on' : ''}`} title={isKnown ? undefined : t('notInLog')}>
      {t(name)}
      {!isKnown && '?'}
    </span>
  );
  return (
    <div class="chart" role="img" aria-label={lit.map((name) => t(name)).join(', ')}>
      {node('none')}
      <Icon name="arrow-right" />
      <span class={phase === 'created' ? 'alive on' : 'alive'}>
        {node('created', phase !== undefined)}
        {FLAGS.map((flag) => node(flag, !mayBeAlive || state[flag] !== undefined))}
      </span>
      <Icon name="arrow-right" />
      {node(phase === 'restarting' || phase === 'down' ? phase : 'destroyed')}
    </div>
  );
}
