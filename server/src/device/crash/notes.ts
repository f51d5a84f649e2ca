// What an explanation adds from the rest of the log, and what it says that it does not know.
import type { Localized } from '../../base/text';
import { noticeIn } from '../events/notices';
import type { Finding } from '../findings';
import type { Reading, Unexplained } from '../reading';
import { Trace } from '../text/trace';
import { wordsOf } from './catalog';
import { isRestart } from './failure';
import { libraryNote } from './libraries';
import { isOnlyFrames } from './lifecycle';

const MAX_NAMED = 3;

export function notesOn(finding: Finding, trace: Trace): Localized[] {
  const { failure, gravity, caller, owner } = finding;
  const { thrown } = failure;
  const isKnownByFrames = thrown !== undefined && !wordsOf(failure, trace) && trace.passesThrough(thrown[1]);
  const adviceCoversRestart = ['null-intent', 'callback-threw', 'start-foreground-in-background'].includes(failure.id);
  const isAnr = failure.id === 'service-anr';
  return [
    isKnownByFrames && KNOWN_BY_FRAMES,
    isAnr && trace.frames.length > 0 && isOnlyFrames(trace) && ONLY_FRAMES,
    isAnr && trace.frames.length === 0 && finding.echoes.length === 0 && NO_STACK,
    isAnr && trace.kind === 'thread' && !wordsOf(failure, new Trace(finding.passage)) && NO_REASON,
    isRestart(trace) && !adviceCoversRestart && ON_RESTART,
    gravity === 'warning' && failure.event === 'refused' && ONLY_REFUSED,
    gravity === 'exception' && !trace.mayBeUncaught && LOGGED_BY_APP,
    caller !== undefined && caller !== owner && { en: `The caller was ${caller}.`, zh: `调用方是 ${caller}。` },
    failure.id === 'killed-and-restarted' && deathBefore(finding),
    libraryNote(finding),
  ].filter((note) => typeof note === 'object');
}

function deathBefore({ echoes }: Finding): Localized {
  const noticed = echoes.map((echo) => noticeIn(new Trace(echo))).find((each) => each?.notice.kind === 'killed');
  if (noticed) return noticed.notice.words(noticed.fields).reason;
  return { en: 'The log does not show the death itself.', zh: '日志中没有进程死亡本身的记录。' };
}

/** A crash that is no service's must not go unmentioned beside a mere warning. */
export function notesOnTheRest({ unexplained, language, notes }: Reading): string[] {
  const fatal = unexplained.filter(({ gravity }) => gravity === 'crash' || gravity === 'anr');
  if (fatal.length === 0) return notes;
  const more = fatal.length > MAX_NAMED ? [`+${fatal.length - MAX_NAMED}`] : [];
  const named = [...fatal.slice(0, MAX_NAMED).map((each) => describe(each)[language]), ...more];
  const note = {
    en: `Crashes and ANRs in the log that are no known failure of a service: ${named.join('; ')}.`,
    zh: `日志中不属于已知服务故障的崩溃和 ANR：${named.join('；')}。`,
  };
  return [note[language], ...notes];
}

function describe({ gravity, exception = '?', process, line }: Unexplained): Localized {
  const what = gravity === 'anr' ? 'ANR' : exception;
  return {
    en: `${what}${process ? ` in ${process}` : ''} at line ${line}`,
    zh: `第 ${line} 行${process ? ` ${process} ` : ''}的 ${what}`,
  };
}

const KNOWN_BY_FRAMES = {
  en: 'The usual message is missing, so this is named from the exception and its frames alone.',
  zh: '文本中没有常见的那条消息，这个结论只依据异常类型和栈帧。',
};
const ONLY_FRAMES = {
  en: "The text has frames and no exception, so it is read as an ANR's. If it is a crash, include its first line.",
  zh: '文本只有栈帧而没有异常，因此按 ANR 来解读。如果这是一次崩溃，请把它的第一行也包含进来。',
};
const NO_REASON = {
  en: "This is read from the main thread's stack, which was in a service callback. The ANR's own reason is not in the text.",
  zh: '这个结论来自主线程的堆栈：它当时正处于服务回调中。文本中没有 ANR 本身的原因。',
};
const NO_STACK = {
  en: "The text does not show what the main thread was doing. The ANR's trace, in a bugreport, does.",
  zh: '文本没有显示主线程当时在做什么，bugreport 中的 ANR 堆栈里才有。',
};
const ON_RESTART = {
  en: '"with null" means that the system was restarting this sticky service, perhaps with the app in the background.',
  zh: '“with null” 表示系统当时正在重启这个粘性服务，应用可能处于后台。',
};
const ONLY_REFUSED = {
  en: "This line is the system's refusal, and not a crash.",
  zh: '这一行是系统的拒绝记录，并不是崩溃。',
};
const LOGGED_BY_APP = {
  en: 'The app logged this exception itself, so it has most likely caught it.',
  zh: '这个异常是应用自己记录的，很可能已被捕获。',
};
