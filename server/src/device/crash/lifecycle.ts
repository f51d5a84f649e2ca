// The failures of a service's callbacks, and what the system logs of its own. Of two that fit, the earlier is meant.
import type { FlowName } from '../../protocol/flows';
import type { ScriptedCallback } from '../../simulator/scenario';
import { SECOND } from '../../simulator/time';
import type { Failure } from './failure';
import type { Log } from './log';

/** The words and frames that tell which callback was running. */
const CALLBACKS: [RegExp, FlowName, ScriptedCallback?][] = [
  [/Unable to create service|handleCreateService/, 'start', 'onCreate'],
  [/Unable to start service [\w$.]+@|handleServiceArgs/, 'start', 'onStartCommand'],
  [/Unable to bind to service [\w$.]+@|handleBindService/, 'bind', 'onBind'],
  [/Unable to unbind to service|handleUnbindService/, 'unbind', 'onUnbind'],
  [/Unable to stop service [\w$.]+@|handleStopService/, 'stop'],
  [/IntentService\$ServiceHandler\.handleMessage/, 'intent-service', 'onHandleIntent'],
  [/ServiceDispatcher\.doConnected/, 'bind'],
];
const callbackIn = (log: Log): (typeof CALLBACKS)[number] | undefined => CALLBACKS.find(([sign]) => log.says(sign));

