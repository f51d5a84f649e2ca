// The failures of starting, binding and the callbacks. Of two that fit a log, the earlier is meant.
import type { ScriptedCallback } from '../../lifecycle/scenario';
import { SECOND } from '../../lifecycle/time';
import type { FlowName } from '../../protocol/flows';
import { actionOfCall, flowOfCall, type Failure } from './failure';
import type { Log } from './log';

const IN_CONTEXT = ['#startServiceCommon', '#bindServiceCommon', '#stopServiceCommon'];
const IN_LOOKUP = ['#startServiceLocked', '#bindServiceLocked', '#stopServiceLocked', ...IN_CONTEXT];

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
    id: 'background-start',
    message: /BackgroundServiceStartNotAllowedException|app is in background|Background start not allowed: service/,
    thrown: [/IllegalStateException/, 'ContextImpl#startServiceCommon'],
    title: { en: 'startService was called from the background', zh: '在后台调用了 startService' },
    cause: {
      en: 'From Android 8 an app goes idle a minute after it leaves the screen, and may then start no plain service.',
      zh: '从 Android 8 起，应用离开屏幕一分钟后进入空闲，此后不能再启动普通服务。',
    },
    fix: {
      en: 'Use startForegroundService, or schedule the work with WorkManager.',
      zh: '改用 startForegroundService，或用 WorkManager 调度任务。',
    },
    rule: 'background-start',
    flow: 'start',
    at: ['#startServiceCommon'],
    run: (log) => ({
      api: log.says(/BackgroundServiceStartNotAllowed/) ? 34 : 28,
      steps: [{ do: 'background' }, { do: 'wait', ms: 61 * SECOND }, { do: 'startService', uncaught: true }],
    }),
  },
  {
    id: 'implicit-intent',
    message: /Service Intent must be explicit/,
    thrown: [/IllegalArgumentException/, '#validateServiceIntent'],
    title: { en: 'The service Intent is implicit', zh: '服务的 Intent 是隐式的' },
    cause: {
      en: 'From target 21 an Intent for a service must name a class or at least a package.',
      zh: '目标版本 21 起，服务的 Intent 必须指定类，至少也要指定包名。',
    },
    fix: { en: "Name the service's class, or call setPackage.", zh: '指定服务的类，或调用 setPackage。' },
    rule: 'implicit-intent',
    flow: flowOfCall,
    at: IN_CONTEXT,
    run: (log) => ({ steps: [{ do: actionOfCall(log), implicit: true, uncaught: true }] }),
  },
  {
    id: 'leaked-connection',
    message: /ServiceConnectionLeaked|has leaked ServiceConnection/,
    title: { en: 'A ServiceConnection was leaked', zh: 'ServiceConnection 泄漏' },
    cause: {
      en: 'An activity or a service was destroyed while still bound. This is logged and is not a crash; the frames show where it bound.',
      zh: 'Activity 或服务销毁时仍未解绑。这只是一条日志，并非崩溃；堆栈显示的是绑定的位置。',
    },
    fix: {
      en: 'Call unbindService on the same context in onStop or onDestroy, even if bindService returned false.',
      zh: '在 onStop 或 onDestroy 中用同一个 context 调用 unbindService，即使 bindService 返回了 false。',
    },
    rule: 'leaked-connection',
    flow: 'bind',
    at: ['#bindServiceCommon'],
    run: () => ({ steps: [{ do: 'bindService' }, { do: 'finish' }] }),
  },
  {
    id: 'not-registered',
    message: /Service not registered/,
    thrown: [/IllegalArgumentException/, '#forgetServiceDispatcher'],
    title: { en: 'unbindService was given a connection that is not bound', zh: 'unbindService 收到了未绑定的连接' },
    cause: {
      en: 'The connection was unbound already, was never bound, or was bound on another context.',
      zh: '该连接已经解绑、从未绑定，或者是在另一个 context 上绑定的。',
    },
    fix: {
      en: 'Keep a flag, and clear it where you unbind: an unbind brings no onServiceDisconnected.',
      zh: '用标志位记录绑定状态，并在解绑处清除：主动解绑不会触发 onServiceDisconnected。',
    },
    flow: 'unbind',
    at: ['ContextImpl#unbindService'],
    run: () => ({ steps: [{ do: 'bindService' }, { do: 'unbindService' }, { do: 'unbindService', uncaught: true }] }),
  },
  {
    id: 'local-binder-across-processes',
    message:
      /BinderProxy cannot be cast|Cannot cast android\.os\.BinderProxy|ClassCastException: android\.os\.BinderProxy/,
    thrown: [/ClassCastException\W*?(\n|\bat\b)/, '#doConnected'],
    title: {
      en: 'A binder from another process was cast to a local class',
      zh: '来自另一个进程的 binder 被强转为本地类',
    },
    cause: {
      en: 'The service runs in another process, so the client gets a BinderProxy and not the object that onBind returned.',
      zh: '服务运行在另一个进程中，客户端拿到的是 BinderProxy，而不是 onBind 返回的对象。',
    },
    fix: {
      en: 'Use AIDL with Stub.asInterface, or a Messenger, or remove android:process.',
      zh: '改用 AIDL 的 Stub.asInterface 或 Messenger，或者去掉 android:process。',
    },
    rule: 'local-binder-across-processes',
    flow: 'bind',
    at: ['#onServiceConnected', '#doConnected'],
    run: () => ({
      clients: { A: { castsBinder: true } },
      service: { process: ':remote' },
      steps: [{ do: 'bindService' }],
    }),
  },
  {
    id: 'bind-from-receiver',
    message: /not allowed to bind to services/,
    thrown: [/ReceiverCallNotAllowedException/, 'ReceiverRestrictedContext#bindService'],
    title: { en: "bindService was called on a receiver's context", zh: '在广播接收器的 context 上调用了 bindService' },
    cause: {
      en: 'A receiver in the manifest lives only until onReceive returns, so its context refuses to bind.',
      zh: '清单中声明的接收器只存活到 onReceive 返回，因此它的 context 不允许绑定。',
    },
    fix: {
      en: 'Bind on the application context, use peekService, or start the service instead.',
      zh: '改在 application context 上绑定、使用 peekService，或改为启动服务。',
    },
    flow: 'bind',
    at: ['ContextWrapper#bindService'],
  },
  {
    id: 'not-allowed',
    message: /SecurityException.{0,20}Not allowed to (start|bind to|stop) service|Permission Denial: Accessing service/,
    thrown: [/SecurityException/, 'ServiceCommon'],
    title: { en: 'The caller may not use this service', zh: '调用方无权使用此服务' },
    cause: {
      en: "The service is another app's, and is not exported or asks for a permission that the caller lacks.",
      zh: '该服务属于另一个应用，它没有导出，或者要求调用方不具备的权限。',
    },
    fix: {
      en: 'Export the service, or request the permission that it asks for.',
      zh: '导出该服务，或申请它所要求的权限。',
    },
    flow: flowOfCall,
    at: IN_LOOKUP,
    run: (log) => ({
      clients: { B: { app: 'other' } },
      steps: [{ do: actionOfCall(log) === 'bindService' ? 'bindService' : 'startService', by: 'B', uncaught: true }],
    }),
  },
  {
    id: 'null-intent',
    message:
      /Unable to start service \S+ with null: \S*(NullPointerException|IllegalArgumentException: Parameter specified as non-null)|non-null is null: method \S*onStartCommand/,
    thrown: [
      /(NullPointer|IllegalArgument)Exception.{0,200}(android\.content\.Intent\.|parameter intent)/,
      '#onStartCommand',
    ],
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
    at: IN_LOOKUP,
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
