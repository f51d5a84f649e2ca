// A flow names only its public entry and the callbacks it must reach. What lies between differs in
// every release and every fork, and is found in the open tree.
import type { Localized } from '../../base/text';
import type { FlowName, Step } from '../../protocol/flows';
import { SERVER_WORK } from './server-work';

/** The Binder interface by which the system drives an app's process. */
export const APP_THREAD = 'IApplicationThread';

/** In reading order. */
export const GROUPS = {
  starting: { en: 'Starting and stopping', zh: '启动与停止' },
  binding: { en: 'Binding', zh: '绑定' },
  foreground: { en: 'In the foreground', zh: '前台服务' },
  system: { en: 'When the system steps in', zh: '系统介入时' },
} satisfies Record<string, Localized>;

export interface Goal {
  readonly symbol: string;
  /** The thread that the platform documents for this callback. */
  readonly thread?: Step['thread'];
  /** A kind of hop that the way there must have: a process start, or a post that waits. */
  readonly through?: 'process' | 'timer';
  /** Set when the system gets here only once the app has reported back, from the goal before or from a new process: what it does then. */
  readonly afterReport?: Localized;
}

/** A chain that starts anew. A flow has a second one when the app's own code stands between the two. */
export interface Leg {
  /** A method, or the system's notice that a process holding some Binder interface has died. */
  readonly entry: string | { readonly deathOf: string };
  readonly thread: Step['thread'];
  /** Each goal branches from the tree that the earlier ones made. */
  readonly goals: readonly Goal[];
  /** What system_server does on the way, to be said when its source is absent. */
  readonly serverWork?: Localized;
}

export interface FlowDefinition {
  readonly group: keyof typeof GROUPS;
  readonly title: Localized;
  readonly description: Localized;
  readonly legs: readonly Leg[];
}

const context = (method: string): Pick<Leg, 'entry' | 'thread'> => ({
  entry: `android.content.ContextWrapper#${method}`,
  thread: 'caller',
});
const service = (method: string): Pick<Leg, 'entry' | 'thread'> => ({
  entry: `android.app.Service#${method}`,
  thread: 'caller',
});
const callback = (method: string): Goal => ({ symbol: `android.app.Service#${method}`, thread: 'main' });
const connected: Goal = { symbol: 'android.content.ServiceConnection#onServiceConnected', thread: 'main' };

export const FLOWS: Readonly<Record<FlowName, FlowDefinition>> = {
  start: {
    group: 'starting',
    title: { en: 'Start a service', zh: '启动服务' },
    description: {
      en: 'From startService to onCreate and onStartCommand',
      zh: '从 startService 到 onCreate 和 onStartCommand',
    },
    legs: [
      {
        ...context('startService'),
        serverWork: SERVER_WORK.start,
        goals: [callback('onCreate'), callback('onStartCommand')],
      },
    ],
  },
  bind: {
    group: 'binding',
    title: { en: 'Bind to a service', zh: '绑定服务' },
    description: {
      en: 'From bindService to onCreate, onBind and onServiceConnected',
      zh: '从 bindService 到 onCreate、onBind 和 onServiceConnected',
    },
    legs: [
      {
        ...context('bindService'),
        serverWork: SERVER_WORK.bind,
        goals: [callback('onCreate'), callback('onBind'), { ...connected, afterReport: SERVER_WORK.publish }],
      },
    ],
  },
  stop: {
    group: 'starting',
    title: { en: 'Stop a service', zh: '停止服务' },
    description: { en: 'From stopService to onDestroy', zh: '从 stopService 到 onDestroy' },
    legs: [{ ...context('stopService'), serverWork: SERVER_WORK.stop, goals: [callback('onDestroy')] }],
  },
  unbind: {
    group: 'binding',
    title: { en: 'Unbind from a service', zh: '解绑服务' },
    description: {
      en: 'From unbindService to onUnbind and onDestroy',
      zh: '从 unbindService 到 onUnbind 和 onDestroy',
    },
    legs: [
      {
        ...context('unbindService'),
        serverWork: SERVER_WORK.unbind,
        goals: [callback('onUnbind'), callback('onDestroy')],
      },
    ],
  },
  'stop-self': {
    group: 'starting',
    title: { en: 'A service stops itself', zh: '服务自行停止' },
    description: { en: 'From stopSelf to onDestroy', zh: '从 stopSelf 到 onDestroy' },
    legs: [{ ...service('stopSelf'), serverWork: SERVER_WORK.stop, goals: [callback('onDestroy')] }],
  },
  'intent-service': {
    group: 'starting',
    title: { en: 'An IntentService handles an intent', zh: 'IntentService 处理 Intent' },
    description: {
      en: 'From onStartCommand to onHandleIntent on the worker thread',
      zh: '从 onStartCommand 到工作线程上的 onHandleIntent',
    },
    legs: [
      {
        entry: 'android.app.IntentService#onStartCommand',
        thread: 'main',
        goals: [{ symbol: 'android.app.IntentService#onHandleIntent', thread: 'worker' }],
      },
    ],
  },
  'cold-start': {
    group: 'starting',
    title: { en: 'Start a service in a new process', zh: '在新进程中启动服务' },
    description: {
      en: 'From startService through the zygote and attachApplication to onCreate',
      zh: '从 startService 经 zygote 和 attachApplication 到 onCreate',
    },
    legs: [
      {
        ...context('startService'),
        serverWork: SERVER_WORK.launch,
        goals: [{ ...callback('onCreate'), through: 'process', afterReport: SERVER_WORK.attach }],
      },
    ],
  },
  rebind: {
    group: 'binding',
    title: { en: 'Bind again after an unbind', zh: '解绑后再次绑定' },
    description: {
      en: 'From bindService to onServiceConnected with the cached binder, and to onRebind',
      zh: '从 bindService 到使用缓存 Binder 的 onServiceConnected，再到 onRebind',
    },
    legs: [{ ...context('bindService'), serverWork: SERVER_WORK.rebind, goals: [connected, callback('onRebind')] }],
  },
  foreground: {
    group: 'foreground',
    title: { en: 'Start a foreground service', zh: '启动前台服务' },
    description: {
      en: 'From startForegroundService to onStartCommand, then from startForeground to the notification',
      zh: '从 startForegroundService 到 onStartCommand，再从 startForeground 到通知',
    },
    legs: [
      {
        ...context('startForegroundService'),
        serverWork: SERVER_WORK.startForeground,
        goals: [callback('onCreate'), callback('onStartCommand')],
      },
      {
        ...service('startForeground'),
        serverWork: SERVER_WORK.promote,
        goals: [{ symbol: 'com.android.server.notification.NotificationManagerInternal#enqueueNotification' }],
      },
    ],
  },
  restart: {
    group: 'system',
    title: { en: 'Restart after the process dies', zh: '进程死亡后重启' },
    description: {
      en: 'From the death notice in system_server to a new onCreate and onStartCommand',
      zh: '从 system_server 收到死亡通知到新的 onCreate 和 onStartCommand',
    },
    legs: [
      {
        entry: { deathOf: APP_THREAD },
        serverWork: SERVER_WORK.restart,
        thread: 'binder',
        goals: [{ ...callback('onCreate'), through: 'timer' }, callback('onStartCommand')],
      },
    ],
  },
};
