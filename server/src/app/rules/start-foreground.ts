// The duty that startForegroundService puts on a service.
import { Doubt } from '../interpreter/values';
import type { ServiceCall } from '../services/calls';
import { isPromotedFromOutside } from '../services/outside-promotion';
import { receivedIntent } from '../services/received';
import type { AppService } from '../services/service';
import type { Survey } from '../services/survey';
import { liveCalls, targets, type Mistake, type Rule } from './rule';

export const missingStartForeground: Rule = {
  summary: {
    en: 'A service begun with startForegroundService does not call startForeground.',
    zh: '用 startForegroundService 启动的服务没有调用 startForeground。',
  },
  *check(survey) {
    if (survey.app.targetSdk && !targets(survey, 26)) return;
    for (const call of liveCalls(survey).filter(({ kind }) => kind.includes('Foreground'))) {
      for (const service of survey.servicesOf(call).filter(({ isFullyKnown }) => isFullyKnown)) {
        if (isPromotedFromOutside(survey, service)) continue;
        const mistake =
          service.callsOf(/^startForeground$/).length === 0 ? never(survey, call, service) : stopsFirst(call, service);
        if (mistake) yield mistake;
      }
    }
  },
};

function never(survey: Survey, call: ServiceCall, service: AppService): Mistake {
  const { name } = service;
  return {
    severity: targets(survey, 26) && call.targets.length === 1 ? 'error' : 'warning',
    spot: call.spot,
    message: {
      en: `${name} is started as a foreground service but never calls startForeground, so the system crashes the app within seconds. Call startForeground in its onCreate or onStartCommand.`,
      zh: `${name} 以前台服务方式启动，却从不调用 startForeground，系统会在数秒内让应用崩溃。请在它的 onCreate 或 onStartCommand 中调用 startForeground。`,
    },
    related: [
      [
        service.callback('onStartCommand') ?? service.decl,
        { en: 'No startForeground follows from here.', zh: '从这里开始没有调用 startForeground。' },
      ],
    ],
    demo: {
      service,
      call,
      facts: ['service.process'],
      api: [26],
      steps: [{ do: 'startForegroundService' }, { do: 'wait', ms: 45_000 }],
      shows: /crash/,
    },
  };
}

/** A stop that is decided by the intent is a command, which other calls send to a service already running. */
function stopsFirst(call: ServiceCall, service: AppService): Mistake | undefined {
  const intent = receivedIntent(call.event.intents.length === 1 ? call.event.intents[0] : undefined);
  const events = ['onCreate', 'onStartCommand'].flatMap((name) => service.interpret(name, intent)?.events ?? []);
  const calls = service.callsOf(/^(startForeground|stopSelf|stopSelfResult)$/, events);
  const promotion = calls.findIndex(({ name }) => name.endsWith('startForeground'));
  const stop = calls.slice(0, Math.max(promotion, 0)).find(({ doubt }) => (doubt & ~Doubt.Conditional) === 0);
  if (!stop) return undefined;
  return {
    severity: 'warning',
    spot: stop.spot,
    message: {
      en: `${service.name} is started as a foreground service, and here it can stop before it has called startForeground, which crashes the app. Call startForeground first, even with nothing to do.`,
      zh: `${service.name} 以前台服务方式启动，而这里可能在调用 startForeground 之前就停止，导致应用崩溃。即使无事可做，也请先调用 startForeground。`,
    },
    related: [[call.spot, { en: 'It is started here.', zh: '在此启动。' }]],
    demo: {
      service,
      call,
      facts: ['service.process'],
      settings: { calls: { [stop.stack[0]!.code.name]: ['stopSelf'] } },
      api: [26],
      steps: [{ do: 'startForegroundService' }],
      shows: /crash/,
    },
  };
}
