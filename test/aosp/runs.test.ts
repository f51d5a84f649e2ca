import { expect, test } from 'vitest';
import { BUILT_IN_IDS } from '../../server/src/playback/built-in';
import { describeWithAosp, tree23 } from '../support/aosp';
import { lineAt, runsIn } from '../support/runs';

/** The methods of features that came after API 23: foreground starts, idle apps and time limits. */
const NEWER = /startForegroundService|serviceForeground|InBackground|Timeout|TIMEOUT/;

describeWithAosp('runs on API 23', () => {
  const { runs, play } = runsIn(tree23, 23);

  test.each(BUILT_IN_IDS)('every framework event of %s has its line', async (id) => {
    const { rows, problems } = await play(id);
    expect(problems).toEqual([]);
    const unplaced = rows.filter(({ symbol, place }) => symbol && !place);
    expect(unplaced.filter(({ symbol, missing }) => !NEWER.test(symbol) || !missing)).toEqual([]);
    for (const { kind, symbol, label, via, place } of rows) {
      if (!place || !['action', 'detail', 'hop', 'callback'].includes(kind)) continue;
      const isCase = via === 'message' && symbol.includes('.H#');
      expect(lineAt(place)).toContain(isCase ? `case ${label}` : symbol.replace(/.*#/, ''));
    }
  });

  test('a decision is on the statement that makes it', async () => {
    const { rows } = await play('stale-start-id');
    expect(lineAt(rows.find(({ label }) => label === 'id 1 is not the latest').place)).toContain('!= startId');
    expect(lineAt(rows.find(({ label }) => label === 'started, id 1').place)).toContain('startRequested = true');
  });

  test.each([
    ['not-exported', 'ContextImpl#startServiceCommon', 'throw new SecurityException('],
    ['double-unbind', 'LoadedApk#forgetServiceDispatcher', 'Service not registered'],
  ])('the exception of %s opens its throw in %s', async (id, method, statement) => {
    const { symbol, place } = (await play(id)).rows.find(({ label }) => label.startsWith('throws'));
    expect([symbol, lineAt(place)]).toEqual([method, expect.stringContaining(statement)]);
  });

  test('a refusal that this release does not have opens no statement, and says why', async () => {
    const { rows } = await play('background-start');
    expect(rows.find(({ reason }) => reason === 'startWhileIdle').missing).toContain('The sources are API 23');
  });

  test('a start of a running service is not shown passing through its creation', async () => {
    const symbols = (await play('start')).rows.filter(({ step }) => step === 1).map(({ symbol }) => symbol);
    expect(symbols).toContain('ActiveServices#startServiceInnerLocked');
    expect(symbols).not.toContain('ActiveServices#realStartServiceLocked');
  });

  test("an IntentService's callbacks are shown in IntentService", async () => {
    const { rows } = await play('intent-service');
    expect(rows.find(({ label }) => label.startsWith('onStartCommand')).place.file).toMatch(/IntentService.java$/);
  });

  test.each([
    ['ActiveServices#publishServiceLocked', 'bind'],
    ['ActivityThread#handleServiceArgs', 'start'],
    ['IntentService#onHandleIntent', 'intent-service'],
    ['ActiveServices#killServicesLocked', 'sticky-restart'],
  ])('%s is reached by the scenario %s', async (method, expected) => {
    const { id, scenario, row } = await runs.reaching(method);
    expect(id).toBe(expected);
    expect((await runs.play(scenario)).rows[row].symbol).toBe(method);
  });
});
