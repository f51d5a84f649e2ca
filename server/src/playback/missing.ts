// What to say of an event that does not open the statement that makes it.
import type { Localized } from '../base/text';
import type { Playback } from '../protocol/playback';
import type { Visit } from './walk';

export function whatIsMissing(visit: Visit, source: Playback['source'], api: number): Localized | undefined {
  const { apiLevel, standIn } = source;
  const lack = lackOf(visit, standIn);
  if (!lack || standIn || apiLevel === null || apiLevel === api) return lack;
  return {
    en: `${lack.en} The sources are API ${apiLevel}, and the run is on API ${api}.`,
    zh: `${lack.zh}源码是 API ${apiLevel}，而模拟的是 API ${api}。`,
  };
}

function lackOf(
  { frame: { symbol }, place, lacksStatement, lacksThrower }: Visit,
  standIn: boolean,
): Localized | undefined {
  if (!place) {
    return standIn
      ? { en: `The stand-in framework has no ${symbol}.`, zh: `替身框架中没有 ${symbol}。` }
      : { en: `${symbol} is not in the open sources.`, zh: `当前源码中没有 ${symbol}。` };
  }
  if (lacksThrower) {
    return {
      en: 'What throws it was not found in the open sources, so this opens the call that it comes out of.',
      zh: '当前源码中没有找到抛出它的语句，因此定位到收到该异常的调用。',
    };
  }
  if (!lacksStatement) return undefined;
  return standIn
    ? { en: `The stand-in's ${symbol} leaves this out.`, zh: `替身框架的 ${symbol} 省略了这一步。` }
    : {
        en: `No statement for this was found in the open sources, so ${symbol} opens at its start.`,
        zh: `当前源码中没有找到对应的语句，因此定位到 ${symbol} 的开头。`,
      };
}
