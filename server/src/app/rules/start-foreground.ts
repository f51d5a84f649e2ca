// The duty that startForegroundService puts on a service.
import type { Localized } from '../../base/text';
import type { ScenarioStep, ServiceSettings } from '../../simulator/scenario';
import type { Spot } from '../code/model';
import type { Event } from '../interpreter/events';
import type { ServiceCall } from '../services/calls';
import { breachOf, MEDIA_BUTTON, mediaButtonBreach, type Breach } from '../services/contract';
import type { AppService } from '../services/service';
import type { Survey } from '../services/survey';
import { liveCalls, promotable, targets, type Demo, type Mistake, type Rule } from './rule';

/** Who starts the service: one of the app's calls, or the receiver of media buttons. */
interface Start {
  service: AppService;
  call?: ServiceCall;
  origin: [Spot | undefined, Localized];
}

const START: ScenarioStep = { do: 'startForegroundService' };
const PAST_DEADLINE: ScenarioStep = { do: 'wait', ms: 45_000 };

export const missingStartForeground: Rule = {
  summary: {
    en: 'A service begun with startForegroundService does not call startForeground.',
    zh: '用 startForegroundService 启动的服务没有调用 startForeground。',
  },
  *check(survey) {
    if (survey.app.targetSdk && !targets(survey, 26)) return;
    for (const call of liveCalls(survey).filter(({ kind }) => kind.includes('Foreground'))) {
      for (const service of survey.servicesOf(call)) {
        const breach = breachOf(survey, service, call);
        const origin: Start['origin'] = [call.spot, { en: 'It is started here.', zh: '在此启动。' }];
        yield breach && mistakeOf(survey, { service, call, origin }, breach);
      }
    }
    const receiver = survey.app.manifest.components.find(
      ({ className, actions }) =>
        /^android.*\.media\.session\.MediaButtonReceiver$/.test(className) && actions.includes(MEDIA_BUTTON),
    );
    for (const service of receiver ? survey.services : []) {
      const breach = mediaButtonBreach(survey, service);
      const text = {
        en: 'This receiver calls startForegroundService for each media button, even while nothing plays.',
        zh: '每按一次媒体按键，此接收器都会调用 startForegroundService，即使当前没有播放。',
      };
      yield breach && mistakeOf(survey, { service, origin: [receiver!.elements[0]!.spot, text] }, breach);
    }
  },
};

function mistakeOf(survey: Survey, start: Start, breach: Breach): Mistake {
  const { service, call, origin } = start;
  const { name } = service;
  const started = call
    ? { en: `${name} is started as a foreground service`, zh: `${name} 以前台服务方式启动` }
    : { en: `A media button starts ${name} as a foreground service`, zh: `媒体按键会以前台服务方式启动 ${name}` };
  const inService = { severity: 'warning' as const, related: [origin] };
  switch (breach.kind) {
    case 'never':
      return {
        severity: targets(survey, 26) && call!.targets.length === 1 ? 'error' : 'warning',
        spot: call!.spot,
        message: {
          en: `${started.en} but never calls startForeground, so the system crashes the app within seconds. Call startForeground in its onCreate or onStartCommand.`,
          zh: `${started.zh}，却从不调用 startForeground，系统会在数秒内让应用崩溃。请在它的 onCreate 或 onStartCommand 中调用 startForeground。`,
        },
        related: [handlerOf(service)],
        demo: crashing(start),
      };
    case 'unanswered':
      return unanswered(start, breach);
    case 'stops':
      return {
        ...inService,
        spot: breach.stop.spot,
        message: {
          en: `${started.en}, and here it can stop before it has called startForeground, which crashes the app. Call startForeground first, even with nothing to do.`,
          zh: `${started.zh}，而这里可能在调用 startForeground 之前就停止，导致应用崩溃。即使无事可做，也请先调用 startForeground。`,
        },
        demo: crashing(start, breach.stop),
      };
    case 'returns':
      return {
        ...inService,
        spot: breach.spot,
        message: {
          en: `${started.en}, and here it can return without having called startForeground, so the system crashes the app within seconds. Call startForeground first, even with nothing to do.`,
          zh: `${started.zh}，而这里可能没有调用 startForeground 就返回，系统会在数秒内让应用崩溃。即使无事可做，也请先调用 startForeground。`,
        },
        demo: crashing(start),
      };
    case 'conditional':
      return {
        ...inService,
        spot: breach.promotion.spot,
        message: {
          en: `${started.en}, but this startForeground is made only under a condition. Whenever it is skipped, the system crashes the app within seconds. Call it on every path, or make the same test before the start.`,
          zh: `${started.zh}，而这次 startForeground 只在特定条件下才调用。一旦被跳过，系统会在数秒内让应用崩溃。请在每条路径上都调用它，或在启动之前做同样的判断。`,
        },
        demo: crashing(start),
      };
    case 'secondStart':
      return secondStart(start, breach);
  }
}

