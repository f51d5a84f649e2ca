import { oneLine } from '../base/markdown';
import type { Arrow, Event, Sequence } from './sequence';

const ARROWS: Record<Arrow, string> = { waits: '->>', queues: '-)', spawns: '--)' };

/** Mermaid's `title` and `box` cannot be parsed without a browser, so a note and a second line stand in for them. */
export function toMermaid({ title, processes, everyone, events }: Sequence): string {
  const participants = processes.flatMap(({ name: process, participants }) =>
    participants.map(({ id, name }) => `participant ${id} as ${escaped(name)}<br/>(${escaped(process)})`),
  );
  const lines = [...participants, lineOf({ kind: 'note', over: everyone, text: title }), ...events.map(lineOf)];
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
