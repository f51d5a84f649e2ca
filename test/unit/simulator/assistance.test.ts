import { expect, test } from 'vitest';
import { meaningAt, suggestionsAt } from '../../../server/src/simulator/files/assistance';

const atCursor = (ask, marked) => ask(marked.replace('$0', ''), marked.indexOf('$0'));
const namesAt = (marked) => atCursor(suggestionsAt, marked).suggestions.map(({ name }) => name);

test.each([
  ['an empty file', '$0', ['api', 'steps'], ['do']],
  ['a key between others', 'api: 34\nser$0\nsteps: []', ['service'], ['api', 'steps']],
  ['a nested key', 'service:\n  $0\nsteps: []', ['process', 'onStartCommand'], ['api']],
  ['a value', 'service:\n  onStartCommand: $0\nsteps: []', ['START_STICKY'], ['process']],
  ['a flag', 'service: { exported: $0 }', ['true', 'false'], []],
  ['a new step', 'steps:\n  - $0', ['do'], []],
  ['an action', 'steps:\n  - do: st$0\n  - do: kill', ['startService', 'kill'], []],
  ['the keys of one action', 'steps:\n  - do: wait\n    $0', ['ms'], ['do', 'flags']],
  ['the same in braces', 'steps:\n  - { do: bindService, $0 }', ['flags'], ['ms']],
  ['an item in brackets', 'steps:\n  - { do: bindService, flags: [$0] }', ['BIND_AUTO_CREATE'], []],
  ['an item on its own line', 'service:\n  calls:\n    onCreate:\n      - $0\n', ['startForeground'], []],
  ["under a name of the user's", 'clients:\n  B:\n    $0', ['app'], []],
  ['with CRLF', 'service:\r\n  $0\r\nsteps: []\r\n', ['process'], []],
])('completes %s', (_, marked, offered, withheld) => {
  const names = namesAt(marked);
  expect(names).toEqual(expect.arrayContaining(offered));
  expect(names.filter((name) => withheld.includes(name))).toEqual([]);
});

test.each(['# a comm$0', 'title: Why $0', 'constructor: { $0 }', `${'- '.repeat(5000)}$0`])(
  'offers nothing in free text, or where nothing fits (%#)',
  (marked) => expect(namesAt(marked)).toEqual([]),
);

test.each([
  ['a key', 'service:\n  pro$0cess: ":remote"', /android:process/],
  ['an action', 'steps:\n  - do: bind$0Service', /bind/i],
])('explains %s in both languages', (_, marked, english) => {
  const { description } = atCursor(meaningAt, marked);
  expect(description).toEqual({ en: expect.stringMatching(english), zh: expect.stringMatching(/\p{Script=Han}/u) });
});
