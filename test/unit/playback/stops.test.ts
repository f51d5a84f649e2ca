import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadScript } from '../../../server/src/playback/debug/script';
import { stopsOf } from '../../../server/src/playback/debug/stops';
import { stackOf } from '../../../server/src/playback/stack';
import { STAND_IN } from '../../support/project';
import { runsIn } from '../../support/runs';
import { anyScenario } from '../../support/scenarios';

test('in any run each event is one stop, in order, on its own row, with a stack that begins at a step', async () => {
  const { runs } = runsIn(STAND_IN, null);
  const holds = async (scenario) => {
    const run = await runs.walk(scenario);
    const stops = stopsOf(run, loadScript(scenario, [], '.'));
    const atEvents = stops.filter(({ event }) => event);
    expect(atEvents.map(({ event }) => event)).toEqual(run.events);
    expect(atEvents.map(({ row }) => row)).toEqual(run.rowOfEvent);
    expect(stops.filter((stop) => [...stackOf(stop)].at(-1).frame.role !== 'step')).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(anyScenario, holds), { seed: 14, numRuns: 25 });
});
