// A scenario as it is stored: version 1 of the format. Keys and actions may be added, never removed.

import { duration } from './time';
import type { ScenarioTopic } from './topics';

export const START_RESULTS = [
  'START_STICKY',
  'START_NOT_STICKY',
  'START_REDELIVER_INTENT',
  'START_STICKY_COMPATIBILITY',
] as const;

export const BIND_FLAGS = [
  'BIND_AUTO_CREATE',
  'BIND_ABOVE_CLIENT',
  'BIND_ADJUST_WITH_ACTIVITY',
  'BIND_ALLOW_ACTIVITY_STARTS',
  'BIND_ALLOW_OOM_MANAGEMENT',
  'BIND_DEBUG_UNBIND',
  'BIND_IMPORTANT',
  'BIND_INCLUDE_CAPABILITIES',
  'BIND_NOT_FOREGROUND',
  'BIND_NOT_PERCEPTIBLE',
  'BIND_WAIVE_PRIORITY',
] as const;

/** The callbacks in which a scenario's service can make calls of its own. */
export const SCRIPTED_CALLBACKS = [
  'onCreate',
  'onStartCommand',
  'onHandleIntent',
  'onBind',
  'onUnbind',
  'onTimeout',
  'onTaskRemoved',
] as const;

/** The callbacks that can hold the main thread. */
export const SLOW_CALLBACKS = ['onCreate', 'onStartCommand', 'onBind', 'onUnbind', 'onDestroy'] as const;

/** Where a call comes from. All but the first wake the main process without bringing it on screen. */
export const ORIGINS = [
  'activity',
  'receiver',
  'boot',
  'packageReplaced',
  'exactAlarm',
  'inexactAlarm',
  'notification',
  'pushMessage',
  'job',
] as const;

/** `stopSelf(startId)` passes the id of the start being handled; `throw` throws a RuntimeException. */
export const SERVICE_CALLS = ['startForeground', 'stopForeground', 'stopSelf', 'stopSelf(startId)', 'throw'] as const;

export type StartResult = (typeof START_RESULTS)[number];
export type BindFlag = (typeof BIND_FLAGS)[number];
export type ScriptedCallback = (typeof SCRIPTED_CALLBACKS)[number];
export type SlowCallback = (typeof SLOW_CALLBACKS)[number];
export type Origin = (typeof ORIGINS)[number];
export type ServiceCall = (typeof SERVICE_CALLS)[number];

export interface Scenario {
  version: 1;
  title?: string;
  /** What the run shows, in a sentence or two. */
  answer?: string;
  /** Where the expected values come from. */
  basis?: string;
  zh?: { title?: string; answer?: string };
  topic?: ScenarioTopic;
  api?: number;
  targetSdk?: number;
  /** What the app holds. Left out, it holds all that its foreground service needs. */
  permissions?: string[];
  ignoresBatteryOptimizations?: boolean;
  clients?: Record<string, ClientSettings>;
  service?: ServiceSettings;
  steps: ScenarioStep[];
}

export interface ClientSettings {
  app?: 'own' | 'other';
  /** Its onServiceConnected casts the binder to the service's own Binder class. */
  castsBinder?: boolean;
  /** As android:process, for an activity of the app. */
  process?: string;
  /** False when another app's manifest does not ask to see this one. */
  queries?: boolean;
  /** What another app holds. */
  permissions?: string[];
}

export interface ServiceSettings {
  /** The class name, for display. */
  name?: string;
  base?: 'Service' | 'IntentService';
  process?: string;
  onStartCommand?: StartResult;
  onBind?: 'binder' | 'none';
  onUnbind?: boolean;
  redelivery?: boolean;
  workMs?: number;
  declared?: boolean;
  enabled?: boolean;
  exported?: boolean;
  permission?: string;
  intentFilter?: boolean;
  stopWithTask?: boolean;
  /** One type, or several joined by `|`. */
  foregroundServiceType?: string;
  /** The types that its startForeground call passes, or `none`. Left out, it passes the manifest's. */
  startForegroundType?: string;
  /** What the service does inside its callbacks, in order. Nothing there catches an exception. */
  calls?: Partial<Record<ScriptedCallback, ServiceCall[]>>;
  /** `crash` when onStartCommand uses its intent without checking for null. */
  nullIntent?: 'ignore' | 'crash';
  /** How long each callback holds the main thread. */
  takesMs?: Partial<Record<SlowCallback, number>>;
  /** What onStartCommand does instead, by the intent's label. */
  intents?: Record<string, IntentHandling>;
}

export interface IntentHandling {
  calls?: ServiceCall[];
  returns?: StartResult;
}

interface StepBase {
  /** False issues the next step in the same turn of the main thread. */
  settle?: boolean;
  expect?: Observation;
}

interface Call extends StepBase {
  /** The caller does not catch what the call throws, so its process crashes. */
  uncaught?: boolean;
}

interface CallWithIntent extends Call {
  by?: string;
  intent?: string;
  implicit?: boolean;
  from?: Origin;
}

