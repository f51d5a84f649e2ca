// Explains the gravest service failure of a log, and lists the others.
import { unique } from '../../base/memo';
import type { Localized } from '../../base/text';
import { newerTargetNote } from '../../explain/levels';
import type { CrashExplanation, FailureSummary } from '../../protocol/device';
import { gravestFirst, type Finding } from '../findings';
import type { LogInput } from '../input/open';
import { readLog, type Reading, type ReadOptions } from '../reading';
import { hasFrame } from '../text/frames';
import { EXCEPTION } from '../text/passages';
import { Trace } from '../text/trace';
import { wordsOf } from './catalog';
import type { Advice, Failure } from './failure';
import { libraryFix } from './libraries';
import { notesOn, notesOnTheRest } from './notes';
import { reproduce } from './reproduce';

/** The times that one service failed in one way, gravest first. */
export type Repeats = [Finding, ...Finding[]];

/** Every main-thread trace ends in these, so they say nothing of where it failed. */
const COMMON_FRAME = /#(handleMessage|dispatchMessage|main|run|loop)$/;
const APP_CALLBACK = /#on(StartCommand|Bind|Unbind|HandleIntent|ServiceConnected)$/;
const MAX_FRAMES_TRIED = 30;
const FRAMES_SHOWN = 6;
const MAX_EXCERPT_LINES = 40;
const MAX_EXCERPT_WIDTH = 1000;

export async function explainCrash(input: LogInput, options: ReadOptions): Promise<CrashExplanation> {
  const reading = await readLog(input, options);
  return explainFirst(repeatsIn(reading), reading, options.package);
}

export function explainFirst([first, ...others]: Repeats[], reading: Reading, wanted?: string): CrashExplanation {
  if (!first) return withoutFailure(reading, wanted);
  const explanation = explanationOf(first, reading);
  return {
    ...explanation,
    notes: [...(explanation.notes ?? []), ...notesOnTheRest(reading)],
    others: others.map((repeats) => summaryOf(repeats, reading)),
  };
}

export function repeatsIn({ findings }: Reading): Repeats[] {
  const groups = new Map<string, Repeats>();
  for (const finding of findings.toSorted(gravestFirst)) {
    const key = `${finding.failure.id} ${finding.package} ${finding.service}`;
    const group = groups.get(key);
    if (group) group.push(finding);
    else groups.set(key, [finding]);
  }
  return [...groups.values()];
}

/** A refusal and the crash that it causes are one time, so only the gravest are counted. */
export function summaryOf(repeats: Repeats, { language }: Reading): FailureSummary {
  const [{ failure, gravity, package: app, service, line, time, pid }] = repeats;
  const count = repeats.filter((each) => each.gravity === gravity).length;
  return {
    failure: failure.id,
    title: failure.title[language],
    gravity,
    package: app,
    service,
    line,
    time,
    pid,
    count,
  };
}

export function adviceOn(finding: Finding, trace: Trace): Advice {
  const { failure } = finding;
  const { cause = failure.cause, fix = failure.fix } = failure.adviceFor?.(trace) ?? {};
  return { cause, fix: libraryFix(finding, trace) ?? fix };
}

export function explanationOf(repeats: Repeats, reading: Reading): CrashExplanation {
  const [finding] = repeats;
  const { failure } = finding;
  const { language } = reading;
  const told = new Trace(finding.passage);
  const tellings = [told, ...finding.echoes.map((echo) => new Trace(echo))];
  const trace = tellings.find(({ frames }) => frames.length > 0) ?? told;
  const targetSdk = tellings.find((each) => each.targetSdk)?.targetSdk;
  const { cause, fix } = adviceOn(finding, trace);
  const { scenario, seen } = reproduce(finding, trace, { api: reading.apiLevel, targetSdk });
  const flow = typeof failure.flow === 'function' ? failure.flow(trace) : failure.flow;
  return {
    ...summaryOf(repeats, reading),
    cause: cause[language],
    fix: fix[language],
    evidence: evidenceIn(told, failure),
    excerpt: tellings.flatMap(excerptOf).sort((a, b) => a.line - b.line),
    notes: notesOn(finding, trace).map((note) => note[language]),
    rule: failure.rule,
    flow: flow && { name: flow, at: [...(failure.at ?? []), ...methodsInFlow(trace)] },
    frame: trace.ownFrame,
    levelNote: newerTargetNote(targetSdk)?.[language],
    scenario: scenario && { ...scenario, title: failure.title[language], answer: cause[language] },
    seen,
  };
}

