// The failures of a client's calls. Of two that fit a log, the earlier is meant.
import { SECOND } from '../../simulator/time';
import { isPlatform } from '../text/frames';
import type { Trace } from '../text/trace';
import { actionOfCall, flowOfCall, originIn, serviceCallIn, type Advice, type Failure } from './failure';

const IN_CONTEXT = ['#startServiceCommon', '#bindServiceCommon', '#stopServiceCommon'];
const IN_LOOKUP = ['#startServiceLocked', '#bindServiceLocked', '#stopServiceLocked', ...IN_CONTEXT];

const CAST_OF_PROXY =
  /BinderProxy cannot be cast to|Cannot cast android\.os\.BinderProxy to|ClassCastException: android\.os\.BinderProxy/;
/** A local binder is nearly always a class inside its service. */
const OWNER_OF_BINDER = /(?:cannot be cast|BinderProxy) to (?<className>[\w.]+Service)\$/;
const CAST_TARGET = /(?:cannot be cast|BinderProxy) to (?<className>[\w.$]+)/;

const RESTRICTED_BY_VENDOR: Partial<Advice> = {
  cause: {
    en: '"Is restricted" is not in Android itself: a vendor\'s battery saver refused to start the process.',
    zh: '“is restricted” 并非 Android 本身的消息：是厂商的省电功能拒绝启动该进程。',
  },
};

const BAD_PROCESS: Advice = {
  cause: {
    en: "The system marks a process as bad after it has crashed repeatedly, and then starts it for nothing in the background. Some vendors' battery savers give the same answer.",
    zh: '进程反复崩溃后会被系统标记为 bad，此后不再为后台请求启动它。一些厂商的省电功能也会给出同样的回答。',
  },
  fix: {
    en: 'Look for an earlier crash of that process, and catch the SecurityException here. Opening the app clears the mark.',
    zh: '查找该进程更早的崩溃，并在此处捕获 SecurityException。用户打开应用后，标记即被清除。',
  },
};

const FAILURES: Failure[] = [
  {
    id: 'background-start',
    logged: /Background start not allowed/,
    message: /BackgroundServiceStartNotAllowedException|: app is in background|app is in background uid/,
    event: 'refused',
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
    run: (trace) => ({
      api: trace.says(/BackgroundServiceStartNotAllowed/) ? 34 : 28,
      steps: [
        { do: 'background' },
        { do: 'wait', ms: 61 * SECOND },
        { do: 'startService', ...originIn(trace), uncaught: true },
      ],
    }),
  },
  {
    id: 'implicit-intent',
    message: /Service Intent must be explicit/,
    event: 'refused',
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
    run: (trace) => ({ steps: [{ do: actionOfCall(trace), implicit: true, uncaught: true }] }),
  },
  {
    id: 'leaked-connection',
    message: /ServiceConnectionLeaked|has leaked ServiceConnection/,
    isOnlyLogged: true,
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
    message: /\bService not registered(?::|$| at )/,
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
    isMeant: castsServiceBinder,
    serviceIn: ({ text }) => OWNER_OF_BINDER.exec(text)?.groups?.className,
    title: {
      en: 'A binder from another process was cast to a local class',
      zh: '来自另一个进程的 binder 被强转为本地类',
    },
    cause: {
      en: 'The client and the service are in different processes, so the client gets a BinderProxy and not the object that onBind returned.',
      zh: '客户端与服务不在同一个进程中，客户端拿到的是 BinderProxy，而不是 onBind 返回的对象。',
    },
    fix: {
      en: 'Use AIDL with Stub.asInterface, or a Messenger, or remove android:process.',
      zh: '改用 AIDL 的 Stub.asInterface 或 Messenger，或者去掉 android:process。',
    },
    adviceFor: adviceOnSides,
    rule: 'local-binder-across-processes',
    flow: 'bind',
    at: ['#onServiceConnected', '#doConnected'],
    run: (trace) => {
      const process = privateProcessOf(trace);
      return {
        clients: { A: { castsBinder: true, ...(process && { process }) } },
        service: process ? {} : { process: ':remote' },
        steps: [{ do: 'bindService' }],
      };
    },
  },
  {
    id: 'bind-from-receiver',
    message: /not allowed to bind to services/,
    event: 'refused',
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
    run: () => ({ steps: [{ do: 'bindService', from: 'receiver', uncaught: true }] }),
  },
  {
    id: 'transaction-too-large',
    isMeant: (trace) => trace.says(/TransactionTooLargeException/) && carriesServiceIntent(trace),
    title: { en: "The service's Intent was too large for Binder", zh: '服务的 Intent 超出了 Binder 的容量' },
    cause: {
      en: 'An Intent crosses to the system and back through a buffer of about 1 MB, which all the calls of a process share.',
      zh: 'Intent 要经过一块约 1 MB 的缓冲区往返于系统，而一个进程的所有调用共用这块缓冲区。',
    },
    fix: {
      en: 'Put an id or a URI in the extras, and keep the data in a file or a database.',
      zh: 'extras 中只放 id 或 URI，数据保存在文件或数据库里。',
    },
    flow: flowOfCall,
    at: IN_CONTEXT,
  },
  {
    id: 'too-many-binds',
    logged: /bindService exceeded max service connection/,
    message: /Too many bind requests/,
    event: 'refused',
    title: { en: 'The app holds too many bindings', zh: '应用持有的绑定过多' },
    cause: {
      en: 'The device limits how many connections an app may hold. Usually a new ServiceConnection is bound at each retry, and none is unbound.',
      zh: '设备限制了一个应用可持有的连接数。通常是每次重试都绑定一个新的 ServiceConnection，却从不解绑。',
    },
    fix: {
      en: 'Reuse one connection, or unbind the old one before each retry, even if bindService returned false.',
      zh: '复用同一个连接，或在每次重试前解绑旧连接，即使 bindService 返回了 false。',
    },
    flow: 'bind',
    at: IN_CONTEXT,
  },
  {
    id: 'cannot-launch-process',
    logged: /Unable to launch app /,
    event: 'refused',
    title: { en: "The system would not start the service's process", zh: '系统拒绝启动服务所在的进程' },
    cause: {
      en: 'The service was found and the caller may use it, but its process could not be started. The end of the message says why.',
      zh: '服务已找到，调用方也有权使用，但它的进程无法启动。原因见消息末尾。',
    },
    fix: {
      en: 'Catch the SecurityException and try again later. Exporting the service changes nothing.',
      zh: '捕获 SecurityException，稍后重试。导出服务无济于事。',
    },
    adviceFor: (trace) => {
      if (trace.says(/process is bad/)) return BAD_PROCESS;
      return trace.says(/ is restricted/) ? RESTRICTED_BY_VENDOR : undefined;
    },
    flow: flowOfCall,
    at: ['#bringUpServiceLocked', ...IN_CONTEXT],
  },
  {
    id: 'not-allowed',
    logged: /Permission Denial: Accessing service/,
    message:
      /Not allowed to (bind to|stop) service|Not allowed to start service .{0,600}without permission|SecurityException.{0,20}Not allowed to start service/,
    event: 'refused',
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
    adviceFor: adviceOnAccess,
    flow: flowOfCall,
    at: IN_LOOKUP,
    run: (trace) => ({
      clients: { B: { app: 'other' } },
      service: permissionAskedIn(trace) ? { exported: true, permission: permissionAskedIn(trace) } : {},
      steps: [{ do: actionOfCall(trace) === 'bindService' ? 'bindService' : 'startService', by: 'B', uncaught: true }],
    }),
  },
];

