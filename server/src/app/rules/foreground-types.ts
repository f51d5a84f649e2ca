// What startForeground needs from the manifest, and the time limits that come with some types.
import { FOREGROUND_TYPES, permissionsFor, typesIn } from '../../lifecycle/foreground-types';
import { HOUR, MINUTE, SECOND } from '../../lifecycle/time';
import { callsAmong } from '../calls';
import type { Event } from '../run/events';
import { constantOf, flagsOf } from '../run/values';
import { heldPermissions, typesOf } from '../scenario';
import { isCompat, type AppService } from '../service';
import type { Survey } from '../survey';
import {
  declaration,
  errorUnlessCaught,
  hasWholeManifest,
  isSound,
  target,
  targets,
  type Demo,
  type Mistake,
  type Rule,
} from './rule';

/** The types that take nothing else in place of their runtime permission. */
const WITH_RUNTIME_PERMISSION = ['camera', 'microphone', 'location'];
/** Libraries whose manifests add no foreground service permission that an app could lean on unawares. */
const PLAIN_LIBRARY = /androidx?[.:](?!media3)|com\.android\.support|kotlin|material|compose|appcompat|core|fileTree/i;

interface Promotion {
  service: AppService;
  event: Event;
  /** The manifest's types. Undefined when they are not known. */
  declared: string[] | undefined;
  /** The types that the call asks for: those it passes, else the manifest's. */
  types: string[] | undefined;
}

export function promotionsOf(service: AppService): Promotion[] {
  if (!service.component) return [];
  const attribute = service.attribute('foregroundServiceType');
  const declared = !attribute ? [] : attribute.value === undefined ? undefined : typesOf(attribute.value);
  return service
    .callsOf(/^startForeground$/)
    .filter(isSound)
    .map((event) => {
      const passed = event.args[isCompat(event) ? 3 : 2];
      const names = flagsOf(passed)?.map((flag) => flag.replace('FOREGROUND_SERVICE_TYPE_', ''));
      if (!passed || names?.[0] === 'MANIFEST' || constantOf(passed) === -1)
        return { service, event, declared, types: declared };
      const asked = names
        ?.filter((name) => name !== 'NONE')
        .map((name) => name.toLowerCase().replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()));
      const isKnown = asked?.every((type) => Object.hasOwn(FOREGROUND_TYPES, type));
      return { service, event, declared, types: isKnown ? asked : declared?.length === 1 ? declared : undefined };
    });
}

const promotions = (survey: Survey): Promotion[] =>
  hasWholeManifest(survey) ? survey.services.flatMap(promotionsOf) : [];

function promoting({ service, types, declared }: Promotion, api: number, facts: string[], shows: RegExp): Demo {
  const settings = {
    calls: { onStartCommand: ['startForeground' as const] },
    ...(types?.length && types.join() !== declared?.join() && { startForegroundType: types.join('|') }),
  };
  return {
    service,
    facts: ['service.foregroundServiceType', ...facts],
    settings,
    api: [api],
    steps: [{ do: 'startForegroundService' }],
    shows,
  };
}

export const missingForegroundType: Rule = {
  summary: {
    en: 'A foreground service lacks its android:foregroundServiceType.',
    zh: '前台服务缺少 android:foregroundServiceType。',
  },
  *check(survey) {
    for (const promotion of promotions(survey)) {
      const { service, event, declared, types } = promotion;
      const { name } = service;
      const extra = declared && types?.find((type) => !declared.includes(type));
      const common = { spot: event.spot, related: [declaration(service), target(survey)] };
      if (extra) {
        yield {
          ...common,
          severity: errorUnlessCaught(event, 'IllegalArgumentException'),
          message: {
            en: `The manifest does not give ${name} the type ${extra}, so this startForeground throws IllegalArgumentException. Add ${extra} to its android:foregroundServiceType.`,
            zh: `清单没有为 ${name} 声明 ${extra} 类型，这次 startForeground 会抛出 IllegalArgumentException。请把 ${extra} 加入它的 android:foregroundServiceType。`,
          },
          demo: promoting(promotion, 29, [], /IllegalArgumentException/),
        };
      } else if (declared?.length === 0 && targets(survey, 34)) {
        yield {
          ...common,
          severity: errorUnlessCaught(
            event,
            'IllegalStateException',
            'MissingForegroundServiceTypeException',
            'ForegroundServiceTypeException',
          ),
          message: {
            en: `${name} has no android:foregroundServiceType, so from Android 14 this startForeground throws MissingForegroundServiceTypeException. Declare its type in the manifest.`,
            zh: `${name} 没有 android:foregroundServiceType，从 Android 14 起这次 startForeground 会抛出 MissingForegroundServiceTypeException。请在清单中声明它的类型。`,
          },
          demo: promoting(promotion, 34, [], /MissingForegroundServiceType/),
        };
      }
    }
  },
};

