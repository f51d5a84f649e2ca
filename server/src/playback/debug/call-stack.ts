// A stack as the debugger lists it: its frames, with a line between two wherever a device's own stack would end.
import type { Language, Localized } from '../../base/text';
import type { Place } from '../../protocol/flows';
import type { Lane } from '../../simulator/run';
import { duration } from '../../simulator/time';
import { methodName } from '../code';
import { stackOf, type Frame, type Spot } from '../stack';
import type { Script } from './script';
import { placeOf } from './stops';

export interface StackLine {
  name: string;
  place?: Place;
  /** Set on a line that is no frame, but says how the frame above it was reached. */
  isBoundary?: boolean;
}

interface Context {
  script: Script;
  language: Language;
  nameOf: (lane: Lane) => string;
}

const ABSENT: Localized = { en: ' (not in the open sources)', zh: '（不在当前源码中）' };

const isAbsent = ({ role, entry }: Frame): boolean => role !== 'step' && !entry;

export function* linesOf(top: Spot, context: Context): Generator<StackLine> {
  let isInAbsent = false;
  for (const spot of stackOf(top)) {
    const { frame } = spot;
    const name = nameOf(frame, context);
    // How methods that the sources lack call one another is not known, so only the innermost is listed.
    if (!isAbsent(frame)) yield { name, place: placeOf(spot, context.script) };
    else if (!isInAbsent) yield { name: name + ABSENT[context.language] };
    isInAbsent = isAbsent(frame) && frame.caller !== undefined && isAbsent(frame.caller.frame);
    if (isInAbsent) continue;
    const boundary = frame.caller && boundaryOf(frame, frame.caller.frame, context);
    if (boundary) yield { name: boundary[context.language], isBoundary: true };
  }
}

/** The file's name stands beside it, so only an inner class is worth its room. */
function nameOf({ role, symbol, step, isOwn }: Frame, { script }: Context): string {
  if (role === 'step') return symbol || script.scenario.steps[step]!.do;
  const inner = isOwn ? undefined : /\.([^.#]+)#/.exec(symbol)?.[1];
  return inner ? `${inner}.${methodName(symbol)}` : methodName(symbol);
}

function boundaryOf(frame: Frame, caller: Frame, { nameOf }: Context): Localized | undefined {
  const { via, channel = '', deferred, untraced, symbol, time, lane } = frame;
  const from = nameOf(caller.lane);
  if (deferred && time > caller.time && lane === 'system') {
    const [en, zh] = (['en', 'zh'] as const).map((language) => duration(time - caller.time, language));
    return { en: `${en} later, by a timer`, zh: `${zh}后由定时器触发` };
  }
  if (methodName(symbol) === 'binderDied') return { en: 'The process died', zh: '进程死亡' };
  const gap = untraced ? { en: ', by calls not traced', zh: '（中间的调用未追踪）' } : { en: '', zh: '' };
  switch (via) {
    case 'binder':
      return { en: `Binder call from ${from}${gap.en}`, zh: `来自 ${from} 的 Binder 调用${gap.zh}` };
    case 'message':
      return { en: `Message ${channel && `${channel} `}from ${from}`, zh: `来自 ${from} 的消息 ${channel}`.trim() };
    case 'post':
      return { en: `Posted from ${from}${gap.en}`, zh: `由 ${from} 投递${gap.zh}` };
    case 'process':
      return { en: `New process, started by ${from}${gap.en}`, zh: `由 ${from} 启动的新进程${gap.zh}` };
    default:
      return untraced ? { en: 'Afterwards, by a way not traced', zh: '随后发生（途径未追踪）' } : undefined;
  }
}
