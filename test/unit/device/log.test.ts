import { describe, expect, test } from 'vitest';
import { MAX_EVENTS } from '../../../server/src/device/events/history';
import { openInApps } from '../../../server/src/device/opened';
import { splitHeader } from '../../../server/src/device/text/formats';
import { kotlinService, openApp } from '../../support/app';
import { crash, DUMP, event, log, NULL_INTENT, refusal, report, said, STICKY_CRASH, system } from '../../support/logs';

const story = ({ events }) => events.map(({ line, kind, service }) => `${line} ${kind} ${service}`);
const section = (title, ...lines) => log(`------ ${title} ------`, ...lines);

describe('prefixes', () => {
  const time = '03-14 09:26:53.589';
  test.each([
    [`${time}  4242  4250 E Tag     : hello`, { time, pid: 4242, tid: 4250, tag: 'Tag' }],
    [`${time} u0_a12  4242  4250 E Tag: hello`, { time, pid: 4242, tid: 4250, tag: 'Tag' }],
    [`2025-${time}123 +0800  1000  4242  4250 E Tag: hello`, { time: `2025-${time}123`, pid: 4242, tag: 'Tag' }],
    ['  1741915613.589  4242  4250 E Tag: hello', { time: '1741915613.589', pid: 4242, tag: 'Tag' }],
    [`${time} E/Tag  ( 4242): hello`, { time, pid: 4242, tag: 'Tag' }],
    [`${time}: E/Tag(4242): hello`, { time, pid: 4242, tag: 'Tag' }],
    ['E/Tag( 1000: 4242): hello', { pid: 4242, tag: 'Tag' }],
    ['E/Tag: hello', { tag: 'Tag' }],
    ['E( 4242: 4250) hello', { pid: 4242, tid: 4250 }],
    [`${time} 4242-4250/com.example:ui E/Tag: hello`, { time, pid: 4242, tag: 'Tag', process: 'com.example:ui' }],
    [`2025-${time}  4242-4250  Tag     com.example     E  hello`, { pid: 4242, tag: 'Tag', process: 'com.example' }],
    [`2025-${time}  4242-4250  Tag     com...ample.app  E  hello`, { pid: 4242, tag: 'Tag', process: undefined }],
    [`Line 12: ${time}  4242  4250 E Tag: hello`, { time, pid: 4242, tag: 'Tag' }],
  ])('%s', (line, header) => expect(splitHeader(line)).toMatchObject({ header, message: 'hello' }));

  const expected = [{ failure: 'null-intent', package: 'com.example', pid: 4242, gravity: 'crash' }];

  test('the long format, with colours', async () => {
    const text = log(
      `\x1b[31m[ ${time}  4242: 4242 E/AndroidRuntime ]\x1b[0m`,
      'FATAL EXCEPTION: main',
      'Process: com.example, PID: 4242',
      ...NULL_INTENT,
    );
    expect((await report(text)).failures).toMatchObject(expected);
  });

  test("Android Studio's export", async () => {
    const header = {
      pid: 4242,
      tid: 4242,
      processName: 'com.example',
      tag: 'AndroidRuntime',
      timestamp: { seconds: 1, nanos: 0 },
    };
    const message = log('FATAL EXCEPTION: main', ...NULL_INTENT);
    const text = JSON.stringify({ metadata: {}, logcatMessages: [{ header, message }] }, null, 2);
    expect((await report(text)).failures).toMatchObject(expected);
  });
});

