import type { Language, Localized } from '../../base/text';
import { gapsFollowing, sentencesOf, withoutPackage, type Flow, type Gap, type Step } from '../flows';
import type { Diagram, Row } from '../playback';

export const THREAD_NAMES: Record<Step['thread'], Localized> = {
  caller: { en: 'caller', zh: '调用方线程' },
  worker: { en: 'worker', zh: '工作线程' },
  main: { en: 'main', zh: '主线程' },
  handler: { en: 'handler', zh: 'Handler' },
  binder: { en: 'binder', zh: 'binder' },
};

/** Binder threads face each other, so that arrows stay short. */
const THREAD_ORDER = {
  app: ['caller', 'worker', 'main', 'handler', 'binder'],
  system_server: ['binder', 'caller', 'handler', 'main', 'worker'],
} as const;

const SERVER_LANE = 'system.binder';
const SERVER_ABSENT: Localized = { en: 'source absent', zh: '缺少源码' };

const APP_CALLBACK = /^(Service|JobService|ServiceConnection|Application)#on|^IntentService#onHandleIntent/;

export function flowDiagram(flow: Flow, language: Language): Diagram {
  const gapsAfter = (id: number | null, lane: string): Row[] =>
    gapsFollowing(flow, id).flatMap((gap) => (gap.serverWork ? serverRows(flow, gap, language) : gapRow(gap, lane)));
  const rows = [
    ...gapsAfter(null, 'app.caller'),
    ...flow.steps.flatMap((step) => [
      ...(isOverload(flow, step) ? [] : [stepRow(flow, step, language)]),
      ...gapsAfter(step.id, laneOf(step)),
    ]),
  ];
  const groups = (['app', 'system_server'] as const).map((process) => ({
    id: groupOf(process),
    name: process,
    lanes: THREAD_ORDER[process]
      .map((thread) => ({ id: laneOf({ process, thread }), name: THREAD_NAMES[thread][language] }))
      .filter(({ id }) => rows.some(({ lane }) => lane === id)),
  }));
  return { groups: groups.filter(({ lanes }) => lanes.length > 0), rows };
}

/** What must be said wherever a flow is shown: where it comes from, and its caveats. */
export function flowNotices({ standIn, apiLevel, warnings }: Flow, language: Language): string[] {
  const origin = standIn
    ? {
        en: 'Traced in the stand-in framework, not in Android’s source.',
        zh: '追踪自替身框架，并非 Android 的真实源码。',
      }
    : apiLevel !== null && { en: `Traced in the source of API ${apiLevel}.`, zh: `追踪自 API ${apiLevel} 的源码。` };
  return [...(origin ? [origin[language]] : []), ...warnings];
}

const groupOf = (process: Step['process']): string => (process === 'app' ? 'app' : 'system');
const laneOf = ({ process, thread }: Pick<Step, 'process' | 'thread'>): string => `${groupOf(process)}.${thread}`;

/** A method that its namesake forwards to would only repeat the row above. */
function isOverload({ steps }: Flow, { parent, via, symbol }: Step): boolean {
  return via === 'call' && parent !== null && steps[parent]?.symbol === symbol;
}

function stepRow({ steps }: Flow, step: Step, language: Language): Row {
  const parent = step.parent === null ? undefined : steps[step.parent];
  const symbol = withoutPackage(step.symbol);
  const { file, line, column } = step.branch ?? step;
  const isCall = step.via === 'call' || step.via === 'dispatch';
  const kind =
    !parent && !step.resumed ? 'action' : APP_CALLBACK.test(symbol) && isCall ? 'callback' : isCall ? 'detail' : 'hop';
  const message = step.via === 'message' && step.channel ? ` (${step.channel.replace(/.*[.#]/, '')})` : '';
  return {
    kind,
    lane: laneOf(step),
    ...(step.resumed
      ? arrivalFromServer(step)
      : { from: parent && !isCall ? laneOf(parent) : undefined, via: step.via }),
    label: symbol + message,
    why: describeHop(step, parent && withoutPackage(parent.symbol))[language],
    symbol,
    place: { file, line, column },
    site: step.site,
  };
}

/** The system comes back to an app on a binder thread, or by starting its process. */
function arrivalFromServer({ thread }: Step): Pick<Row, 'from' | 'via'> {
  return { from: SERVER_LANE, via: thread === 'binder' ? 'binder' : 'process' };
}

function gapRow(gap: Gap, lane: string): Row {
  return { kind: 'gap', lane, label: gap.reason, why: sentencesOf(gap).join(' '), place: gap.site };
}

/** The call into system_server, if the app makes one, and a box for all that happens there. */
function serverRows({ steps }: Flow, gap: Gap, language: Language): Row[] {
  const box = { ...gapRow(gap, SERVER_LANE), label: SERVER_ABSENT[language] };
  const caller = steps[gap.after ?? -1];
  if (!caller) return [box];
  return [{ ...box, kind: 'hop', from: laneOf(caller), via: 'binder', label: 'Binder', why: gap.reason }, box];
}

/** How a step is reached, from the facts alone. */
export function describeHop({ via, symbol: full, channel = '', conditions, resumed }: Step, parent = ''): Localized {
  const symbol = withoutPackage(full);
  if (resumed)
    return { en: `After the gap, the flow resumes in ${symbol}.`, zh: `越过缺口后，流程从 ${symbol} 继续。` };
  const carrier = channel && ` (${channel})`;
  const how = {
    entry: { en: `The flow begins in ${symbol}.`, zh: `流程从 ${symbol} 开始。` },
    call: { en: `${parent} calls ${symbol}.`, zh: `${parent} 调用 ${symbol}。` },
    dispatch: { en: `${parent} makes a virtual call that runs ${symbol}.`, zh: `${parent} 经虚调用进入 ${symbol}。` },
    binder: {
      en: `${parent} makes a Binder call${carrier} that runs ${symbol}.`,
      zh: `${parent} 通过 Binder 调用${carrier}进入 ${symbol}。`,
    },
    message: {
      en: `${parent} sends a message${carrier} that ${symbol} takes.`,
      zh: `${parent} 发送消息${carrier}，由 ${symbol} 处理。`,
    },
    post: { en: `${parent} posts work that runs ${symbol}.`, zh: `${parent} 投递任务，随后执行 ${symbol}。` },
    process: {
      en: `${parent} starts a process, which runs ${symbol}.`,
      zh: `${parent} 启动新进程，从 ${symbol} 开始执行。`,
    },
  }[via];
  if (conditions.length === 0) return how;
  return { en: `${how.en} Taken when: ${conditions.join('; ')}`, zh: `${how.zh}条件：${conditions.join('；')}` };
}