export const missingForegroundPermission: Rule = {
  summary: {
    en: 'The app lacks a permission that its foreground service needs.',
    zh: '应用缺少前台服务所需的权限。',
  },
  *check(survey) {
    const { app } = survey;
    if (!targets(survey, 28) || app.manifest.hasUnknownPermission) return;
    const held = heldPermissions(survey);
    const mayBeMergedIn = app.libraries.some((line) => !PLAIN_LIBRARY.test(line));
    for (const promotion of promotions(survey)) {
      const { service, event, declared, types = [] } = promotion;
      const inForce = targets(survey, 34) ? types.filter((type) => declared?.includes(type)) : [];
      const groups = inForce.flatMap((type) =>
        permissionsFor(type).slice(0, WITH_RUNTIME_PERMISSION.includes(type) ? 2 : 1),
      );
      const missing = [['FOREGROUND_SERVICE'], ...groups].filter((group) => !group.some((name) => held.includes(name)));
      if (missing.length === 0) continue;
      const names = (or: string, and: string): string => missing.map((group) => group.join(or)).join(and);
      yield {
        severity: mayBeMergedIn ? 'warning' : errorUnlessCaught(event, 'SecurityException'),
        spot: event.spot,
        message: {
          en: `The manifest does not request ${names(' or ', ', nor ')}, so this startForeground throws SecurityException${mayBeMergedIn ? ' unless a library requests it' : ''}. Add a <uses-permission> for android.permission.${missing[0]![0]}.`,
          zh: `清单没有申请 ${names(' 或 ', '、')}，${mayBeMergedIn ? '除非某个库已申请，否则' : ''}这次 startForeground 会抛出 SecurityException。请为 android.permission.${missing[0]![0]} 添加 <uses-permission>。`,
        },
        related: [declaration(service), target(survey)],
        demo: promoting(promotion, 28, ['permissions'], /SecurityException/),
      };
    }
  },
};

export const unhandledTimeout: Rule = {
  summary: {
    en: 'A foreground service with a time limit does not stop in onTimeout.',
    zh: '有时间限制的前台服务没有在 onTimeout 中停止。',
  },
  *check(survey) {
    for (const promotion of promotions(survey).filter(({ service }) => service.isFullyKnown)) {
      const types = typesIn(promotion.types?.join('|'));
      const limited = targets(survey, 35)
        ? types.find((type) => type === 'dataSync' || type === 'mediaProcessing')
        : undefined;
      const type = types[0] === 'shortService' ? types[0] : limited;
      const mistake = type && timeoutMistake(survey, promotion, type);
      if (mistake) yield mistake;
    }
  },
};

function timeoutMistake(survey: Survey, promotion: Promotion, type: string): Mistake | undefined {
  const { service } = promotion;
  const isShort = type === 'shortService';
  const arities = isShort ? [1, 2] : [2];
  const stopsIn = (events: Event[]): boolean =>
    events.some(({ name }) => /(stopSelf|stopSelfResult|stopForeground|killProcess|exit|exitProcess)$/.test(name)) ||
    callsAmong(survey.app, events).some(({ kind }) => kind === 'stopService');
  const handlers = arities.flatMap((arity) => service.run('onTimeout', undefined, arity) ?? []);
  // Cancelling a job or interrupting a thread may be how it gets to its stopSelf.
  const stopsIndirectly = (events: Event[]): boolean =>
    stopsIn(service.events) &&
    events.some(({ name }) => /^(cancel|interrupt|shutdown|quit|send|post|emit|try[A-Z])/.test(name));
  if (handlers.some(({ events }) => stopsIn(events) || stopsIndirectly(events))) return undefined;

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