describe("a service's events", () => {
  test('are its own, in order, and a restart after a crash is not a failure of its own', async () => {
    const { events, failures } = await report(STICKY_CRASH, { package: 'com.example' });
    expect(events.map(({ line, kind }) => `${line} ${kind}`)).toEqual([
      '1 process-started',
      '3 killed',
      '4 restart-scheduled',
      '5 process-started',
      '6 crash',
      '13 restart-scheduled',
    ]);
    expect(events[1].reason).toContain('swiped out of Recents');
    expect(failures.map(({ line, failure }) => `${line} ${failure}`)).toEqual([
      '4 killed-and-restarted',
      '6 null-intent',
    ]);
  });

  test('a death counts only for the services that the log ties to the process', async () => {
    const text = log(
      system(1, 'Start proc 10:com.example/u0a1 for activity {com.example/com.example.Main}'),
      system(1, 'Start proc 11:com.example:sync/u0a1 for service {com.example/com.example.Sync}'),
      system(2, 'Killing 10:com.example/u0a1 (adj 900): empty #17'),
    );
    expect(story(await report(text))).toEqual(['2 process-started com.example.Sync']);
  });

  test("another component's crash is shown as what ended the process", async () => {
    const text = log(
      crash(1, 4242, 'com.example', 'java.lang.IllegalStateException: no'),
      system(2, 'Scheduling restart of crashed service com.example/.Sync in 1000ms'),
    );
    expect(await report(text)).toMatchObject({
      events: [{ kind: 'crash', label: 'process crashed: IllegalStateException' }, { kind: 'restart-scheduled' }],
      failures: [],
    });
  });

  test('the events buffer', async () => {
    const text = log(
      event(1, 'am_proc_start', '0,4242,10001,com.example,service,{com.example/com.example.Sync}'),
      event(2, 'am_create_service', '0,777,.Sync,10001,4242'),
      event(3, 'am_foreground_service_start', '0,com.example/.Sync,1,PROC_STATE_TOP,35,35,0,0,0,1,UNKNOWN,1'),
      event(4, 'am_foreground_service_stop', '0,com.example/.Sync,1,PROC_STATE_TOP,35,35,0,1,1500,1,STOP_FOREGROUND,1'),
      event(5, 'am_anr', '0,4242,com.example,123,executing service com.example/.Sync'),
      event(6, 'am_stop_idle_service', '10001,com.example/.Sync'),
      event(7, 'am_destroy_service', '0,777,4242'),
      event(8, 'am_kill', '0,4242,com.example,900,empty #17'),
    );
    const { events } = await report(text);
    expect(events.map(({ kind }) => kind).join(' ')).toBe(
      'process-started created foreground foreground-ended anr idle-stop destroyed',
    );
    expect(new Set(events.map((each) => `${each.package} ${each.service}`))).toEqual(
      new Set(['com.example com.example.Sync']),
    );
    expect(events[3].reason).toContain('1.5 s');
  });

  test('what is told twice counts once, and what happens twice counts twice', async () => {
    const restart = 'Scheduling restart of crashed service com.example/.Sync in 1000ms';
    const text = log(
      section(
        'SYSTEM LOG (logcat -d)',
        system(1, restart, refusal('org.other'), refusal('org.other')),
        crash(5, 4242, 'com.example', ...NULL_INTENT),
      ),
      section(
        'EVENT LOG (logcat -b events -d)',
        event(1, 'am_schedule_service_restart', '0,com.example/.Sync,1000'),
        event(
          5,
          'am_crash',
          '4242,0,com.example,1,java.lang.RuntimeException,Unable to start service com.example.Sync@1 with null',
        ),
      ),
    );
    expect(story(await report(text))).toEqual([
      '2 restart-scheduled com.example.Sync',
      '3 refused org.other.Push',
      '4 refused org.other.Push',
      '5 crash com.example.Sync',
    ]);
  });

  test("a verdict, its refusal and the app's own line are one failure", async () => {
    const refused =
      'Service.startForeground() not allowed due to mAllowStartForeground false: service com.example/.Sync';
    const text = log(
      system(
        1,
        'Background started FGS: Disallowed [intent: Intent { cmp=com.example/.Sync }; targetSdkVersion:35]',
        refused,
      ),
      said(1, 4242, 'Sync', `Failed: ${refused}`),
    );
    expect((await report(text)).failures).toMatchObject([{ line: 2, failure: 'start-foreground-in-background' }]);
  });

  test('past the limit, it says what was left out', async () => {
    const start = (pid) => `I/ActivityManager: Start proc ${pid}:a.b/u0a1 for service a.b/.Feed`;
    const { events, notes } = await report(
      Array.from({ length: MAX_EVENTS + 2 }, (_, index) => start(index + 1)).join('\n'),
    );
    expect([events.length, notes]).toEqual([MAX_EVENTS, [expect.stringContaining('its last 2 ')]]);
  });
});

describe('thread dumps', () => {
  const stuck = (pid, process) =>
    log(
      `----- pid ${pid} at 2025-03-14 09:26:53 -----`,
      `Cmd line: ${process}`,
      '"main" prio=5 tid=1 Blocked',
      `  at ${process}.Sync.onCreate(Sync.java:3)`,
      '  at android.app.ActivityThread.handleCreateService(ActivityThread.java:1)',
      '"worker" prio=5 tid=2 Waiting',
      `  at ${process}.Worker.run(Worker.java:3)`,
    );

  test('only the first process of an ANR is stuck, and nothing in a dump of healthy threads', async () => {
    const text = log(
      section('VM TRACES JUST NOW (/data/anr/now)', stuck(1, 'org.healthy')),
      section('VM TRACES AT LAST ANR (/data/anr/last)', stuck(2, 'com.example'), stuck(3, 'org.bystander')),
    );
    expect((await report(text)).failures).toMatchObject([
      { failure: 'service-anr', service: 'com.example.Sync', pid: 2 },
    ]);
  });

  test("an ANR's report and its trace are one failure", async () => {
    const text = log(
      system(1, 'ANR in com.example', 'PID: 2', 'Reason: executing service com.example/.Sync'),
      stuck(2, 'com.example'),
    );
    expect((await report(text)).failures).toMatchObject([{ line: 1, gravity: 'anr', package: 'com.example' }]);
  });
});

describe('a dump of services', () => {
  test.each([
    ['as printed', DUMP],
    ['with its indentation lost', DUMP.replace(/^ +/gm, '')],
  ])('says why each is alive, %s', async (_, text) => {
    expect((await report(text)).records).toMatchObject([
      {
        line: 3,
        service: 'com.example.Player',
        started: false,
        foreground: true,
        pid: 4242,
        why: 'It is held with BIND_AUTO_CREATE by org.car. It is in the foreground. Bound without BIND_AUTO_CREATE, which keeps nothing alive: org.watch.',
      },
      {
        line: 22,
        started: true,
        foreground: false,
        why: expect.stringMatching(/^It is not running: a restart is due in 2s5ms\. It was started/),
      },
    ]);
  });

  test('a record that is cut short gets no verdict', async () => {
    expect((await report('  * ServiceRecord{a1 u0 com.example/.Player}')).records[0].why).toContain('too little');
  });
});

test("in the editor the open app's timelines come first, and a failure's row leads to its explanation", async () => {
  const { apps } = openApp({ files: { 'Sync.kt': kotlinService('') } });
  const text = log(system(0, refusal('a.first')), STICKY_CRASH, DUMP);
  const { timelines, failures, ownPackages } = await openInApps([apps], { text }, { language: 'en' });
  expect([ownPackages, timelines.map(({ title }) => title)]).toEqual([
    ['com.example'],
    ['Player', 'Sync', 'Push', 'Push'],
  ]);
  const { rows } = timelines[1];
  expect(failures[rows.find(({ kind }) => kind === 'fault').failure].failure).toBe('null-intent');
  expect(rows.at(-1).state.record).toContainEqual(['lastStartId', '3']);
});