export const LIFECYCLE_FAILURES: Failure[] = [
  {
    id: 'null-intent',
    message:
      /Unable to start service \S+ with null: \S*(NullPointerException|IllegalArgumentException: Parameter specified as non-null)|non-null is null: method \S*onStartCommand/,
    isMeant: (log) =>
      log.says(/(NullPointer|IllegalArgument)Exception.{0,200}(android\.content\.Intent\.|parameter intent)/) &&
      log.passesThrough('#onStartCommand') &&
      !log.says(/ with Intent \{/),
    title: { en: 'A sticky service was restarted with a null intent', zh: '粘性服务以 null intent 重启' },
    cause: {
      en: 'After its process is killed, a service that returned START_STICKY gets onStartCommand with no intent. The code uses it unchecked, or declares it non-null.',
      zh: '进程被杀后，返回过 START_STICKY 的服务会收到不带 intent 的 onStartCommand，而代码未经检查就使用了它，或把它声明为非空。',
    },
    fix: {
      en: 'Check for null (Intent? in Kotlin), or return START_REDELIVER_INTENT or START_NOT_STICKY.',
      zh: '先判空（Kotlin 中声明为 Intent?），或返回 START_REDELIVER_INTENT 或 START_NOT_STICKY。',
    },
    rule: 'null-intent',
    flow: 'restart',
    at: ['#onStartCommand', '#handleServiceArgs'],
    run: () => ({
      service: { nullIntent: 'crash' },
      steps: [{ do: 'startService' }, { do: 'kill' }, { do: 'wait', ms: SECOND }],
    }),
  },
  {
    id: 'cannot-instantiate',
    message: /Unable to instantiate service/,
    title: { en: "The service's class could not be instantiated", zh: '无法实例化服务的类' },
    cause: {
      en: 'The class that the manifest names is missing, has no public constructor without arguments, or threw in its constructor, where it has no Context yet.',
      zh: '清单指定的类不存在、没有公开的无参构造函数，或在构造时抛出了异常（此时它还没有 Context）。',
    },
    fix: {
      en: 'Check android:name and the constructor, and move set-up to onCreate.',
      zh: '检查 android:name 和构造函数，并把初始化移到 onCreate。',
    },
    flow: 'start',
    at: ['#handleCreateService'],
  },
  {
    id: 'callback-threw',
    message: /Unable to (create|unbind to) service|Unable to (start|bind to|stop) service [\w$.]+@/,
    title: { en: "The app's own code threw in a service callback", zh: '应用自己的代码在服务回调中抛出了异常' },
    cause: {
      en: 'No rule of the lifecycle was broken: the framework only passed the exception on, which ends the process.',
      zh: '这并没有违反生命周期的规则：框架只是把异常继续抛出，进程因此结束。',
    },
    fix: {
      en: 'See the last "Caused by" and its first frame in your code.',
      zh: '请查看最后一个 “Caused by” 及其中第一个属于你的代码的栈帧。',
    },
    flow: (log) => callbackIn(log)?.[1] ?? 'start',
    at: [],
    run: (log) => {
      const [, flow, callback] = callbackIn(log) ?? [];
      if (!callback) return undefined;
      const first = flow === 'bind' || flow === 'unbind' ? 'bindService' : 'startService';
      return {
        service: { ...(callback === 'onHandleIntent' && { base: 'IntentService' }), calls: { [callback]: ['throw'] } },
        steps: [{ do: first }, ...(flow === 'unbind' ? [{ do: 'unbindService' } as const] : [])],
      };
    },
    isMeant: (log) =>
      log.says(/Exception|Error/) && !log.says(/"main" prio=|^main \(/m) && callbackIn(log) !== undefined,
  },
  {
    id: 'service-anr',
    message: /[eE]xecuting service\b/,
    isMeant: (log) =>
      log.says(/"main" prio=|^main \(|\bANR\b/m) &&
      callbackIn(log)?.[1] !== 'intent-service' &&
      callbackIn(log) !== undefined,
    title: { en: 'A service callback took too long (ANR)', zh: '服务回调耗时过长（ANR）' },
    cause: {
      en: 'Callbacks run on the main thread, and get 20 seconds, or 200 in the background. This one, or the work queued before it, took longer.',
      zh: '回调运行在主线程上，时限为 20 秒（后台为 200 秒）。该回调或排在它前面的任务超时了。',
    },
    fix: {
      en: "Move disk, network and lock waits off the main thread, in the Application's onCreate too.",
      zh: '把磁盘、网络和等锁操作移出主线程，Application 的 onCreate 也不例外。',
    },
    flow: (log) => callbackIn(log)?.[1] ?? 'start',
    at: [],
  },
  {
    id: 'idle-stop',
    message: /Stopping service due to app idle/,
    title: { en: 'The system stopped the service of an idle app', zh: '系统停止了空闲应用的服务' },
    cause: {
      en: 'From Android 8, started services are stopped a minute after the app leaves the screen. This is not a crash.',
      zh: '从 Android 8 起，应用离开屏幕一分钟后，已启动的服务会被停止。这不是崩溃。',
    },
    fix: {
      en: 'Make it a foreground service, or schedule the work with WorkManager.',
      zh: '把它改为前台服务，或用 WorkManager 调度任务。',
    },
    flow: 'stop',
    at: ['#bringDownServiceIfNeededLocked', '#bringDownServiceLocked'],
    run: () => ({ steps: [{ do: 'startService' }, { do: 'background' }, { do: 'wait', ms: 61 * SECOND }] }),
  },
  {
    id: 'undeclared-service',
    message: /Unable to start service Intent .{0,600}not found/,
    title: { en: 'The system found no such service', zh: '系统找不到该服务' },
    cause: {
      en: 'The service is not in the manifest or is disabled, or it is in an app that this one cannot see. The call returns null or false.',
      zh: '该服务不在清单中、已被禁用，或位于本应用不可见的另一个应用中。调用会返回 null 或 false。',
    },
    fix: {
      en: 'Declare it with <service>. For another app, with target 30 or later, list that app in <queries>.',
      zh: '用 <service> 声明它。若属于另一个应用且目标版本为 30 及以上，请在 <queries> 中列出该应用。',
    },
    rule: 'undeclared-service',
    flow: 'start',
    at: ['#startServiceLocked', '#startServiceCommon'],
    run: () => ({ service: { declared: false }, steps: [{ do: 'startService' }] }),
  },
  {
    id: 'remote-death',
    isMeant: (log) => log.says(/DeadObjectException/) && /\.Stub\.Proxy#/.test(log.ownFrame?.symbol ?? ''),
    title: { en: "The service's process died during a binding", zh: '绑定期间服务所在的进程已死亡' },
    cause: {
      en: 'A call went to a binder whose process is gone. The binding stays, and a new binder arrives when the service restarts.',
      zh: '调用发往了进程已不存在的 binder。绑定关系仍然保留，服务重启后会送来新的 binder。',
    },
    fix: {
      en: 'Catch RemoteException, drop the binder in onServiceDisconnected, and wait for onServiceConnected.',
      zh: '捕获 RemoteException，在 onServiceDisconnected 中丢弃 binder，并等待 onServiceConnected。',
    },
    flow: 'restart',
    at: ['#killServicesLocked'],
    run: () => ({
      service: { process: ':remote' },
      steps: [{ do: 'bindService' }, { do: 'kill' }],
    }),
  },
];
