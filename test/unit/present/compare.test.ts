import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareFlows } from '../../../server/src/framework/flows/compare';
import { comparisonLines } from '../../../server/src/protocol/comparison-lines';

/** A chain such as `A#a binder:B#b`, in which each step is the child of the one before. */
function chain(text, gaps = []) {
  const steps = text.split(' ').map((word, id) => {
    const [symbol, via = id ? 'call' : 'entry'] = word.split(':').reverse();
    return { id, parent: id ? id - 1 : null, via, symbol, file: '/A.java', line: id + 1, column: 1 };
  });
  return { title: 'A flow', apiLevel: 30, standIn: false, steps, gaps, warnings: [] };
}

const changes = (before, after) =>
  compareFlows(before, after)
    .hops.filter(({ change }) => change !== 'same')
    .map(({ change, before, after }) => [change, before?.symbol, after?.symbol].filter(Boolean).join(' '));

test.each([
  ['an inserted method', 'A#a B#up B#go', 'A#a B#up B#upInner B#go', ['added B#upInner']],
  ['a dropped method', 'A#a B#up B#go', 'A#a B#go', ['removed B#up']],
  ['a new overload', 'A#a B#up B#go', 'A#a B#up B#up B#go', []],
  ['a rename', 'A#a binder:B#bind C#c', 'A#a binder:B#attach C#c', ['renamed B#bind B#attach']],
  ['a move to another class', 'A#a B#fork C#c', 'A#a List#fork C#c', ['renamed B#fork List#fork']],
  ['an unrelated replacement', 'A#a B#one C#c', 'A#a D#two C#c', ['removed B#one', 'added D#two']],
  ['swapped hops', 'A#a B#one C#two D#d', 'A#a C#two B#one D#d', []],
  [
    'a rename beside an insertion',
    'A#a B#startLocked C#c',
    'A#a B#check B#startLSP C#c',
    ['added B#check', 'renamed B#startLocked B#startLSP'],
  ],
])('%s', (_, before, after, expected) => {
  expect(changes(chain(before), chain(after))).toEqual(expected);
});

test('what lies beyond a gap is not called removed', () => {
  const cut = chain('A#a C#c', [{ after: 1, reason: 'No server.' }]);
  const whole = chain('A#a B#b C#c binder:D#d');
  expect(changes(whole, cut)).toEqual(['removed B#b', 'unknown D#d']);
  expect(changes(cut, whole)).toEqual(['added B#b', 'unknown D#d']);
});

test('every hop of both flows is listed once', () => {
  const symbols = fc.uniqueArray(fc.stringMatching(/^[ABC]#[a-d]$/), { minLength: 1 });
  const property = fc.property(symbols, symbols, (before, after) => {
    const { hops } = compareFlows(chain(before.join(' ')), chain(after.join(' ')));
    expect(hops.flatMap((hop) => hop.after?.symbol ?? [])).toEqual(after);
    expect(hops.flatMap((hop) => hop.before?.symbol ?? []).sort()).toEqual(before.toSorted());
  });
  fc.assert(property, { seed: 1 });
});

test('as text, it reads like a diff', () => {
  const comparison = compareFlows(chain('A#a B#old C#c'), { ...chain('A#a B#new D#d post:C#c'), standIn: true });
  expect(comparisonLines(comparison, 'en').map(({ pieces }) => pieces.map(({ text }) => text).join(''))).toEqual([
    'A flow · API 30 → stand-in framework, not real AOSP source',
    '1 added (+), 1 renamed (!)',
    '',
    '  entry    A#a  A.java:1 → 1',
    '! call     B#old → B#new  A.java:2 → 2',
    '+ call     D#d  A.java:3',
    '  post     C#c  (was call)  A.java:3 → 4',
  ]);
});
