// How a file is laid out, so that what is added to it looks as if its author wrote it.
import type { Localized } from '../../base/text';
import type { FileEdit } from '../../protocol/fixes';
import { placeOf, type Spot } from '../code/model';

export type TextFile = Spot['file'];

/** A fix, before it is put into one language. */
export interface Change {
  title: Localized;
  edits: FileEdit[];
}

/** `text` is written with line feeds, and gets the file's own line ends. */
export function edit(file: TextFile, at: number, text: string, end = at): FileEdit {
  const last = placeOf({ file, at: end });
  const lineEnd = /\r?\n/.exec(file.text)?.[0] ?? '\n';
  return { ...placeOf({ file, at }), endLine: last.line, endColumn: last.column, text: text.replaceAll('\n', lineEnd) };
}

export const startOfLine = ({ text }: TextFile, at: number): number =>
  at > 0 ? text.lastIndexOf('\n', at - 1) + 1 : 0;

export function endOfLine({ text }: TextFile, at: number): number {
  const lineEnd = /\r?\n|$/g;
  lineEnd.lastIndex = at;
  return lineEnd.exec(text)!.index;
}

export function indentAt(file: TextFile, at: number): string {
  return /^[ \t]*/.exec(file.text.slice(startOfLine(file, at), at))![0];
}

export const startsLine = (file: TextFile, at: number): boolean =>
  file.text.slice(startOfLine(file, at), at).trim() === '';

/** One level of indentation: that of the first indented line of code. */
export function indentUnit({ text }: TextFile): string {
  return /^([ \t]+)(?:<\w|[@a-z](?![\w:]*=))/m.exec(text)?.[1] ?? '    ';
}

/** Where a new line can go after something that ends at an offset: past a comment that ends its line. */
export function afterTrailingComment(file: TextFile, at: number): number {
  const end = endOfLine(file, at);
  return /^\s*(\/\/.*|<!--((?!-->).)*-->\s*)?$/.test(file.text.slice(at, end)) ? end : at;
}

export const indented = (lines: string[], indent: string): string =>
  lines.map((line) => (line ? indent + line : line)).join('\n');