export type ScenarioStep =
  | (CallWithIntent & { do: 'startService' | 'startForegroundService'; pendingIntent?: boolean })
  | (CallWithIntent & { do: 'stopService' })
  | (Call & { do: 'enqueueWork' | 'scheduleJob'; by?: string; intent?: string })
  | (CallWithIntent & { do: 'bindService'; connection?: string; flags?: BindFlag[] })
  | (Call & { do: 'unbindService'; by?: string; connection?: string })
  | (Call & { do: 'stopSelf'; startId?: number })
  | (Call & { do: 'startForeground' | 'stopForeground' })
  | (StepBase & { do: 'finish'; by?: string })
  | (StepBase & { do: 'background' | 'foreground' })
  | (StepBase & { do: 'kill' | 'crash' })
  | (StepBase & { do: 'removeTask' | 'forceStop' | 'update' | 'reboot' | 'install' })
  | (StepBase & { do: 'wait'; ms: number });

export type Action = ScenarioStep['do'];

/** What the app could see during one step. A key is left out when nothing of its kind happened. */
export interface Observation {
  result?: string;
  service?: string[];
  connections?: Record<string, string[]>;
  faults?: string[];
}

export const STEP_DEFAULTS = { by: 'A', intent: 'a', connection: 'c1' } as const;

type Undefaulted = 'process' | 'permission' | 'foregroundServiceType' | 'startForegroundType';
export type Service = Required<Omit<ServiceSettings, Undefaulted>> & Pick<ServiceSettings, Undefaulted>;

export function serviceOf({ service = {} }: Scenario): Service {
  const queuesIntents = service.base === 'IntentService';
  const intentServiceResult = service.redelivery ? 'START_REDELIVER_INTENT' : 'START_NOT_STICKY';
  return {
    ...service,
    name: service.name ?? 'MyService',
    base: service.base ?? 'Service',
    onStartCommand: service.onStartCommand ?? (queuesIntents ? intentServiceResult : 'START_STICKY'),
    onBind: service.onBind ?? (queuesIntents ? 'none' : 'binder'),
    onUnbind: service.onUnbind ?? false,
    redelivery: service.redelivery ?? false,
    workMs: service.workMs ?? 1000,
    declared: service.declared ?? true,
    enabled: service.enabled ?? true,
    exported: service.exported ?? service.intentFilter ?? false,
    intentFilter: service.intentFilter ?? false,
    stopWithTask: service.stopWithTask ?? false,
    calls: service.calls ?? {},
    nullIntent: service.nullIntent ?? 'ignore',
    takesMs: service.takesMs ?? {},
    intents: service.intents ?? {},
  };
}

export function clientOf({ clients = {} }: Scenario, name: string): ClientSettings {
  return Object.hasOwn(clients, name) ? clients[name]! : {};
}

/** The process that a client's activity runs in. */
export function processOfClient(scenario: Scenario, name: string): ProcessId {
  const { app, process } = clientOf(scenario, name);
  if (app === 'other') return 'other';
  if (process === undefined) return 'app';
  return process === scenario.service?.process ? 'remote' : 'client';
}

/** Every process that a run of the scenario can have, clients first. */
export function processesOf(scenario: Scenario): { id: ProcessId; name: string }[] {
  const clientIn = (id: ProcessId): ClientSettings | undefined =>
    Object.entries(scenario.clients ?? {}).find(([name]) => processOfClient(scenario, name) === id)?.[1];
  const declared: [ProcessId, string | undefined][] = [
    ['other', clientIn('other') && 'other.app'],
    ['client', clientIn('client')?.process],
    ['app', 'app'],
    ['remote', scenario.service?.process],
  ];
  return declared.flatMap(([id, name]) => (name ? { id, name: name.startsWith(':') ? `app${name}` : name } : []));
}

/** Who makes a step's call: a client's name, where it comes from, or a PendingIntent. */
export function callerOf(step: ScenarioStep): string {
  const { by, from, pendingIntent } = { ...STEP_DEFAULTS, from: undefined, pendingIntent: false, ...step };
  const origin = from === 'activity' ? undefined : from;
  if (pendingIntent) return origin ? `PendingIntent(${origin})` : 'PendingIntent';
  return origin ?? by;
}

/** A step as a log would show it, such as `A.bindService(a, c1)`. */
export function stepLabel(step: ScenarioStep): string {
  const { intent, connection, implicit } = { ...STEP_DEFAULTS, implicit: false, ...step };
  const by = callerOf(step);
  const target = implicit ? `implicit ${intent}` : intent;
  switch (step.do) {
    case 'startService':
    case 'startForegroundService':
    case 'enqueueWork':
      return `${by}.${step.do}(${target})`;
    case 'bindService':
      return `${by}.bindService(${target}, ${connection}${step.flags ? `, ${step.flags.join('|') || 0}` : ''})`;
    case 'unbindService':
      return `${by}.unbindService(${connection})`;
    case 'stopService':
    case 'scheduleJob':
    case 'finish':
      return `${by}.${step.do}()`;
    case 'stopSelf':
      return `stopSelf(${step.startId ?? ''})`;
    case 'startForeground':
    case 'stopForeground':
      return `${step.do}()`;
    case 'wait':
      return `wait ${duration(step.ms)}`;
    default:
      return step.do;
  }
}

/** The app's main process, the service's own, that of a client of the app that has its own, and another app. */
export type ProcessId = 'app' | 'remote' | 'client' | 'other';
