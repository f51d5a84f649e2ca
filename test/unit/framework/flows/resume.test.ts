// Sources without system_server, as the SDK's have been since API 35.
import { describe, expect, test } from 'vitest';
import { flowAsText } from '../../../../server/src/cli/flow-text';
import { compareFlows } from '../../../../server/src/framework/flows/compare';
import { sequenceOf } from '../../../../server/src/present/sequence';
import { flowDiagram } from '../../../../server/src/protocol/diagram/flow-diagram';
import { FLOW_NAMES, withoutPackage } from '../../../../server/src/protocol/flows';
import { hops, STAND_IN } from '../../../support/project';
import { runsIn } from '../../../support/runs';
import { outlineOf, standInCopy, standInWithoutServer, textAt, traceIn } from '../../../support/trees';

const sdk = standInWithoutServer();

test.each([
  ['start', 'startService gap scheduleCreateService onCreate scheduleServiceArgs onStartCommand'],
  [
    'bind',
    'bindService gap scheduleCreateService onCreate scheduleBindService onBind gap connected onServiceConnected',
  ],
  ['stop', 'stopService gap scheduleStopService onDestroy'],
  ['unbind', 'unbindService gap scheduleUnbindService onUnbind scheduleStopService onDestroy'],
  ['stop-self', 'stopSelf gap scheduleStopService onDestroy'],
  ['cold-start', 'startService gap main gap bindApplication onCreate scheduleCreateService onCreate'],
  [
    'rebind',
    'unbindService gap scheduleUnbindService onUnbind bindService gap connected onServiceConnected scheduleBindService onRebind',
  ],
  [
    'foreground',
    'startForegroundService gap scheduleCreateService onCreate scheduleServiceArgs onStartCommand startForeground gap',
  ],
  [
    'restart',
    'gap main gap bindApplication onCreate scheduleCreateService onCreate scheduleServiceArgs onStartCommand',
  ],
])('%s crosses the gap', async (name, expected) => {
  expect(outlineOf(await traceIn(sdk, name))).toBe(expected);
});

test.each(FLOW_NAMES)('%s shows no hop that the whole source does not', async (name) => {
  const [whole, crossed] = [await traceIn(STAND_IN, name), await traceIn(sdk, name)];
  expect(whole.steps.map(({ symbol }) => symbol)).toEqual(
    expect.arrayContaining(crossed.steps.map(({ symbol }) => symbol)),
  );
  for (const { hops } of [compareFlows(whole, crossed), compareFlows(crossed, whole)]) {
    expect(hops.filter(({ change }) => change !== 'same' && change !== 'unknown')).toEqual([]);
  }
});

test.each([
  ['bind', ['bindService', 'publishService']],
  ['cold-start', ['startService', 'attachApplication']],
])('each gap of %s is at the call that leaves the app', async (name, calls) => {
  const { gaps } = await traceIn(sdk, name);
  expect(gaps.map(({ site }) => /^\w+/.exec(textAt(site))[0])).toEqual(calls);
});

test('a fork that renames the way back in is followed', async () => {
  const fork = standInWithoutServer((text) => text.replace(/\bschedule(\w+)/g, 'vendor$1'));
  expect(outlineOf(await traceIn(fork, 'stop'))).toBe('stopService gap vendorStopService onDestroy');
});

test('a callback that cannot be reached is a further gap', async () => {
  const damaged = standInWithoutServer((text) => text.replace('.onDestroy()', '.toString()'));
  const flow = await traceIn(damaged, 'stop');
  expect(flow.steps.filter(({ resumed }) => resumed)).toEqual([]);
  expect(hops(flow).at(-1)).toMatch(/^gap The search found no chain to Service#onDestroy/);
});

test.each([
  ['start', (text) => text.replace('extends IActivityManager.Stub', '')],
  ['restart', (text) => text.replaceAll('binderDied', 'a')],
])('with system_server there but obscured, %s does not ask for it', async (name, change) => {
  const { gaps } = await traceIn(standInCopy({ change }), name);
  expect(gaps).toMatchObject([{ serverWork: undefined, remedy: expect.stringContaining('decompiled') }]);
});

describe('the second gap of bind is shown after onBind', async () => {
  const flow = await traceIn(sdk, 'bind');

  test('as text', () => {
    expect(flowAsText(flow)).toMatch(/Service#onBind .*\n\n.*gap.*\n +Back in system_server.*\n.*\n\n.*resumes/);
  });

  test('in the diagram', () => {
    const { rows } = flowDiagram(flow, 'en');
    const next = rows.findIndex(({ symbol }) => symbol === 'Service#onBind') + 1;
    expect(rows.slice(next, next + 3)).toMatchObject([
      { from: 'app.main', lane: 'system.binder' },
      { kind: 'gap', lane: 'system.binder' },
      { from: 'system.binder', lane: 'app.binder' },
    ]);
  });

  test('in an export', () => {
    const texts = sequenceOf(flow, 'en').events.map(({ text }) => text);
    expect(texts.join('\n')).toMatch(/onBind\nGap: .*Back in system_server.*\n\d+\. connected \(resumes/);
  });
});

test.each(['remote-death', 'bind'])("the run %s puts none of the system's events in the app's code", async (id) => {
  const { rows } = await runsIn(sdk, 35).play(id);
  const inSystem = rows.filter(({ lane, symbol }) => lane === 'system' && symbol);
  expect(inSystem.length).toBeGreaterThan(0);
  expect(inSystem.filter(({ place }) => place).map(({ symbol }) => withoutPackage(symbol))).toEqual([]);
});
