import type { VNode } from 'preact';
import { layOut, ROW_HEIGHT } from '../../../server/src/protocol/diagram/layout';
import { drawLegend } from '../../../server/src/protocol/diagram/legend';
import { language } from '../strings';
import { drawn } from './controls';

const WIDTH = 500;

export function Legend(): VNode {
  return (
    <svg class="key" width={WIDTH} height={ROW_HEIGHT} aria-hidden="true">
      {drawn(drawLegend(layOut({ groups: [] }, WIDTH), language))}
    </svg>
  );
}
