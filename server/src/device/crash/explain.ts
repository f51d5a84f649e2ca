// Names the service failure in a stack trace or a piece of logcat.
import { InputError } from '../../base/errors';
import { unique } from '../../base/memo';
import type { Language } from '../../base/text';
import { newerTargetNote } from '../../explain/levels';
import { simpleName } from '../../parsing/names';
import type { CrashExplanation } from '../../protocol/app';
import { NEWEST_API } from '../../simulator/releases';
import { MAX_FILE_BYTES } from '../../sources/decode';
import { CALL_FAILURES } from './calls';
import type { Failure } from './failure';
import { FOREGROUND_FAILURES } from './foreground';
import { LIFECYCLE_FAILURES } from './lifecycle';
import { Log } from './log';

export const FAILURES = [...FOREGROUND_FAILURES, ...CALL_FAILURES, ...LIFECYCLE_FAILURES];

/** Every main-thread trace ends in these, so they say nothing of where it failed. */
const COMMON_FRAME = /#(handleMessage|dispatchMessage|main|run|loop)$/;
const MAX_FRAMES_TRIED = 30;
const EXCEPTION = /\b[A-Z]\w{0,100}(Exception|Error)\b/;

export function explainCrash(text: string, language: Language): CrashExplanation {
  if (text.length > MAX_FILE_BYTES) {
    const limit = MAX_FILE_BYTES >> 20;
    throw new InputError({
      en: `The text is longer than the limit of ${limit} MB.`,
      zh: `文本超过了 ${limit} MB 的上限。`,
    });
  }
  // A long log may hold several crashes. What comes before the first is looked at last.
  const [before = '', ...crashes] = `\n${text}`.split(/(?=FATAL EXCEPTION|Fatal Exception)/);
  for (const log of [...crashes, before].map((part) => new Log(part))) {
    const failure = FAILURES.find((each) => fits(each, log));
    if (failure) return explanationOf(failure, log, language);
  }
  const thrown = EXCEPTION.exec(text)?.[0];
  const cause = thrown
    ? {
        en: `It shows ${thrown}, but nothing in it points to starting, binding or running a service.`,
        zh: `其中有 ${thrown}，但没有任何迹象指向服务的启动、绑定或运行。`,
      }
    : {
        en: 'It holds no stack trace, and no message from the system about a service.',
        zh: '其中没有堆栈，也没有系统关于服务的消息。',
      };
  return {
    failure: null,
    title: { en: 'This is not a service failure', zh: '这不是服务故障' }[language],
    cause: cause[language],
  };
}

function fits({ message, thrown, isMeant }: Failure, log: Log): boolean {
  return Boolean(
    (message && log.says(message)) || (thrown && log.says(thrown[0]) && log.passesThrough(thrown[1])) || isMeant?.(log),
  );
}

function explanationOf(failure: Failure, log: Log, language: Language): CrashExplanation {
  const { id, title, cause, fix, rule, flow, message } = failure;
  const { service, ownFrame, targetSdk = 0 } = log;
  const frames = log.frames.map(({ symbol }) => symbol).filter((symbol) => !COMMON_FRAME.test(symbol));
  // The app's own callback stands in the flow as the framework's declaration of it.
  const inFlow = unique(
    frames.map((symbol) => symbol.replace(/^.*(#on(StartCommand|Bind|Unbind|HandleIntent|ServiceConnected))$/, '$1')),
  );
  const run = failure.run?.(log);
  return {
    failure: id,
    title: title[language],
    cause: cause[language],
    fix: fix[language],
    evidence: (message && log.lineWith(message)) ?? log.lineWith(EXCEPTION),
    service,
    rule,
    flow: {
      name: typeof flow === 'string' ? flow : flow(log),
      at: [...failure.at, ...inFlow.slice(0, MAX_FRAMES_TRIED)],
    },
    frame: ownFrame,
    levelNote: newerTargetNote(targetSdk)?.[language],
    scenario: run && {
      version: 1,
      title: title[language],
      answer: cause[language],
      ...run,
      // A lower target could turn off the very rule that the run is to show.
      ...(targetSdk >= (run.api ?? NEWEST_API) && { targetSdk }),
      service: { ...run.service, ...(service && { name: simpleName(service).slice(0, 200) || undefined }) },
    },
  };
}
