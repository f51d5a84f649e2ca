import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const read = (...path) => readFileSync(join(__dirname, '../..', ...path), 'utf8');
const requestsIn = (text) => [...new Set(text.match(/(?<=['`])serviceflow\/\w+/g))].sort();

test('the manual lists every custom request, and no other', () => {
  const protocol = readdirSync(join(__dirname, '../../server/src/protocol'))
    .filter((name) => name.endsWith('.ts'))
    .map((name) => read('server/src/protocol', name));
  expect(requestsIn(read('docs/other-editors.md'))).toEqual(requestsIn(protocol.join('\n')));
});
