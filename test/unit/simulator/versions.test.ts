import { expect, test } from 'vitest';
import { compareVersions } from '../../../server/src/playback/versions';
import { checkedAgainst } from '../../../server/src/simulator/evidence';
import { simulate } from '../../../server/src/simulator/simulate';
import { scenarioOf } from '../../support/observe';

const compare = (vary, ...args) => compareVersions(scenarioOf(...args), vary, 'en');
const table = ({ ranges }) => ranges.map(({ label, cells }) => [label, ...cells.map(({ outcome }) => outcome)]);

test('raising the target shows only the step that breaks, and why', () => {
  const comparison = compare('targetSdk', { api: 36, targetSdk: 33 }, 'startService', 'startForeground', 'stopSelf');
  expect(comparison.steps).toEqual([{ index: 1, label: 'startForeground()' }]);
  expect(comparison.ranges).toMatchObject([
    { label: 'targetSdk 21–33', current: true, fails: false, scenario: { api: 36, targetSdk: 33 } },
    {
      label: 'targetSdk 34–36',
      current: false,
      fails: true,
      cells: [{ why: [expect.stringContaining('must declare')] }],
    },
  ]);
});

test('a difference in timing alone is a difference, and old levels start the service the old way', () => {
  expect(table(compare('api', {}, 'startForegroundService', 60_000)).slice(0, 3)).toEqual([
    ['API 21–25', 'no callback or fault'],
    ['API 26–27', 'after 5 s: onDestroy · anr · crash RemoteServiceException'],
    ['API 28–30', 'after 10 s: onDestroy · anr · crash RemoteServiceException'],
  ]);
});

test('so is a kill that no callback shows', () => {
  expect(table(compare('api', {}, 'startService', 'removeTask'))).toEqual([
    ['API 21–34', 'onTaskRemoved · process killed'],
    ['API 35–36', 'onTaskRemoved'],
  ]);
});

test('the reason may lie in an earlier step', () => {
  const { ranges } = compare('api', { service: { process: ':remote' } }, 'startService', 'kill', 2000, 'kill', 5000);
  expect(ranges.at(-1).cells[0].why).toEqual([expect.stringContaining('grows fourfold')]);
});

test('a step that cannot happen on some levels says so', () => {
  const { ranges } = compare('api', {}, 'startService', 'background', 61_000, 'stopSelf', 1000);
  expect(
    ranges
      .at(-1)
      .cells.slice(-2)
      .map(({ outcome }) => outcome),
  ).toEqual(['cannot happen', 'not reached']);
  expect(simulate(ranges.at(-1).scenario).problem.step).toBe(3);
});

test('a run that is cut short is refused, not called the same everywhere', () => {
  expect(() => compare('api', {}, ...Array(3000).fill('startService'))).toThrow('at most 20000 events');
});

test('one outcome everywhere is one range, which takes in a level newer than the model', () => {
  expect(compare('api', { api: 37 }, 'startService')).toMatchObject({ steps: [], ranges: [{ from: 21, to: 37 }] });
});

test.each([
  [36, ['removeTask'], 'recorded', /recordings/],
  [34, ['startService'], 'recorded', /recordings/],
  [34, ['removeTask'], 'read', /Only read from the source: task removal/],
  [36, ['reboot'], 'read', /Only read from the source: installs/],
  [33, ['startService'], 'read', /no recordings/],
  [37, ['startService'], 'assumed', /assumed/],
])('API %i with %j rests on what is %s', (api, steps, basis, text) => {
  expect(checkedAgainst(scenarioOf({ api }, ...steps), 'en')).toEqual({ basis, text: expect.stringMatching(text) });
});
