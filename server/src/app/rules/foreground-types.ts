// What startForeground needs from the manifest.
import { FOREGROUND_TYPES, permissionsFor } from '../../simulator/foreground-types';
import type { Event } from '../interpreter/events';
import { constantOf, flagsOf } from '../interpreter/values';
import { heldPermissions, typesOf } from '../services/foreground';
import { isCompat, type AppService } from '../services/service';
import type { Survey } from '../services/survey';
import {
  declaration,
  errorUnlessCaught,
  hasWholeManifest,
  isSound,
  target,
  targets,
  type Demo,
  type Rule,
} from './rule';

/** The types that take nothing else in place of their runtime permission. */
const WITH_RUNTIME_PERMISSION = ['camera', 'microphone', 'location'];
/** Libraries whose manifests add no foreground service permission that an app could lean on unawares. */
const PLAIN_LIBRARY = /androidx?[.:](?!media3)|com\.android\.support|kotlin|material|compose|appcompat|core|fileTree/i;

export interface Promotion {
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

export const promotions = (survey: Survey): Promotion[] =>
  hasWholeManifest(survey) ? survey.services.flatMap(promotionsOf) : [];

export function promoting({ service, types, declared }: Promotion, api: number, facts: string[], shows: RegExp): Demo {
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
      const lacking = (declared && types?.filter((type) => !declared.includes(type))) ?? [];
      const [extra] = lacking;
      const common = { spot: event.spot, related: [declaration(service), target(survey)] };
      if (extra) {
        yield {
          ...common,
          severity: errorUnlessCaught(event, 'IllegalArgumentException'),
          message: {
            en: `The manifest does not give ${name} the type ${extra}, so this startForeground throws IllegalArgumentException. Add ${extra} to its android:foregroundServiceType.`,
            zh: `清单没有为 ${name} 声明 ${extra} 类型，这次 startForeground 会抛出 IllegalArgumentException。请把 ${extra} 加入它的 android:foregroundServiceType。`,
          },
          remedy: { kind: 'add-types', service, types: lacking },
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
          remedy: { kind: 'add-types', service, types: [] },
          demo: promoting(promotion, 34, [], /MissingForegroundServiceType/),
        };
      } else if (types?.length === 0 && targets(survey, 34)) {
        yield {
          ...common,
          severity: errorUnlessCaught(event, 'IllegalStateException', 'InvalidForegroundServiceTypeException'),
          message: {
            en: `This passes no type, so from Android 14 startForeground throws InvalidForegroundServiceTypeException. Pass one that the manifest gives ${name}.`,
            zh: `这里没有传入任何类型，从 Android 14 起 startForeground 会抛出 InvalidForegroundServiceTypeException。请传入清单中为 ${name} 声明的类型。`,
          },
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
        remedy: { kind: 'add-permissions', service, groups: missing.map((group) => [...group]) },
        demo: promoting(promotion, 28, ['permissions'], /SecurityException/),
      };
    }
  },
};
