import { oneLine } from '../markdown';
import type { Arrow, Event, Sequence } from './sequence';

const ARROWS: Record<Arrow, string> = { waits: '->>', queues: '-)', spawns: '--)' };

export function toMermaid({ title, processes, events }: Sequence): string {
  const boxes = processes.flatMap(({ name, participants }) => [
    `box transparent ${escaped(name)}`,
    ...participants.map(({ id, name }) => `  participant ${id} as ${escaped(name)}`),
    'end',
  ]);
  const lines = [`title ${escaped(title)}`, ...boxes, ...events.map(lineOf)];
  return `sequenceDiagram\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

function lineOf(event: Event): string {
  if (event.kind === 'note') return `Note over ${event.over.join(',')}: ${escaped(event.text)}`;
  return `${event.from}${ARROWS[event.arrow]}${event.to}: ${escaped(event.text)}`;
}

/** Mermaid shows `#60;` as the character with that code, and reads no syntax, HTML or formula in it. */
function escaped(text: string): string {
  return oneLine(text).replace(/["#$%&:;<>\\`{}]/g, (char) => `#${char.charCodeAt(0)};`);
}
