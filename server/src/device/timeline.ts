// Each service's events and records, laid out for the run panel.
import type { Language, Localized } from '../base/text';
import { simpleName } from '../parsing/names';
import type { LogEventKind, LogRecord, ServiceRow, ServiceTimeline } from '../protocol/device';
import type { Row } from '../protocol/playback';
import type { SeenState } from '../protocol/timeline';
import type { SeenEvent } from './events/history';
import type { Reading } from './reading';
import { eventsOf } from './report';
import { millisecondsOf } from './text/formats';
import { hasFrame } from './text/frames';
import { keyOf, type ServiceName } from './text/names';

interface Story extends ServiceName {
  events: SeenEvent[];
  records: LogRecord[];
}

/** The index of the explanation of an event that is a failure. */
type FailureOf = (event: SeenEvent) => number | undefined;

const [APP, SYSTEM] = ['app.main', 'system'];
const MAX_ROWS = 1000;

/** Where each kind of event is drawn, and all that it proves about the service. */
const LOOKS: Record<LogEventKind, Pick<Row, 'kind' | 'lane' | 'from' | 'via'> & { state?: SeenState }> = {
  'process-started': { kind: 'hop', from: SYSTEM, lane: APP, via: 'process' },
  created: { kind: 'callback', lane: APP, state: { phase: 'created' } },
  'foreground-allowed': { kind: 'decision', lane: SYSTEM },
  foreground: { kind: 'decision', lane: SYSTEM, state: { phase: 'created', foreground: true } },
  'foreground-ended': { kind: 'decision', lane: SYSTEM, state: { foreground: false } },
  'timed-out': { kind: 'skip', lane: SYSTEM },
  destroyed: { kind: 'decision', lane: SYSTEM, state: { phase: 'destroyed' } },
  killed: { kind: 'skip', lane: APP },
  'restart-scheduled': { kind: 'decision', lane: SYSTEM, state: { phase: 'restarting' } },
  'restart-abandoned': { kind: 'skip', lane: SYSTEM, state: { phase: 'destroyed' } },
  'idle-stop': { kind: 'skip', lane: SYSTEM, state: { started: false } },
  refused: { kind: 'skip', lane: SYSTEM },
  anr: { kind: 'fault', lane: APP },
  crash: { kind: 'fault', lane: APP },
  warning: { kind: 'skip', lane: SYSTEM },
};

const NOT_ALL_IS_LOGGED: Localized = {
  en: 'A device does not log most starts, binds and callbacks, so more happened between these rows.',
  zh: '设备不会记录大多数启动、绑定和回调，因此这些行之间还发生过别的事。',
};

export function timelinesOf(reading: Reading, origin: string, failureOf: FailureOf): ServiceTimeline[] {
  return storiesIn(reading).map((story) => timelineOf(story, reading, origin, failureOf));
}

function storiesIn(reading: Reading): Story[] {
  const events = eventsOf(reading);
  const packages = new Map(
    [...events, ...reading.records].filter((each) => each.package).map((each) => [each.service, each.package]),
  );
  const stories = new Map<string, Story>();
  const storyOf = ({ package: stated, service }: ServiceName): Story => {
    // A trace may name a class and no package, which another line gives.
    const name = { package: stated ?? (service && packages.get(service)), service };
    if (!stories.has(keyOf(name))) stories.set(keyOf(name), { ...name, events: [], records: [] });
    return stories.get(keyOf(name))!;
  };
  for (const event of events) storyOf(event).events.push(event);
  for (const record of reading.records) storyOf(record).records.push(record);
  return [...stories.values()];
}

