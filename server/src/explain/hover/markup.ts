// The ways a hover can be written, for clients that can do more or less with it.
import { pathToFileURL } from 'node:url';
import { commandUri } from '../../base/command-uri';
import { codeSpan, escaped, link, oneLine } from '../../base/markdown';
import type { FlowName, Place } from '../../protocol/flows';

/** `commands` is Markdown whose links run the extension's commands; `markdown` links to files alone. */
export type HoverFormat = 'commands' | 'markdown' | 'plaintext';

export interface Markup {
  /** Our own sentences, in which backticks mark code. */
  prose(sentences: string): string;
  text(text: string): string;
  code(code: string): string;
  strong(marked: string): string;
  place(label: string, place: Place): string;
  flow(label: string, name: FlowName, stepId: number): string;
  scenario(label: string, id: string): string;
  readonly lineBreak: string;
}

const plaintext: Markup = {
  prose: (sentences) => sentences.replaceAll('`', ''),
  text: oneLine,
  code: oneLine,
  strong: (marked) => marked,
  place: oneLine,
  flow: oneLine,
  scenario: (label, id) => `${label} (serviceflow simulate ${id})`,
  lineBreak: '\n',
};

const markdown: Markup = {
  prose: (sentences) => sentences,
  text: escaped,
  code: codeSpan,
  strong: (marked) => `**${marked}**`,
  place: (label, { file, line }) => link(label, `${pathToFileURL(file).href}#L${line}`),
  flow: escaped,
  scenario: (label, id) => `${escaped(label)} ${codeSpan(`serviceflow simulate ${id}`)}`,
  lineBreak: '  \n',
};

const commands: Markup = {
  ...markdown,
  place: (label, { file, line, column }) => commandLink(label, 'goTo', { file, line, column }),
  flow: (label, name, stepId) => commandLink(label, 'showFlow', name, stepId),
  scenario: (label, id) => commandLink(label, 'simulate', id),
};

export const MARKUPS: Readonly<Record<HoverFormat, Markup>> = { commands, markdown, plaintext };

export function commandLink(label: string, command: string, ...args: unknown[]): string {
  return link(label, commandUri(command, ...args));
}
