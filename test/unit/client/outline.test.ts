import { expect, test } from 'vitest';
import { legsOf } from '../../../client/src/flows/outline';

/** Each line is `method parent via process thread`. */
function outline(lines: string[], gaps = []) {
  const steps = lines.map((line, id) => {
    const [symbol, parent, via, process, thread] = line.split(' ');
    return { id, symbol, parent: parent === '-' ? null : Number(parent), via, process, thread };
  });
  return legsOf({ steps, gaps }).map(({ resumes, entries }) => {
    const names = entries.map((entry) => entry.symbol ?? `(${entry.reason})`).join(' ');
    return resumes ? `from ${resumes.symbol}: ${names}` : names;
  });
}

test('calls on one thread stay together, and a boundary starts a new leg', () => {
  expect(
    outline([
      'a - entry app caller',
      'b 0 dispatch app caller',
      'c 1 binder system_server binder',
      'd 2 call system_server binder',
    ]),
  ).toEqual(['a b', 'c d']);
});

test('a post to the same thread is still a new leg', () => {
  expect(outline(['a - entry app main', 'run 0 post app main'])).toEqual(['a', 'run']);
});

test('a second branch says which step it comes from', () => {
  expect(outline(['a - entry app main', 'b 0 call app main', 'c 1 call app main', 'd 1 call app main'])).toEqual([
    'a b c',
    'from b: d',
  ]);
});

test('a gap follows the last step found', () => {
  expect(outline(['a - entry app caller', 'b 0 call app caller'], [{ after: 1, reason: 'no server' }])).toEqual([
    'a b (no server)',
  ]);
});
