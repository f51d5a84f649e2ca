import { describe, expect, test } from 'vitest';
import { explainCrash, FAILURES } from '../../../server/src/device/crash/explain';
import { explainCrashIn } from '../../../server/src/device/crash/in-app';
import { Analysis } from '../../../server/src/framework/analysis';
import { stepOfCrash } from '../../../server/src/protocol/app';
import { validate } from '../../../server/src/simulator/files/validate';
import { simulate } from '../../../server/src/simulator/simulate';
import { kotlinOnStart, kotlinService, lineAt, openApp } from '../../support/app';
import { CRASHES, NOT_SERVICE_FAILURES } from '../../support/crashes';
import { STAND_IN } from '../../support/project';

const analysis = new Analysis([STAND_IN], 'en');
const crashOf = (id) => CRASHES.find(([each]) => each === id)[1];

const FORMS = [
  (text) => text.replace(/^/gm, '03-14 09:26:53.589  4242  4242 E AndroidRuntime: '),
  (text) => text.replace(/^/gm, 'E/AndroidRuntime( 4242): ').replaceAll('\n', '\r\n'),
  (text) => text.replace(/^/gm, '2025-03-14 09:26:53.589  4242-4242  AndroidRuntime  com.example  E  '),
  (text) => `FATAL EXCEPTION: main\n${text}`.replaceAll('\n', ' '),
];

describe.each(CRASHES)('%s', (id, text, step, observed) => {
  test('is named, with or without logcat prefixes and line breaks', () => {
    const named = [text, ...FORMS.map((form) => form(text))].map((each) => explainCrash(each, 'en').failure);
    expect(new Set(named)).toEqual(new Set([id]));
  });

  test('opens its flow at the step, and its run reproduces it', async () => {
    const crash = explainCrash(text, 'en');
    expect(stepOfCrash(crash, await analysis.trace(crash.flow.name)).symbol).toMatch(step);
    if (!observed) return expect(crash.scenario).toBeUndefined();
    expect(validate(crash.scenario).mistakes).toEqual([]);
    expect(JSON.stringify(simulate(crash.scenario).steps.at(-1))).toContain(`"${observed}"`);
  });
});

test('every failure has an example', () => {
  expect(new Set(CRASHES.map(([id]) => id))).toEqual(new Set(FAILURES.map(({ id }) => id)));
});

test.each(NOT_SERVICE_FAILURES)('text that is no service failure is called so: %j', (text) => {
  expect(explainCrash(text, 'en')).toEqual({
    failure: null,
    title: 'This is not a service failure',
    cause: expect.any(String),
  });
});

test('the crash in a long log comes before an earlier warning', () => {
  expect(
    explainCrash(`${crashOf('idle-stop')}\nFATAL EXCEPTION: main\n${crashOf('not-registered')}`, 'en').failure,
  ).toBe('not-registered');
});

test("the app's frame is found by its name, though its line has moved", async () => {
  const { apps } = openApp({ files: { 'Sync.kt': kotlinService(kotlinOnStart('return START_STICKY')) } });
  const { service, place, run } = await explainCrashIn([apps], crashOf('null-intent'), 'en');
  expect(service).toBe('com.example.Sync');
  expect(lineAt(place)).toContain('fun onStartCommand');
  expect(run.app.callbacks.onStartCommand).toEqual(place);
});
