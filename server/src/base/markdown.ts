// Markdown in which text from a user's files stays text.

/** Syntax anywhere in a line, the starts of bare links, and what makes a block at the start of one. */
const SYNTAX = /[\\`*[\]<>&~|$@]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\.|^[#+=-]|(?<=^\d+)[.)]/giu;

export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

export function escaped(text: string): string {
  return oneLine(text).replace(SYNTAX, '\\$&');
}

export function codeSpan(code: string): string {
  const longestRun = longestBackticksIn(code);
  const fence = '`'.repeat(longestRun + 1);
  const padding = longestRun > 0 ? ' ' : '';
  return fence + padding + oneLine(code) + padding + fence;
}

export function codeBlock(code: string, language: string): string {
  const fence = '`'.repeat(Math.max(3, longestBackticksIn(code) + 1));
  return `${fence}${language}\n${code}\n${fence}`;
}

function longestBackticksIn(code: string): number {
  return Math.max(0, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length));
}

/** `url` is already percent-encoded, but for the characters that only Markdown minds. */
export function link(label: string, url: string): string {
  return `[${escaped(label)}](${url.replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29'))})`;
}
