// The failures of a client's calls. Of two that fit a log, the earlier is meant.
import { SECOND } from '../../simulator/time';
import { actionOfCall, flowOfCall, type Failure } from './failure';

const IN_CONTEXT = ['#startServiceCommon', '#bindServiceCommon', '#stopServiceCommon'];
const IN_LOOKUP = ['#startServiceLocked', '#bindServiceLocked', '#stopServiceLocked', ...IN_CONTEXT];

export const CALL_FAILURES: Failure[] = [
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
];