function unanswered(start: Start, { action, canPromote, stop }: Breach & { kind: 'unanswered' }): Mistake {
  const { service, call } = start;
  const intent = action
    ? { en: `the action "${action}"`, zh: `动作 "${action}"` }
    : { en: 'this Intent', zh: '此 Intent' };
  const unless = canPromote
    ? { en: ' unless the service is in the foreground already', zh: '除非服务已在前台，否则' }
    : { en: '', zh: '' };
  return {
    severity: canPromote ? 'hint' : 'warning',
    spot: call!.spot,
    message: {
      en: `${service.name} does not call startForeground for ${intent.en}, so this start crashes the app${unless.en}. Call startForeground for every start, or send this one with startService.`,
      zh: `${service.name} 处理${intent.zh} 时不会调用 startForeground，${unless.zh}这次启动会让应用崩溃。请对每次启动都调用 startForeground，或改用 startService 发送。`,
    },
    related: [handlerOf(service)],
    demo: crashing(start, stop),
  };
}

function secondStart(start: Start, { promotion, demotion }: Breach & { kind: 'secondStart' }): Mistake {
  const { service, origin } = start;
  const settings: ServiceSettings = { calls: { onCreate: ['startForeground'] } };
  const demo = promotable(service, settings);
  return {
    severity: 'warning',
    spot: demotion.spot,
    message: {
      en: `${service.name} leaves the foreground here and keeps running, but calls startForeground only for its first start. The next startForegroundService then crashes the app. Call startForeground in onStartCommand each time, or stop the service here.`,
      zh: `${service.name} 在此退出前台并继续运行，但它只在首次启动时调用 startForeground，下一次 startForegroundService 就会让应用崩溃。请每次都在 onStartCommand 中调用 startForeground，或在这里停止服务。`,
    },
    related: [
      [promotion.spot, { en: 'A second start does not reach this.', zh: '第二次启动不会执行到这里。' }],
      origin,
    ],
    demo: { ...crashing(start), ...demo, steps: [START, { do: 'stopForeground' }, START, PAST_DEADLINE] },
  };
}

function handlerOf(service: AppService): [Spot | undefined, Localized] {
  return [
    service.callback('onStartCommand') ?? service.decl,
    { en: 'No startForeground follows from here.', zh: '从这里开始没有调用 startForeground。' },
  ];
}

/** A start that is left unanswered until the service stops, or else until the deadline. */
function crashing({ service, call }: Start, stop?: Event): Demo {
  const callback = stop?.stack[0]!.code.name === 'onCreate' ? 'onCreate' : 'onStartCommand';
  return {
    service,
    call,
    facts: ['service.process'],
    settings: stop && { calls: { [callback]: ['stopSelf'] } },
    api: [26],
    steps: stop ? [START] : [START, PAST_DEADLINE],
    shows: /crash/,
  };
}