/** The failure's own words, or else the exception, or else the frame of the callback. */
export function evidenceIn(trace: Trace, failure: Failure): string | undefined {
  const signs = [wordsOf(failure, trace), EXCEPTION, /\.handle\w*Service/, /\S/];
  return trace.quote(signs.find((sign) => sign && trace.says(sign)) ?? EXCEPTION);
}

/** The app's own callback stands in a flow as the framework's declaration of it. */
function methodsInFlow({ frames }: Trace): string[] {
  const telling = frames.map(({ symbol }) => symbol).filter((symbol) => !COMMON_FRAME.test(symbol));
  return unique(telling.map((symbol) => APP_CALLBACK.exec(symbol)?.[0] ?? symbol)).slice(0, MAX_FRAMES_TRIED);
}

/** Each message, with the first frames below it and the first that is the app's. */
function excerptOf({ passage, ownFrame }: Trace): NonNullable<CrashExplanation['excerpt']> {
  const ownSource = ownFrame && `.${ownFrame.symbol.split('#')[1]}`;
  let framesInARow = 0;
  const telling = passage.lines.filter(({ text }) => {
    if (/^\s*(\||- |native:|kernel:)/.test(text)) return false;
    framesInARow = hasFrame(text) ? framesInARow + 1 : 0;
    return framesInARow <= FRAMES_SHOWN || (ownSource !== undefined && text.includes(ownSource));
  });
  return telling
    .slice(0, MAX_EXCERPT_LINES)
    .map(({ line, text }) => ({ line, text: text.slice(0, MAX_EXCERPT_WIDTH) }));
}

function withoutFailure(reading: Reading, wanted: string | undefined): CrashExplanation {
  const { language, unexplained, notes } = reading;
  const isOnlyOne = unexplained.length <= 1;
  const { title, cause } = whyNoFailure(reading, wanted);
  const said = isOnlyOne ? notes : notesOnTheRest(reading);
  return { failure: null, title: title[language], cause: cause[language], ...(said.length > 0 && { notes: said }) };
}

function whyNoFailure(reading: Reading, wanted: string | undefined): { title: Localized; cause: Localized } {
  const { unexplained, otherPackages, records } = reading;
  const ofCall = unexplained.find(({ call }) => call);
  if (ofCall) {
    const { exception, call, line } = ofCall;
    return {
      title: {
        en: 'A call on a service failed for a reason that is not known here',
        zh: '服务调用失败，原因不在已知之列',
      },
      cause: {
        en: `${call} threw ${exception} at line ${line}, with no message that ServiceFlow knows.`,
        zh: `第 ${line} 行的 ${call} 抛出了 ${exception}，但 ServiceFlow 不认识它的消息。`,
      },
    };
  }
  if (wanted && otherPackages.length > 0) {
    return {
      title: { en: `No service failure of ${wanted} is in this log`, zh: `日志中没有 ${wanted} 的服务故障` },
      cause: { en: `It has some of ${otherPackages.join(', ')}.`, zh: `有服务故障的是 ${otherPackages.join('、')}。` },
    };
  }
  const title = { en: 'This is not a service failure', zh: '这不是服务故障' };
  const shown =
    unexplained.find(({ gravity }) => gravity !== 'exception') ??
    unexplained.find(({ exception }) => exception) ??
    unexplained[0];
  if (shown) {
    const name = shown.gravity === 'anr' ? 'ANR' : shown.exception;
    const cause = {
      en: `It shows ${name === 'ANR' ? 'an ANR' : (name ?? 'a stack trace')}, but nothing in it points to starting, binding or running a service.`,
      zh: `其中有${name ? ` ${name}` : '堆栈'}，但没有任何迹象指向服务的启动、绑定或运行。`,
    };
    return { title, cause };
  }
  if (records.length + reading.events.length > 0) {
    const cause = {
      en: 'It speaks of services, and of no failure. Open Device Log, or `serviceflow log`, shows what it says.',
      zh: '其中提到了服务，但没有故障。可用“打开设备日志”或 `serviceflow log` 查看。',
    };
    return { title, cause };
  }
  const cause = {
    en: 'No stack trace was found in it, and no message from the system about a service.',
    zh: '其中没有找到堆栈，也没有系统关于服务的消息。',
  };
  return { title, cause };
}
