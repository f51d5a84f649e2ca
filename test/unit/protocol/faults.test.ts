import { expect, test } from 'vitest';
import { causesOf, faultIn } from '../../../server/src/protocol/faults';
import { STAND_IN } from '../../support/project';
import { runsIn } from '../../support/runs';

const { runs, play } = runsIn(STAND_IN, null);

test.each([
  ['null-intent-crash', ['START_STICKY', 'kill', 'restartSticky', 'onStartWithNull'], 'nullIntentUsed'],
  [
    'missed-start-foreground',
    ['startForegroundService', 'deadlineSet', 'deadlineMissed', 'endedOwingForeground'],
    'crashedBySystem',
  ],
  ['leak', ['bindService', 'finish'], 'leaked'],
])('in %s, %j lead to %s', async (id, causes, fault) => {
  const { rows } = await play(id);
  const index = faultIn(rows);
  expect(rows[index].reason).toBe(fault);
  expect(causesOf(rows, index).map((cause) => rows[cause].reason)).toEqual(causes);
});

test('a run that goes well has no fault', async () => {
  expect(faultIn((await play('bind')).rows)).toBe(-1);
});

test('every fault of a built-in scenario has a cause before it', async () => {
  for (const { id } of runs.builtIn()) {
    const { rows } = await play(id);
    const fault = faultIn(rows);
    if (fault < 0) continue;
    const causes = causesOf(rows, fault);
    expect(causes, id).not.toEqual([]);
    expect(Math.max(...causes), id).toBeLessThan(fault);
  }
});
