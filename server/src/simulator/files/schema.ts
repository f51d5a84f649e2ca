// The scenario format, once: it validates files, and media/scenario.schema.json is made from it.
import * as z from 'zod/mini';
import type { Localized } from '../../base/text';
import { FOREGROUND_TYPES } from '../foreground-types';
import { PROCESS_NAME } from '../manifest';
import { HIGHEST_LEVEL, OLDEST_API } from '../releases';
import {
  BIND_FLAGS,
  ORIGINS,
  SCRIPTED_CALLBACKS,
  SERVICE_CALLS,
  SLOW_CALLBACKS,
  START_RESULTS,
  type Scenario,
} from '../scenario';
import { SCENARIO_TOPICS, type ScenarioTopic } from '../topics';
import { KEY_DESCRIPTIONS } from './descriptions';

export const MAX_STEPS = 10_000;
/** Over thirty years, and small enough that the clock stays exact. */
const MAX_WAIT_MS = 900_000_000_000;
const MAX_NAME_LENGTH = 200;

const TYPES = Object.keys(FOREGROUND_TYPES);
const ONE_TYPE = `(${TYPES.join('|')})`;

/** What a text that fails its pattern should have been. A pattern's error message is its key here. */
export const PATTERN_HINTS: Record<string, Localized> = {
  process: {
    en: 'a process name that Android would install: ":name", or a name with a dot',
    zh: 'Android 能安装的进程名：":name"，或带点号的名字',
  },
  types: {
    en: `one of ${TYPES.join(', ')}, or several joined by |`,
    zh: `${TYPES.join('、')} 之一，或用 | 连接的多个`,
  },
  callback: {
    en: 'a callback such as onCreate or "onStartCommand(a, 0, 1)", in quotes if it has commas',
    zh: '形如 onCreate 或 "onStartCommand(a, 0, 1)" 的回调（含逗号时要加引号）',
  },
};

/** An object with no other keys, each described. Its error message for a stray key is the list of allowed ones. */
function only<Shape extends Record<string, z.ZodMiniType>>(
  path: keyof typeof KEY_DESCRIPTIONS,
  shape: Shape,
): z.ZodMiniObject<Shape, z.core.$strict> {
  const descriptions: Record<string, Localized> = KEY_DESCRIPTIONS[path];
  const described = Object.entries(shape).map(([key, type]) => [key, type.check(z.describe(descriptions[key]!.en))]);
  const allowed = Object.keys(shape).join(' ');
  return z.strictObject(Object.fromEntries(described) as Shape, {
    error: ({ code }) => (code === 'unrecognized_keys' ? allowed : undefined),
  });
}

/** A whole number. Its error message for one out of range is the two bounds. */
function between(min: number, max: number): z.ZodMiniNumberFormat {
  const bounds = `${min} ${max}`;
  const error = ({ code }: { code?: string }): string | undefined => (code === 'invalid_type' ? undefined : bounds);
  return z.int({ error, abort: true }).check(z.gte(min, bounds), z.lte(max, bounds));
}

const matching = (pattern: RegExp, hint: string): z.ZodMiniString<string> => z.string().check(z.regex(pattern, hint));
const name = z.string().check(z.minLength(1), z.maxLength(MAX_NAME_LENGTH));

const flag = z.optional(z.boolean());
const text = z.optional(z.string());
const duration = between(0, MAX_WAIT_MS);
const permissions = z.optional(z.array(name));
const calls = z.optional(z.array(z.enum(SERVICE_CALLS)).check(z.maxLength(20)));
const each = <Type>(keys: readonly string[], type: Type): Record<string, Type> =>
  Object.fromEntries(keys.map((key) => [key, type]));

const observation = only('steps.*.expect', {
  result: z.optional(z.pipe(z.union([z.string(), z.boolean(), z.null()]), z.transform(String))),
  service: z.optional(z.array(matching(/^on[A-Za-z]+\s*(\(.*\))?$/, 'callback'))),
  connections: z.optional(
    z.record(name, z.array(z.enum(['onServiceConnected', 'onServiceDisconnected', 'onBindingDied', 'onNullBinding']))),
  ),
  faults: z.optional(z.array(z.string())),
});

