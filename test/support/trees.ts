// Copies of a source tree, changed as forks and file systems change them.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Analysis } from '../../server/src/framework/analysis';
import { gapsFollowing, withoutPackage } from '../../server/src/protocol/flows';
import { readText } from '../../server/src/sources/decode';
import { STAND_IN, temporaryFolder, writeFiles } from './project';

export function filesUnder(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)));
}

/** `change` gives a file's new content, or null to leave it out; `place` gives its new path. */
export function standInCopy({ change = (text) => text, place = (name) => name, folder = temporaryFolder() } = {}) {
  for (const name of filesUnder(STAND_IN)) {
    const content = change(readFileSync(join(STAND_IN, name), 'utf8'), name);
    if (content !== null) writeFiles(folder, { [place(name)]: content });
  }
  return folder;
}

export function traceIn(folders, flow, options) {
  return new Analysis([folders].flat(), 'en', options).trace(flow);
}

/** The rest of the line from a place. */
export function textAt({ file, line, column }) {
  const lines = readText(file).split(/\r\n|\r|\n/);
  return lines[line - 1].slice(column - 1);
}

/** Each chain from the entry to a step with a symbol, as `[symbol, via]` pairs with forwarding overloads folded. */
export function chainsTo({ steps }, symbol) {
  const chainTo = (step) => {
    const before = step.parent === null ? [] : chainTo(steps[step.parent]);
    return before.at(-1)?.[0] === withoutPackage(step.symbol)
      ? before
      : [...before, [withoutPackage(step.symbol), step.via]];
  };
  return steps.filter((step) => withoutPackage(step.symbol) === symbol).map(chainTo);
}

/** The stand-in as an SDK since API 35 would have it. */
export function standInWithoutServer(change = (text) => text) {
  return standInCopy({ change: (text, name) => (name.startsWith('com') ? null : change(text)) });
}

/** A flow's roots, callbacks and gaps, in the order they are shown. */
export function outlineOf(flow) {
  const gapsAfter = (id) => gapsFollowing(flow, id).map(() => 'gap');
  const landmarks = flow.steps.flatMap(({ id, parent, symbol }) => {
    const name = symbol.split('#')[1];
    return [...(parent === null || /^on[A-Z]/.test(name) ? [name] : []), ...gapsAfter(id)];
  });
  return [...gapsAfter(null), ...landmarks].join(' ');
}
