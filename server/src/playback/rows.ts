// Turns a run's events into the rows of a diagram, with the open release's own calls filled in between them.
import type { Language } from '../base/text';
import { captionFor, sentenceFor } from '../explain/reasons';
import { explanationOf } from '../explain/symbols';
import { describeHop, THREAD_NAMES } from '../protocol/diagram/flow-diagram';
import { withoutPackage, type Place, type Step } from '../protocol/flows';
import type { AppCode, Diagram, RunRow } from '../protocol/playback';
import { processName } from '../simulator/model/world';
import type { Lane, ProcessId, Run, RunEvent } from '../simulator/run';
import type { Action, Scenario } from '../simulator/scenario';
import { placeOf, type Approach, type Tie, type Ties } from './ties';

interface Context {
  ties: Ties;
  app: AppCode;
  language: Language;
  standIn: boolean;
}

const NO_APPROACH: Approach = { hops: [] };
/** Deeper than any real chain of calls; it bounds the work when one call causes thousands of events. */
const REMEMBERED_METHODS = 32;

export function rowsOf({ events }: Run, context: Context): RunRow[] {
  const { ties, language } = context;
  const rows: RunRow[] = [];
  /** The methods that each thread has entered since its latest call or message began. */
  const entered = new Map<Lane, string[]>();
  const enter = (lane: Lane, symbol: string): void =>
    void entered.set(lane, [...(entered.get(lane) ?? []), symbol].slice(-REMEMBERED_METHODS));

  events.forEach((event, index) => {
    const { kind, step, time, lane, from = lane } = event;
    if (time !== events[index - 1]?.time) entered.clear();
    const tie = ties.of(event);
    const { hops, site } = tie ? approach(event, tie, entered.get(from) ?? [], events, ties) : NO_APPROACH;
    const onTheWay = { kind: 'detail', lane: from, step, time, state: events[index - 1]?.state ?? 0 } as const;
    for (const { step: hop, caller } of hops) {
      const symbol = withoutPackage(hop.symbol);
      const why = purposeOf(hop, language) ?? describeHop(hop, caller)[language];
      rows.push({ ...onTheWay, label: symbol, why, symbol, place: placeOf(hop), site: hop.site });
      enter(from, symbol);
    }
    rows.push(...eventRows(event, tie, site, context));
    if (kind === 'hop' || kind === 'action') entered.delete(lane);
    if (tie) enter(lane, tie.symbol);
  });
  return rows;
}

/** The first sentence of a method's hover, which is all that there is time to read in passing. */
function purposeOf({ symbol }: Step, language: Language): string | undefined {
  const [sentence] = explanationOf(symbol)?.[language].split(/(?<=\.) (?=[A-Z`])|(?<=。)/) ?? [];
  return sentence && `${methodName(symbol)}${language === 'zh' ? '：' : ': '}${sentence.replaceAll('`', '')}`;
}

function approach(event: RunEvent, tie: Tie, entered: string[], events: RunEvent[], ties: Ties): Approach {
  const { kind, via, from, cause } = event;
  if (kind === 'action' || kind === 'call' || kind === 'fault') return NO_APPROACH;
  // The system calls out from the method that has just decided to.
  if (from === 'system') return ties.approach(tie, entered.slice(-1));
  const waitedInQueue = via === 'message' || via === 'post' || entered.length === 0;
  if (!waitedInQueue) return entered.at(-1) === tie.symbol ? NO_APPROACH : ties.approach(tie, entered);
  const sender = cause === undefined ? undefined : ties.of(events[cause]!);
  return sender ? ties.approach(tie, [sender.symbol]) : NO_APPROACH;
}

function eventRows(event: RunEvent, tie: Tie | undefined, site: Place | undefined, context: Context): RunRow[] {
  const { kind, step, time, state, lane, from, via, reason } = event;
  const { language } = context;
  const label = via === 'binder' && tie ? methodName(tie.symbol) : (event.label ?? captionFor(reason, language));
  const row = { kind, step, time, state, lane, from, via, label, why: sentenceFor(reason, language) };
  const place = context.ties.statementOf(event) ?? tie?.place;
  const inFramework = tie && {
    symbol: tie.symbol,
    place,
    site,
    missing: place ? undefined : missing(tie.symbol, context),
  };
  const own = ownPlace(event, context.app);
  if (!own) return [{ ...row, ...inFramework }];
  if (kind === 'callback' || !tie) return [{ ...row, symbol: tie?.symbol, place: own, site }];
  const why = {
    en: `The app's call enters the framework at ${tie.symbol}.`,
    zh: `应用的调用从 ${tie.symbol} 进入框架。`,
  }[language];
  return [
    { ...row, place: own },
    { ...row, ...inFramework, kind: 'detail', label: tie.symbol, why, site: own },
  ];
}

/** Where the user's own code makes this call or takes this callback. */
function ownPlace({ kind, method = '', reason }: RunEvent, { callbacks, calls }: AppCode): Place | undefined {
  if (kind === 'callback') return callbacks?.[methodName(method)];
  if (kind === 'action') return calls?.[reason.id as Action];
  if (reason.id === 'nullIntentUsed') return callbacks?.onStartCommand;
  if (reason.id === 'proxyCast') return callbacks?.onServiceConnected;
  return reason.id === 'calledInCallback' ? calls?.[methodName(method) as Action] : undefined;
}

function missing(symbol: string, { language, standIn }: Context): string {
  const texts = standIn
    ? { en: `The stand-in framework has no ${symbol}.`, zh: `替身框架中没有 ${symbol}。` }
    : { en: `${symbol} is not in the open sources.`, zh: `当前源码中没有 ${symbol}。` };
  return texts[language];
}

function methodName(symbol: string): string {
  return symbol.slice(symbol.indexOf('#') + 1);
}

/** Clients on the left and a remote service on the right, with binder threads facing the system. */
export function groupsOf({ service }: Scenario, rows: RunRow[], language: Language): Diagram['groups'] {
  const used = new Set(rows.map(({ lane }) => lane));
  const group = (id: ProcessId, ...threads: ('main' | 'binder' | 'worker')[]): Diagram['groups'][number] => ({
    id,
    name: processName(id, service?.process),
    lanes: threads
      .filter((thread) => thread !== 'worker' || used.has(`${id}.worker`))
      .map((thread) => ({ id: `${id}.${thread}`, name: THREAD_NAMES[thread][language] })),
  });
  return [
    ...(used.has('other.main') ? [group('other', 'main', 'binder')] : []),
    group('app', 'worker', 'main', 'binder'),
    { id: 'system', name: 'system_server', lanes: [{ id: 'system', name: 'ActiveServices' }] },
    ...(service?.process === undefined ? [] : [group('remote', 'binder', 'main', 'worker')]),
  ];
}
