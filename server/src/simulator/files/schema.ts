// The scenario format, once: it validates files, and media/scenario.schema.json is made from it.
import * as z from 'zod/mini';
import type { Localized } from '../../base/text';
import { FOREGROUND_TYPES } from '../foreground-types';
import { HIGHEST_LEVEL, NEWEST_API, OLDEST_API } from '../releases';
import { BIND_FLAGS, SCRIPTED_CALLBACKS, SERVICE_CALLS, START_RESULTS, type Scenario } from '../scenario';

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

/** An object with no other keys. Its error message for a stray key is the list of allowed ones. */
function only<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> {
  const allowed = Object.keys(shape).join(' ');
  return z.strictObject(shape, { error: ({ code }) => (code === 'unrecognized_keys' ? allowed : undefined) });
}

function optional<Type extends z.ZodMiniType>(type: Type, description: string): z.ZodMiniOptional<Type> {
  return z.optional(type).check(z.describe(description));
}

/** A whole number. Its error message for one out of range is the two bounds. */
function between(min: number, max: number): z.ZodMiniNumberFormat {
  const bounds = `${min} ${max}`;
  const error = ({ code }: { code?: string }): string | undefined => (code === 'invalid_type' ? undefined : bounds);
  return z.int({ error, abort: true }).check(z.gte(min, bounds), z.lte(max, bounds));
}

const matching = (pattern: RegExp, hint: string): z.ZodMiniString<string> => z.string().check(z.regex(pattern, hint));
const name = z.string().check(z.minLength(1), z.maxLength(MAX_NAME_LENGTH));

const observation = only({
  result: optional(
    z.pipe(z.union([z.string(), z.boolean(), z.null()]), z.transform(String)),
    'What the call returns: component, null, true, false, or "throws ClassName".',
  ),
  service: optional(z.array(matching(/^on[A-Za-z]+\s*(\(.*\))?$/, 'callback')), "The service's callbacks, in order."),
  connections: optional(
    z.record(name, z.array(z.enum(['onServiceConnected', 'onServiceDisconnected', 'onBindingDied', 'onNullBinding']))),
    "Each connection's callbacks, in order.",
  ),
  faults: optional(z.array(z.string()), 'In any order: anr, "crash ClassName", "leak connection".'),
});

const anyStep = {
  settle: optional(z.boolean(), 'False issues the next step before any queued message runs.'),
  expect: optional(
    observation,
    'All that the step should observe. A key left out means that nothing of its kind happens.',
  ),
};
const call = { uncaught: optional(z.boolean(), 'True lets what the call throws crash its process.'), ...anyStep };
const by = optional(name, 'The client, an activity. Default: A.');
const connection = optional(name, "One of the client's ServiceConnection objects. Default: c1.");
const withIntent = {
  by,
  intent: optional(name, 'A label. Intents with different labels differ under filterEquals. Default: a.'),
  implicit: optional(z.boolean(), 'True for an intent with neither component nor package.'),
};

const step = z.discriminatedUnion('do', [
  only({ do: z.enum(['startService', 'startForegroundService', 'stopService']), ...withIntent, ...call }),
  only({
    do: z.literal('bindService'),
    ...withIntent,
    connection,
    flags: optional(z.array(z.enum(BIND_FLAGS)), 'Default: [BIND_AUTO_CREATE].'),
    ...call,
  }),
  only({ do: z.literal('unbindService'), by, connection, ...call }),
  only({
    do: z.literal('stopSelf'),
    startId: optional(between(-1, 2 ** 31 - 1), 'Stop only if this is the latest start. Left out: stop anyway.'),
    ...call,
  }),
  only({ do: z.enum(['startForeground', 'stopForeground']), ...call }),
  only({ do: z.literal('finish'), by, ...anyStep }),
  only({ do: z.enum(['background', 'foreground']), ...anyStep }),
  only({ do: z.enum(['kill', 'crash']), ...anyStep }),
  only({ do: z.literal('wait'), ms: between(0, MAX_WAIT_MS).check(z.describe('Virtual milliseconds.')), ...anyStep }),
]);

const types = matching(new RegExp(`^${ONE_TYPE}( *\\| *${ONE_TYPE})*$`), 'types');
const calls = z.optional(z.array(z.enum(SERVICE_CALLS)).check(z.maxLength(20)));

const service = only({
  name: optional(name, 'The class name, for display.'),
  base: optional(z.enum(['Service', 'IntentService']), 'The class it extends. Default: Service.'),
  process: optional(
    matching(/^(system|:[A-Za-z]\w*(\.[A-Za-z]\w*)*|[A-Za-z]\w*(\.[A-Za-z]\w*)+)$/, 'process'),
    "As android:process. Default: the app's main process.",
  ),
  onStartCommand: optional(z.enum(START_RESULTS), 'What it returns. Default: START_STICKY, or as IntentService does.'),
  onBind: optional(z.enum(['binder', 'none']), 'What it returns. Default: binder, or none for an IntentService.'),
  onUnbind: optional(z.boolean(), 'What it returns. Default: false.'),
  redelivery: optional(z.boolean(), "IntentService's setIntentRedelivery. Default: false."),
  workMs: optional(between(0, MAX_WAIT_MS), 'How long an IntentService takes for each intent. Default: 1000.'),
  declared: optional(z.boolean(), 'Whether the manifest declares it. Default: true.'),
  enabled: optional(z.boolean(), 'As android:enabled. Default: true.'),
  exported: optional(z.boolean(), 'As android:exported. Default: false.'),
  permission: optional(name, 'As android:permission.'),
  foregroundServiceType: optional(types, 'As android:foregroundServiceType.'),
  startForegroundType: optional(types, "What its startForeground call passes. Default: the manifest's types."),
  calls: optional(
    only(Object.fromEntries(SCRIPTED_CALLBACKS.map((callback) => [callback, calls]))),
    'What the service does inside each callback, in order. Nothing there catches an exception.',
  ),
  nullIntent: optional(z.enum(['ignore', 'crash']), 'What onStartCommand does with a null intent. Default: ignore.'),
});

const client = only({
  app: optional(z.enum(['own', 'other']), 'Another app is always on screen and holds no permissions. Default: own.'),
  castsBinder: optional(z.boolean(), "Whether onServiceConnected casts the binder to the service's own class."),
});

const title = optional(z.string(), 'What the scenario shows, or the question it answers.');
const answer = optional(z.string(), 'The answer, in a sentence or two.');

export const scenarioSchema = only({
  version: z._default(z.literal(1), 1).check(z.describe('The version of this format.')),
  title,
  answer,
  basis: optional(z.string(), 'Where the expected values come from.'),
  zh: optional(only({ title, answer }), 'The title and the answer in Chinese.'),
  api: optional(
    between(OLDEST_API, HIGHEST_LEVEL),
    `The device's API level. Default: ${NEWEST_API}, whose rules a newer level also runs by.`,
  ),
  targetSdk: optional(between(1, HIGHEST_LEVEL), "The app's target. Default: the same as api."),
  permissions: optional(z.array(name), 'What the app holds. Left out: all that its foreground service needs.'),
  clients: optional(z.record(name, client), "Clients other than plain activities in the app's main process."),
  service: optional(service, 'The one service that the scenario is about.'),
  steps: z.array(step).check(z.maxLength(MAX_STEPS), z.describe('What happens, in order.')),
}) satisfies z.ZodMiniType<Scenario>;

export function jsonSchema(): object {
  return { title: 'ServiceFlow scenario', ...z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' }) };
}