const anyStep = { settle: flag, expect: z.optional(observation) };
const call = { uncaught: flag, ...anyStep };
const by = z.optional(name);
const connection = z.optional(name);
const intent = z.optional(name);
const withIntent = { by, from: z.optional(z.enum(ORIGINS)), intent, implicit: flag };

const step = z.discriminatedUnion('do', [
  only('steps.*', {
    do: z.enum(['startService', 'startForegroundService']),
    ...withIntent,
    pendingIntent: flag,
    ...call,
  }),
  only('steps.*', { do: z.literal('stopService'), ...withIntent, ...call }),
  only('steps.*', {
    do: z.literal('bindService'),
    ...withIntent,
    connection,
    flags: z.optional(z.array(z.enum(BIND_FLAGS))),
    ...call,
  }),
  only('steps.*', { do: z.literal('unbindService'), by, connection, ...call }),
  only('steps.*', { do: z.enum(['enqueueWork', 'scheduleJob']), by, intent, ...call }),
  only('steps.*', { do: z.literal('stopSelf'), startId: z.optional(between(-1, 2 ** 31 - 1)), ...call }),
  only('steps.*', { do: z.enum(['startForeground', 'stopForeground']), ...call }),
  only('steps.*', { do: z.literal('finish'), by, ...anyStep }),
  only('steps.*', { do: z.enum(['background', 'foreground']), ...anyStep }),
  only('steps.*', { do: z.enum(['kill', 'crash']), ...anyStep }),
  only('steps.*', { do: z.enum(['removeTask', 'forceStop', 'update', 'reboot', 'install']), ...anyStep }),
  only('steps.*', { do: z.literal('wait'), ms: duration, ...anyStep }),
]);

const SEVERAL_TYPES = `${ONE_TYPE}( *\\| *${ONE_TYPE})*`;

const service = only('service', {
  name: z.optional(name),
  base: z.optional(z.enum(['Service', 'IntentService'])),
  // An install step may be about a name that is refused, so conflicts.ts checks it.
  process: z.optional(z.string().check(z.minLength(1))),
  onStartCommand: z.optional(z.enum(START_RESULTS)),
  onBind: z.optional(z.enum(['binder', 'none'])),
  onUnbind: flag,
  redelivery: flag,
  workMs: z.optional(duration),
  declared: flag,
  enabled: flag,
  exported: flag,
  permission: z.optional(name),
  intentFilter: flag,
  stopWithTask: flag,
  foregroundServiceType: z.optional(matching(new RegExp(`^${SEVERAL_TYPES}$`), 'types')),
  startForegroundType: z.optional(matching(new RegExp(`^(none|${SEVERAL_TYPES})$`), 'types')),
  calls: z.optional(only('service.calls', each(SCRIPTED_CALLBACKS, calls))),
  nullIntent: z.optional(z.enum(['ignore', 'crash'])),
  takesMs: z.optional(only('service.takesMs', each(SLOW_CALLBACKS, z.optional(duration)))),
  intents: z.optional(z.record(name, only('service.intents.*', { calls, returns: z.optional(z.enum(START_RESULTS)) }))),
});

const client = only('clients.*', {
  app: z.optional(z.enum(['own', 'other'])),
  castsBinder: flag,
  process: z.optional(matching(PROCESS_NAME, 'process')),
  queries: flag,
  permissions,
});

export const scenarioSchema = only('', {
  version: z._default(z.literal(1), 1),
  title: text,
  answer: text,
  basis: text,
  zh: z.optional(only('zh', { title: text, answer: text })),
  topic: z.optional(z.enum(Object.keys(SCENARIO_TOPICS) as ScenarioTopic[])),
  api: z.optional(between(OLDEST_API, HIGHEST_LEVEL)),
  targetSdk: z.optional(between(1, HIGHEST_LEVEL)),
  permissions,
  ignoresBatteryOptimizations: flag,
  clients: z.optional(z.record(name, client)),
  service: z.optional(service),
  steps: z.array(step).check(z.maxLength(MAX_STEPS)),
}) satisfies z.ZodMiniType<Scenario>;

export function jsonSchema(): object {
  return { title: 'ServiceFlow scenario', ...z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' }) };
}
