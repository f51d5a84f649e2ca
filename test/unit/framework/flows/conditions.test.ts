import { expect, test } from 'vitest';
import { project } from '../../../support/project';

async function conditionsIn(body) {
  const { analysis } = project({ 'Main.java': `class Main { void go() { ${body} } void end() {} }` });
  return (await analysis.path('Main#go', 'Main#end')).steps[1].conditions;
}

test.each([
  ['if (isNeeded()) return; end();', ['!isNeeded()']],
  ['if (!ready) { log(); return; } if (late) end();', ['ready', 'late']],
  ['if (a) work(); else return; end();', ['a']],
  ['if (a || b) { if (c) return; } end();', ['!((a || b) && c)']],
  ['synchronized (this) { if (a) return; } end();', ['!a']],
  ['for (Item item : items) { if (item.done) continue; end(); }', ['!item.done']],
  ['if (a) return; else end();', ['!a']],
])('an early return is a condition of what follows: %s', async (body, conditions) => {
  expect(await conditionsIn(body)).toEqual(conditions);
});

test.each([
  'end(); if (a) return;',
  'if (a) throw new Error(); end();',
  'for (Item item : items) { if (item.done) continue; } end();',
  'Runnable task = () -> { if (a) return; }; end();',
  'try { if (a) return; } finally { end(); }',
])('a jump is no condition here: %s', async (body) => {
  expect(await conditionsIn(body)).toEqual([]);
});
