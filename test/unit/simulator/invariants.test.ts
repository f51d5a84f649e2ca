import fc from 'fast-check';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { captionFor, sentenceFor } from '../../../server/src/explain/reasons';
import { checkScenario } from '../../../server/src/playback/check';
import { writeScenario } from '../../../server/src/simulator/files/scenario-file';
import { describeImportance } from '../../../server/src/simulator/importance';
import { simulate } from '../../../server/src/simulator/simulate';
import { anyScenario } from '../../support/scenarios';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 250);

function holds(name, check) {
  test(name, async () => {
    const property = fc.asyncProperty(anyScenario, async (scenario) => {
      check(simulate(scenario), scenario);
      // The runner gives up on a worker that it does not hear from for a minute.
      await setImmediate();
    });
    await fc.assert(property, { seed: 21, numRuns: RUNS });
  });
}

holds('an instance has one onCreate, first, and nothing after its onDestroy or its death', ({ events }, scenario) => {
  const host = scenario.service.process ? 'remote.main' : 'app.main';
  let alive = false;
  for (const { kind, label, from, method } of events) {
    if ((label === 'binderDied' && from === host) || label === 'reboot') alive = false;
    if (kind !== 'callback' || method.startsWith('ServiceConnection')) continue;
    expect(alive, label).toBe(label !== 'onCreate');
    alive = label !== 'onDestroy';
  }
});

holds(
  'once settled, an instance is alive only if started or held by a creating binding',
  (run, { api, service, steps }) => {
    // Before 23 Android itself keeps a service that was stopped while its process started.
    if (api < 23 && run.events.some(({ reason }) => reason.id === 'stillLaunching')) return;
    steps.forEach(({ settle }, step) => {
      const { phase, record, queues } = run.states[run.events.findLast((event) => event.step === step).state];
      if (settle === false || service.takesMs) return;
      expect(Object.keys(queues).filter((lane) => lane.endsWith('.main'))).toEqual([]);
      if (phase !== 'created') return;
      const { items, length } = record.connections;
      expect(record.startRequested || items.some((it) => it.autoCreate) || length > items.length).toBe(true);
    });
  },
);

holds(
  'after a force stop, an update or a reboot, the app has no process and the service no record',
  (run, { steps }) => {
    steps.forEach((step, index) => {
      if (!['forceStop', 'update', 'reboot'].includes(step.do)) return;
      const { running, record } = run.states[run.events.findLast((event) => event.step === index).state];
      expect({ own: running.filter((id) => id !== 'other'), record }).toEqual({ own: [] });
    });
  },
);

holds('a main thread runs nothing while a slow callback holds it', ({ events }) => {
  let heldLane;
  for (const { kind, lane, from, label, reason } of events) {
    if (kind === 'callback') expect(lane, label).not.toBe(heldLane);
    if (reason.id === 'mainThreadHeld') heldLane = lane;
    if (reason.id === 'mainThreadFreed' || label === 'reboot' || (label === 'binderDied' && from === heldLane)) {
      heldLane = undefined;
    }
  }
});

holds("the service's process has an importance exactly while it runs", ({ states }, { service }) => {
  for (const { running, importance } of states) {
    expect(importance !== undefined).toBe(running.includes(service.process ? 'remote' : 'app'));
    if (importance) expect(describeImportance(importance, 'zh').why).not.toMatch(/[{}]|（）/);
  }
});

holds('the same scenario gives the same run', (run, scenario) => {
  expect(JSON.stringify(simulate(structuredClone(scenario)))).toBe(JSON.stringify(run));
});

holds('time never runs backwards, and a cause comes before its effect', ({ events }) => {
  const disordered = events.filter(({ time, cause }, index) => time < (events[index - 1]?.time ?? 0) || cause >= index);
  expect(disordered).toEqual([]);
});

holds('every event has a label and a whole sentence in both languages', ({ events }) => {
  for (const language of ['en', 'zh']) {
    const texts = events.flatMap(({ label, reason }) => [
      label ?? captionFor(reason, language),
      sentenceFor(reason, language),
    ]);
    expect(texts.filter((text) => text === '' || /[{}]|undefined|NaN/.test(text))).toEqual([]);
  }
});

holds('a saved run opens again and meets its own expectations', ({ steps }, scenario) => {
  expect(checkScenario(writeScenario(scenario, steps))).toMatchObject({ errors: [], unmet: [] });
});
