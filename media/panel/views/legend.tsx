import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { drawRow } from '../../../server/src/protocol/diagram/draw';
import { ROW_HEIGHT, type Layout } from '../../../server/src/protocol/diagram/layout';
import { ARROW_NAMES } from '../../../server/src/protocol/diagram/legend';
import type { Row } from '../../../server/src/protocol/playback';
import { language, t, type StringKey } from '../strings';
import { drawn, Icon } from './controls';

const LANES = [
  { id: 'from', name: '', x: 12, width: 0 },
  { id: 'middle', name: '', x: 38, width: 0 },
  { id: 'to', name: '', x: 66, width: 0 },
];
const SAMPLE: Layout = { width: 76, groups: [{ id: '', name: '', x: 0, width: 76, lanes: LANES }] };

const BOXES: [Row['kind'], StringKey][] = [
  ['action', 'legendAction'],
  ['callback', 'legendCallback'],
  ['decision', 'legendDecision'],
  ['skip', 'legendSkip'],
  ['fault', 'legendFault'],
];

/** The strip under the diagram, which ends in the way to its legend. */
export function Strip({ children }: { children?: ComponentChildren }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <div class="strip" onKeyDown={({ key }) => key === 'Escape' && setOpen(false)}>
      {children}
      <button type="button" class="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <Icon name={isOpen ? 'close' : 'question'} />
        {t('legend')}
      </button>
      {isOpen && <Legend />}
    </div>
  );
}

function Legend(): VNode {
  const arrow = { from: 'from', lane: 'to' };
  const entries: [Omit<Row, 'label' | 'why'>, string][] = [
    ...BOXES.map(([kind, key]): (typeof entries)[number] => [{ kind, lane: 'middle' }, t(key)]),
    [{ kind: 'detail', lane: 'middle' }, t('legendDetail')],
    [{ kind: 'hop', via: 'binder', ...arrow }, ARROW_NAMES.get('binder')![language]],
    [{ kind: 'hop', via: 'message', ...arrow }, ARROW_NAMES.get('message')![language]],
    [{ kind: 'hop', via: 'process', ...arrow }, ARROW_NAMES.get('process')![language]],
    [{ kind: 'return', ...arrow }, t('legendReturn')],
  ];
  return (
    <section class="legend-sheet" aria-label={t('legend')}>
      {entries.map(([row, name]) => (
        <p>
          <svg class={row.from && 'raised'} width={SAMPLE.width} height={ROW_HEIGHT} aria-hidden="true">
            {drawn(drawRow(SAMPLE, { ...row, label: row.kind === 'detail' ? '' : '    ', why: '' }))}
          </svg>
          {name}
        </p>
      ))}
      <p class="remark">{t('legendLanes')}</p>
    </section>
  );
}