function timelineOf(story: Story, reading: Reading, origin: string, failureOf: FailureOf): ServiceTimeline {
  const { language } = reading;
  const { service, records } = story;
  const events = reading.isBugreport ? inOrderOfTime(story.events) : story.events;
  const shown = events.slice(-MAX_ROWS);
  const onlyTheLast = {
    en: `Only the last ${MAX_ROWS} of ${events.length} events are shown.`,
    zh: `共 ${events.length} 条事件，只显示最后 ${MAX_ROWS} 条。`,
  };
  const notes = [
    ...(events.length > 0 ? [NOT_ALL_IS_LOGGED] : []),
    ...(shown.length < events.length ? [onlyTheLast] : []),
  ];
  const app = story.package ?? 'app';
  return {
    package: story.package,
    service,
    title: service ? simpleName(service) : { en: `${app}, no service named`, zh: `${app}（未指明服务）` }[language],
    origin,
    summary: summaryOf(story, language),
    answer: records.at(-1)?.why,
    notes: notes.map((note) => note[language]),
    groups: [
      { id: 'app', name: app, lanes: [{ id: APP, name: { en: 'process', zh: '进程' }[language] }] },
      { id: 'system', name: 'system_server', lanes: [{ id: SYSTEM, name: 'ActivityManager' }] },
    ],
    rows: [
      ...shown.map((event) => rowOf(event, failureOf(event))),
      ...records.map((record) => recordRow(record, language)),
    ],
  };
}

/** A bugreport has one buffer after another. What has no time goes last. */
function inOrderOfTime(events: SeenEvent[]): SeenEvent[] {
  const timeOf = ({ time }: SeenEvent): number => millisecondsOf(time) ?? Number.MAX_SAFE_INTEGER;
  return events.toSorted((a, b) => timeOf(a) - timeOf(b));
}

function rowOf(
  { kind, label, reason, line, time, quote, tag, pid }: SeenEvent,
  failure: number | undefined,
): ServiceRow {
  const message = hasFrame(quote) ? undefined : `${tag ? `I/${tag}: ` : ''}${quote}`;
  const lane = kind === 'warning' && pid ? APP : LOOKS[kind].lane;
  return { ...LOOKS[kind], lane, label, why: reason, line, clock: time, quote, failure, message };
}

function recordRow(
  { line, user, why, started, foreground, clients, pid, fields }: LogRecord,
  language: Language,
): ServiceRow {
  const label = { en: 'ServiceRecord in the dump', zh: '转储中的 ServiceRecord' }[language];
  const bound = clients.length > 0;
  return {
    kind: 'decision',
    lane: SYSTEM,
    label: user ? `${label} (u${user})` : label,
    why,
    line,
    state: { ...(pid && { phase: 'created' }), started, bound, foreground, record: fields },
  };
}

const COUNTED: Partial<Record<LogEventKind, Localized>> = {
  crash: { en: 'crash', zh: '崩溃' },
  anr: { en: 'ANR', zh: 'ANR' },
  refused: { en: 'refused', zh: '被拒绝' },
  'idle-stop': { en: 'idle stop', zh: '空闲停止' },
  'timed-out': { en: 'timed out', zh: '超时' },
  killed: { en: 'process gone', zh: '进程死亡' },
  'restart-scheduled': { en: 'restart', zh: '重启' },
  foreground: { en: 'foreground', zh: '进入前台' },
  'foreground-allowed': { en: 'foreground allowed', zh: '获准进入前台' },
  'process-started': { en: 'process started', zh: '进程启动' },
  created: { en: 'created', zh: '创建' },
  warning: { en: 'warning', zh: '警告' },
};

function summaryOf({ events, records }: Story, language: Language): string {
  const counts = Object.entries(COUNTED).flatMap(([kind, word]) => {
    const count = events.filter((event) => event.kind === kind).length;
    return count > 0 ? [count > 1 ? `${word[language]} ×${count}` : word[language]] : [];
  });
  const dumped = records.slice(-1).map((record) => stateOf(record)[language]);
  return [...counts, ...dumped].join(language === 'en' ? ', ' : '，');
}

function stateOf({ pid, started, clients }: LogRecord): Localized {
  const isHeld = clients.some(({ holds }) => holds);
  if (!pid) return { en: 'now not running', zh: '当前未运行' };
  if (started && isHeld) return { en: 'now started and bound', zh: '当前已启动且被绑定' };
  if (started) return { en: 'now started', zh: '当前已启动' };
  return isHeld ? { en: 'now bound', zh: '当前被绑定' } : { en: 'now running', zh: '当前在运行' };
}