export const CALL_FAILURES = FAILURES.map((failure): Failure => ({ ...failure, isOfCaller: true }));

/** The system casts proxies of its own, such as an activity's token, and catches what that throws. */
function castsServiceBinder(trace: Trace): boolean {
  const isInConnection = trace.passesThrough('#doConnected') || trace.passesThrough('#onServiceConnected');
  if (!trace.says(CAST_OF_PROXY)) return isInConnection && trace.says(/ClassCastException\W*?\bat\b/);
  const target = CAST_TARGET.exec(trace.text)?.groups?.className ?? '';
  return isInConnection || !(trace.isFromSystem || isPlatform(target));
}

function carriesServiceIntent(trace: Trace): boolean {
  return serviceCallIn(trace) !== undefined || trace.says(/scheduleServiceArgs|scheduleBindService/);
}

/** Such as `:ui`, if the process that failed is not the app's main one. */
function privateProcessOf({ process }: Trace): string | undefined {
  return /:[a-zA-Z]\w*$/.exec(process ?? '')?.[0];
}

function adviceOnSides(trace: Trace): Partial<Advice> | undefined {
  if (!trace.process) return undefined;
  const process = privateProcessOf(trace);
  if (!process) {
    const cause = {
      en: "The client is in the app's main process and the service is not, so the client gets a BinderProxy and not the object that onBind returned.",
      zh: '客户端在应用的主进程中，而服务不在，所以客户端拿到的是 BinderProxy，而不是 onBind 返回的对象。',
    };
    return { cause };
  }
  return {
    cause: {
      en: `The client runs in the process ${process} and the service does not, so the client gets a BinderProxy. Application#onCreate runs in every process, so a bind made there does this.`,
      zh: `客户端运行在 ${process} 进程中，而服务不在，所以客户端拿到的是 BinderProxy。Application#onCreate 在每个进程中都会执行，在那里绑定就会如此。`,
    },
    fix: {
      en: "Bind only in the service's own process, or use AIDL with Stub.asInterface, or a Messenger.",
      zh: '只在服务所在的进程中绑定，或改用 AIDL 的 Stub.asInterface 或 Messenger。',
    },
  };
}

function permissionAskedIn({ text }: Trace): string | undefined {
  return /(?:without permission|requires) (?<permission>\w+\.[\w.]*\w)/.exec(text)?.groups?.permission;
}

function adviceOnAccess(trace: Trace): Advice | undefined {
  if (trace.says(/not exported/)) {
    return {
      cause: { en: "The service is another app's, and is not exported.", zh: '该服务属于另一个应用，且没有导出。' },
      fix: {
        en: 'Only the app that owns it can change that, with android:exported="true".',
        zh: '只有它所属的应用才能通过 android:exported="true" 改变这一点。',
      },
    };
  }
  const permission = permissionAskedIn(trace);
  if (!permission) return undefined;
  return {
    cause: {
      en: `The service asks for ${permission}, which the caller does not hold.`,
      zh: `该服务要求 ${permission}，而调用方没有这个权限。`,
    },
    fix: {
      en: "Request it with <uses-permission>. If it is a signature permission, as the system's BIND_ ones are, only its owner may make this call.",
      zh: '用 <uses-permission> 申请它。如果它是签名级权限（系统的 BIND_ 权限都是），则只有其所有者才能发起这个调用。',
    },
  };
}
