// Turns a run's events into the rows of a diagram, with the open release's own calls filled in between them.
import type { Language } from '../base/text';
import { captionFor, sentenceFor } from '../explain/reasons';
import { explanationOf } from '../explain/symbols';
import { describeHop, THREAD_NAMES } from '../protocol/diagram/flow-diagram';
import type { Step } from '../protocol/flows';
import type { AppCode, Diagram, Playback, RunRow } from '../protocol/playback';
import type { Run, RunEvent } from '../simulator/run';
import type { ProcessId } from '../simulator/scenario';
import { processesOf, type Scenario } from '../simulator/scenario';
import { methodName } from './code';
import { whatIsMissing } from './missing';
import type { Frame } from './stack';
import { isThrow, type Visit } from './walk';

const THREADS = ['worker', 'main', 'binder'] as const;

interface Context {
  app: AppCode;
  language: Language;
  source: Playback['source'];
  /** The level that was simulated. */
  api: number;
}

export interface Rows {
  rows: RunRow[];
  /** The index of each event's own row. */
  rowOfEvent: number[];
  /** The index of the row that shows a frame being entered. */
  rowOfFrame: Map<Frame, number>;
}

export function rowsOf({ events }: Run, visits: Visit[], context: Context): Rows {
  const made: Rows = { rows: [], rowOfEvent: [], rowOfFrame: new Map() };
  const add = (row: RunRow, frames: Frame[]): number => {
    for (const frame of frames) made.rowOfFrame.set(frame, made.rows.length);
    return made.rows.push(row) - 1;
  };
  for (const [index, event] of events.entries()) {
    const visit = visits[index]!;
    const { step, time } = event;
    const calls = withOverloadsTogether(visit.entered);
    const own = calls.at(-1)?.includes(visit.frame) ? calls.pop()! : [];
    const ownCall = calls[0]?.[0]!.role === 'step' ? calls.shift()! : [];
    const state = events[index - 1]?.state ?? 0;
    for (const frames of calls) {
      const forwarded = frames[0]!.symbol === frames[0]!.caller?.frame.symbol;
      if (forwarded) for (const frame of frames) made.rowOfFrame.set(frame, made.rows.length - 1);
      else add({ ...detailRow(frames, context.language), step, time, state }, frames);
    }

    const cause = event.cause === undefined ? undefined : made.rowOfEvent[event.cause];
    const row = { ...eventRow(event, visit, context), cause };
    const inFramework = placeIn(event, visit, own[0], context);
    const site = own[0]?.caller;
    if (site?.place && (event.kind === 'action' || event.reason.id === 'calledInCallback')) {
      made.rowOfEvent.push(add({ ...row, place: site.place }, ownCall));
      add({ ...enteringRow(event, visit.frame, context.language), ...inFramework }, own);
    } else {
      made.rowOfEvent.push(add({ ...row, ...inFramework }, [...ownCall, ...own]));
    }
  }
  return made;
}

/** An overload that forwards to its namesake is shown once. */
function withOverloadsTogether(frames: Frame[]): Frame[][] {
  const calls: Frame[][] = [];
  for (const frame of frames) {
    if (calls.at(-1)?.[0]!.symbol === frame.symbol) calls.at(-1)!.push(frame);
    else calls.push([frame]);
  }
  return calls;
}

function detailRow([frame]: Frame[], language: Language): Omit<RunRow, 'step' | 'time' | 'state'> {
  const { symbol, method, lane, via, channel, conditions = [], caller, entry } = frame!;
  const hop = { via, symbol, channel, conditions } as Step;
  const why = purposeOf(method?.symbol ?? symbol, language) ?? describeHop(hop, caller?.frame.symbol)[language];
  return { kind: 'detail', lane, label: symbol, why, symbol, place: entry, site: caller?.place, conditions };
}

/** The first sentence of a method's hover, which is all that there is time to read in passing. */
function purposeOf(symbol: string, language: Language): string | undefined {
  const [sentence] = explanationOf(symbol)?.[language].split(/(?<=\.) (?=[A-Z`])|(?<=。)/) ?? [];
  return sentence && `${methodName(symbol)}${language === 'zh' ? '：' : ': '}${sentence.replaceAll('`', '')}`;
}

function eventRow(event: RunEvent, { frame }: Visit, { language, app }: Context): RunRow {
  const { kind, step, time, state, lane, from, via, reason, method } = event;
  const label = via === 'binder' && method ? methodName(frame.symbol) : (event.label ?? captionFor(reason, language));
  const assumption = kind === 'fault' || isThrow(event) ? assumptionsBehind(label, app) : undefined;
  const why = sentenceFor(reason, language);
  return { kind, step, time, state, lane, from, via, label, why, reason: reason.id, assumption };
}

function enteringRow({ step, time, state, lane }: RunEvent, { symbol }: Frame, language: Language): RunRow {
  const why = {
    en: `The app's call enters the framework at ${symbol}.`,
    zh: `应用的调用从 ${symbol} 进入框架。`,
  }[language];
  return { kind: 'detail', step, time, state, lane, label: symbol, why };
}

/** `entered` is the frame that the row's own hop enters, if it makes one. */
function placeIn(event: RunEvent, visit: Visit, entered: Frame | undefined, context: Context): Partial<RunRow> {
  const { frame, place } = visit;
  if (!event.method && frame.role !== 'framework') return { place: frame.isOwn ? place : undefined };
  if (!event.method && event.kind !== 'fault' && !isThrow(event)) return {};
  const missing = whatIsMissing(visit, context.source, context.api)?.[context.language];
  const site = entered?.untraced ? undefined : entered?.caller?.place;
  return { symbol: frame.symbol, place, site, conditions: entered?.conditions, missing };
}

function assumptionsBehind(label: string, { facts = [] }: AppCode): string | undefined {
  const isAbout = (part: string): boolean => label.toLowerCase().includes(part.toLowerCase());
  const notes = facts.flatMap(({ unknown, note, underlies }) =>
    unknown && note && underlies?.some(isAbout) ? [note] : [],
  );
  return notes.join(' ') || undefined;
}

/** Clients on the left and a remote service on the right, with binder threads facing the system. */
export function groupsOf(scenario: Scenario, rows: RunRow[], language: Language): Diagram['groups'] {
  const used = new Set<string>(rows.map(({ lane }) => lane));
  const group = ({ id, name }: { id: ProcessId; name: string }): Diagram['groups'][number] => {
    const threads = id === 'remote' ? THREADS.toReversed() : THREADS;
    const lanes = threads
      .filter((thread) => thread !== 'worker' || used.has(`${id}.worker`))
      .map((thread) => ({ id: `${id}.${thread}`, name: THREAD_NAMES[thread][language] }));
    return { id, name, lanes };
  };
  const shown = processesOf(scenario).filter(({ id }) => id === 'app' || id === 'remote' || used.has(`${id}.main`));
  return [
    ...shown.filter(({ id }) => id !== 'remote').map(group),
    { id: 'system', name: 'system_server', lanes: [{ id: 'system', name: 'ActiveServices' }] },
    ...shown.filter(({ id }) => id === 'remote').map(group),
  ];
}
