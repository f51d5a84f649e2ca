// A source tree from a few strings, with the cursor marked in the text so that no test counts columns.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { Navigation } from '../../server/src/facade/navigation';
import { Analysis } from '../../server/src/framework/analysis';
import { withoutPackage } from '../../server/src/protocol/flows';
import { readText } from '../../server/src/sources/decode';

export const STAND_IN = join(__dirname, '../../media/sample/framework');

const folders = [];
afterAll(() => folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function temporaryFolder(prefix = 'serviceflow-') {
  folders.push(realpathSync(mkdtempSync(join(tmpdir(), prefix))));
  return folders.at(-1);
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** `$0` in a file marks the cursor. With `standIn`, the stand-in framework is a second root. */
export function project(files, { standIn = false } = {}) {
  const folder = temporaryFolder();
  let cursor;
  for (const [name, text] of Object.entries(files)) {
    if (text.includes('$0')) cursor = { path: join(folder, name), position: positionIn(text, '$0') };
    writeFiles(folder, { [name]: text.replace('$0', '') });
  }
  const analysis = new Analysis(standIn ? [folder, STAND_IN] : [folder], 'en');
  return { folder, analysis, cursor, navigation: new Navigation(analysis) };
}

export function positionIn(text, marker) {
  if (!text.includes(marker)) throw new Error(`“${marker}” is not in the text.`);
  const lines = text.slice(0, text.indexOf(marker)).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/** A target as its file and the text of its line, which reads better in an expectation than a number. */
export function shown({ path, range }) {
  return `${basename(path)}: ${readText(path).split('\n')[range.start.line].trim()}`;
}

/** A flow as one line for each hop, and one for each gap. */
export function hops({ steps, gaps }) {
  return [
    ...steps.map(({ via, symbol }) => `${via} ${withoutPackage(symbol)}`),
    ...gaps.map(({ reason }) => `gap ${reason}`),
  ];
}
