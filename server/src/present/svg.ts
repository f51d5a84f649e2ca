import type { Language } from '../base/text';
import { drawHeader, drawLanes, drawRow } from '../protocol/diagram/draw';
import { flowDiagram, flowNotices } from '../protocol/diagram/flow-diagram';
import { fit, HEADER_HEIGHT, layOut, MARGIN, ROW_HEIGHT, textWidth } from '../protocol/diagram/layout';
import { drawLegend } from '../protocol/diagram/legend';
import { markup, shape, type Shape } from '../protocol/diagram/shape';
import { diagramStyle, PAPER } from '../protocol/diagram/style';
import { withoutPackage, type Flow } from '../protocol/flows';
import { remarksOn } from './sequence';

const LANE_WIDTH = 230;
const MIN_WIDTH = 720;
const LINE_HEIGHT = 20;

/** A flow as an SVG document that needs nothing else to be shown. */
export function flowToSvg(flow: Flow, language: Language): string {
  const diagram = flowDiagram(flow, language);
  const width = Math.max(MIN_WIDTH, LANE_WIDTH * diagram.groups.flatMap(({ lanes }) => lanes).length);
  const layout = layOut(diagram, width);

  const remarks = flow.steps.flatMap((step) =>
    remarksOn(flow, step, language).map((text) => `${withoutPackage(step.symbol)}: ${text}`),
  );
  const notices = [...flowNotices(flow, language), ...remarks].flatMap((text) => wrapped(text, width - 4 * MARGIN));
  const heading = [fit(flow.title, width), ...notices].map((text, line) => {
    const place = { x: 2 * MARGIN, y: 6 + (line + 1) * LINE_HEIGHT };
    return shape('text', { class: `${line === 0 ? 'title' : 'notice'} after`, ...place }, text);
  });
  const headerTop = (heading.length + 1) * LINE_HEIGHT;
  const rowsTop = headerTop + HEADER_HEIGHT;
  const rowsHeight = diagram.rows.length * ROW_HEIGHT + MARGIN;
  const height = rowsTop + rowsHeight + ROW_HEIGHT + 2 * MARGIN;
  const rows = diagram.rows.map((row, index) =>
    at(rowsTop + index * ROW_HEIGHT, shape('title', {}, row.why), drawRow(layout, row)),
  );

  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const svg = shape(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...size, role: 'img' },
    shape('title', {}, flow.title),
    shape('style', {}, diagramStyle(PAPER)),
    shape('rect', { class: 'backing', width, height }),
    ...heading,
    at(headerTop, drawHeader(layout)),
    at(rowsTop, drawLanes(layout, rowsHeight)),
    ...rows,
    at(rowsTop + rowsHeight, drawLegend(layout, language)),
  );
  return `${markup(svg)}\n`;
}

/** SVG does not break lines. Chinese may break after any character, and English after a space. */
function wrapped(text: string, room: number): string[] {
  const lines = [''];
  for (const word of text.split(/(?<=[ \p{sc=Han}])/u)) {
    if (textWidth(lines.at(-1) + word) > room) lines.push('');
    lines[lines.length - 1] += word;
  }
  return lines.filter(Boolean).map((line) => fit(line.trimEnd(), room));
}

function at(y: number, ...children: Shape[]): Shape {
  return shape('g', { transform: `translate(0 ${y})` }, ...children);
}
