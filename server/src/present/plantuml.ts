import { oneLine } from '../base/markdown';
import type { Arrow, Event, Sequence } from './sequence';

const HEADS: Record<Arrow, string> = { waits: '>', queues: '>>', spawns: '->>' };
const BINDER_COLOUR = '[#1a66c2]';

export function toPlantUml({ title, processes, events }: Sequence): string {
  const boxes = processes.flatMap(({ name, participants }) => [
    `box "${escaped(name)}"`,
    ...participants.map(({ id, name }) => `  participant "${escaped(name)}" as ${id}`),
    'end box',
  ]);
  const lines = ['@startuml', `title ${escaped(title)}`, 'hide footbox', ...boxes, ...events.map(lineOf), '@enduml'];
  return `${lines.join('\n')}\n`;
}

function lineOf(event: Event): string {
  if (event.kind === 'note') return `note over ${event.over.join(', ')} : ${escaped(event.text)}`;
  const colour = event.crossesBinder ? BINDER_COLOUR : '';
  return `${event.from} -${colour}${HEADS[event.arrow]} ${event.to} : ${escaped(event.text)}`;
}

/** What could begin a tag, a link, a style, a comment or a preprocessor call. `<anonymous>` is no tag, so it stays. */
const SYNTAX = /<(?!anonymous>)|["$%&'*[\\\]{|}~]|([-_/=^.])(?=\1)|^[#=!]/g;

function escaped(text: string): string {
  const codeOf = (char: string): string => char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return oneLine(text).replace(SYNTAX, (char) => `<U+${codeOf(char)}>`);
}
