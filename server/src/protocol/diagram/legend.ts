import type { Language, Localized } from '../../base/text';
import { ARROW_Y, drawArrow, type ArrowStyle } from './draw';
import { MARGIN, textWidth, type Layout } from './layout';
import { shape, type Shape } from './shape';

export const ARROW_NAMES = new Map<ArrowStyle, Localized>([
  ['binder', { en: 'Binder call', zh: 'Binder 调用' }],
  ['message', { en: 'Handler message', zh: 'Handler 消息' }],
  ['process', { en: 'Process start', zh: '启动进程' }],
]);
const SAMPLE_WIDTH = 38;

/** One row that names the kinds of arrow. */
export function drawLegend(layout: Layout, language: Language): Shape {
  let x = 2 * MARGIN + 4;
  const entries = [...ARROW_NAMES].map(([style, names]) => {
    const sample = shape(
      'g',
      { class: `arrow ${style}` },
      ...drawArrow(layout, style, x, x + SAMPLE_WIDTH, '').slice(1),
    );
    const name = shape('text', { class: 'after', x: x + SAMPLE_WIDTH + 4, y: ARROW_Y + 4 }, names[language]);
    x += SAMPLE_WIDTH + textWidth(names[language]) + 30;
    return shape('g', {}, sample, name);
  });
  return shape('g', { class: 'legend' }, ...entries);
}
