// The expected values are model-labelled from OomAdjuster.
import { expect, test } from 'vitest';
import { describeImportance } from '../../../server/src/simulator/importance';
import { run } from '../../support/observe';

const remote = { service: { process: ':remote', foregroundServiceType: 'specialUse' } };
const MINUTE = 60_000;

function importance(...args) {
  const { states, events } = run(...args);
  return states[events.at(-1).state].importance;
}

test.each([
  ['beside an activity on screen', {}, [], 'top'],
  ['beside an activity that has left', {}, ['background'], 'cached'],
  ['in a process of its own', remote, [29 * MINUTE], 'service'],
  ['half an hour later', remote, [31 * MINUTE], 'cached'],
  ['in the foreground', remote, ['startForeground', 'background', 31 * MINUTE], 'foregroundService'],
  ['once killed', remote, ['kill'], undefined],
])('a started service %s', (_, settings, steps, level) => {
  expect(importance(settings, 'startService', ...steps)?.level).toBe(level);
});

test.each([
  ['BIND_DEBUG_UNBIND', 36, 'visible'],
  ['BIND_IMPORTANT', 36, 'top'],
  ['BIND_ABOVE_CLIENT', 36, 'top'],
  ['BIND_ADJUST_WITH_ACTIVITY', 36, 'top'],
  ['BIND_NOT_FOREGROUND', 36, 'visible'],
  ['BIND_NOT_PERCEPTIBLE', 29, 'perceptible'],
  ['BIND_NOT_PERCEPTIBLE', 28, 'visible'],
  ['BIND_WAIVE_PRIORITY', 36, 'cached'],
])('bound with %s on API %i, it is %s until the client leaves the screen', (flag, api, level) => {
  const bind = { do: 'bindService', flags: ['BIND_AUTO_CREATE', flag] };
  expect(importance({ api, ...remote }, bind).level).toBe(level);
  expect(importance({ api, ...remote }, bind, 'background').why).toBe('clientOffScreen');
});

test('BIND_ALLOW_OOM_MANAGEMENT lends its rank for half an hour, and the reason names it', () => {
  const bind = { do: 'bindService', connection: '$&', flags: ['BIND_AUTO_CREATE', 'BIND_ALLOW_OOM_MANAGEMENT'] };
  expect(importance(remote, bind, 29 * MINUTE).level).toBe('visible');
  expect(describeImportance(importance(remote, bind, 31 * MINUTE), 'en')).toEqual({
    name: 'cached',
    why: 'Its client is bound with BIND_ALLOW_OOM_MANAGEMENT ($&), and so lends it no rank.',
  });
});
