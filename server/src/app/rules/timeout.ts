// The time limits that come with some foreground types.
import { typesIn } from '../../simulator/foreground-types';
import { HOUR, MINUTE, SECOND } from '../../simulator/time';
import type { Event } from '../interpreter/events';
import { callsAmong } from '../services/calls';
import type { Survey } from '../services/survey';
import type { Promotion } from '../services/foreground';
import { promoting, promotions } from './foreground-types';
import { targets, type Mistake, type Rule } from './rule';

export const unhandledTimeout: Rule = {
  summary: {
    en: 'A foreground service with a time limit does not stop in onTimeout.',
    zh: '有时间限制的前台服务没有在 onTimeout 中停止。',
  },
  *check(survey) {
    for (const promotion of promotions(survey).filter(({ service }) => service.isFullyKnown)) {
      const types = typesIn(promotion.types?.join('|'));
      const limited = targets(survey, 35) ? types.find(isLimitedDaily) : undefined;
      const type = types[0] === 'shortService' ? types[0] : limited;
      yield type ? timeoutMistake(survey, promotion, type) : earlyWarning(survey, promotion, types);
    }
  },
};

/** A service that handles the timeout of a shortService, though its type's limit will come to the other overload. */
function earlyWarning(survey: Survey, promotion: Promotion, types: string[]): Mistake | undefined {
  const { service } = promotion;
  const limited = types.find(isLimitedDaily);
  const wrongOverload = service.callback('onTimeout', 1);
  if (!limited || !wrongOverload || service.callback('onTimeout', 2)) return undefined;
  const mistake = timeoutMistake(survey, promotion, limited);
  if (!mistake) return undefined;
  return {
    ...mistake,
    severity: 'hint',
    message: {
      en: `${service.name} overrides only onTimeout(startId), which is for shortService. Once the app targets 35, the time limit of ${limited} calls onTimeout(startId, fgsType), and a service that does not stop then crashes the app. Override that one too.`,
      zh: `${service.name} 只重写了 onTimeout(startId)，它仅用于 shortService。目标版本升到 35 后，${limited} 的时间限制会调用 onTimeout(startId, fgsType)，届时不停止就会让应用崩溃。请同时重写后者。`,
    },
    demo: { ...mistake.demo!, targetSdk: 35 },
  };
}

const isLimitedDaily = (type: string): boolean => type === 'dataSync' || type === 'mediaProcessing';

function timeoutMistake(survey: Survey, promotion: Promotion, type: string): Mistake | undefined {
  const { service } = promotion;
  const isShort = type === 'shortService';
  const arities = isShort ? [1, 2] : [2];
  const stopsIn = (events: Event[]): boolean =>
    events.some(({ name }) => /(stopSelf|stopSelfResult|stopForeground|killProcess|exit|exitProcess)$/.test(name)) ||
    callsAmong(survey.app, events).some(({ kind }) => kind === 'stopService');
  const endsAtOnce = stopsIn(service.interpret('onStartCommand')?.events.filter(({ doubt }) => doubt === 0) ?? []);
  if (endsAtOnce) return undefined;
  const handlers = arities.flatMap((arity) => service.interpret('onTimeout', undefined, arity) ?? []);
  // Cancelling a job or interrupting a thread may be how it gets to its stopSelf.
  const stopsIndirectly = (events: Event[]): boolean =>
    stopsIn(service.events) &&
    events.some(({ name }) => /^(cancel|interrupt|shutdown|quit|send|post|emit|try[A-Z])/.test(name));
  if (handlers.some(({ events, incomplete }) => incomplete || stopsIn(events) || stopsIndirectly(events)))
    return undefined;

  const handler = arities.map((arity) => service.callback('onTimeout', arity)).find(Boolean);
  const signature = isShort ? 'onTimeout(startId)' : 'onTimeout(startId, fgsType)';
  const limit = isShort ? { en: 'three minutes', zh: '三分钟' } : { en: 'six hours a day', zh: '每天六小时' };
  const effect = isShort
    ? { en: 'the app gets an ANR', zh: '应用会 ANR' }
    : { en: 'the system crashes the app', zh: '系统会让应用崩溃' };
  const limitMs = isShort ? 3 * MINUTE : 6 * HOUR;
  return {
    severity: 'warning',
    spot: handler ?? service.decl!,
    message: {
      en: `As a ${type} service, ${service.name} may run for ${limit.en}. If it is still running then, ${effect.en}. ${handler ? 'Call stopSelf here' : `Override ${signature} and call stopSelf`}.`,
      zh: `作为 ${type} 服务，${service.name} 最多运行${limit.zh}。届时若仍在运行，${effect.zh}。${handler ? '请在这里调用 stopSelf' : `请重写 ${signature} 并调用 stopSelf`}。`,
    },
    related: [
      [
        service.attribute('foregroundServiceType')?.spot,
        { en: 'This type has a time limit.', zh: '此类型有时间限制。' },
      ],
    ],
    remedy: handler ? undefined : { kind: 'add-timeout', service, arity: isShort ? 1 : 2 },
    demo: {
      ...promoting({ ...promotion, types: [type] }, isShort ? 34 : 35, [], isShort ? /anr/ : /DidNotStopInTime/),
      steps: [
        { do: 'startForegroundService' },
        ...(isShort ? [] : [{ do: 'background' } as const]),
        { do: 'wait', ms: limitMs + 10 * SECOND },
      ],
    },
  };
}
