// What the system does to a service, and what follows from a death. Of two that fit a trace, the earlier is meant.
import { SECOND } from '../../simulator/time';
import type { Trace } from '../text/trace';
import { jobCallIn, type Advice, type Failure } from './failure';

const AIDL_PROXY = /(?<name>\w+)\.Stub\.Proxy#/;
const NAMED_AS_A_CALLBACK = /Callback|CallBack|Listener|Observer|Client|Receiver/;

const NO_SUCH_JOB_SERVICE: Advice = {
  cause: {
    en: 'A job was scheduled for a service that is not in the merged manifest, or is disabled.',
    zh: '任务指定的服务不在合并后的清单中，或已被禁用。',
  },
  fix: {
    en: 'Declare it with <service> and android:permission="android.permission.BIND_JOB_SERVICE", and keep it enabled.',
    zh: '用 <service> 声明它，加上 android:permission="android.permission.BIND_JOB_SERVICE"，并保持启用。',
  },
};

/** It takes two lines to tell this from a crash, so the history finds it and no sign here does. */
export const KILLED_AND_RESTARTED: Failure = {
  id: 'killed-and-restarted',
  title: { en: "The service's process died, and a restart was scheduled", zh: '服务所在的进程死亡，系统已安排重启' },
  cause: {
    en: 'The system restarts a service that was started or bound when its process died. "Crashed service" is its word for any death, and this log shows no exception behind this one.',
    zh: '进程死亡时仍处于启动或绑定状态的服务会被系统重启。“crashed service” 是它对任何死亡的说法，这份日志中并没有与之对应的异常。',
  },
  fix: {
    en: 'Expect it: save state as you go, and handle a null intent. Work that the user is aware of belongs in a foreground service.',
    zh: '要为此做好准备：随时保存状态，并处理 null intent。用户能感知的任务应放在前台服务中。',
  },
  flow: 'restart',
  at: ['#scheduleServiceRestartLocked', '#killServicesLocked'],
  run: () => ({ steps: [{ do: 'startService' }, { do: 'kill' }, { do: 'wait', ms: SECOND }] }),
};

export const SYSTEM_FAILURES: Failure[] = [
  {
    id: 'idle-stop',
    logged: /Stopping service due to app idle/,
    isMeant: ({ header }) => header.tag === 'am_stop_idle_service',
    event: 'idle-stop',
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
    message: /Unable to (start|resolve) service Intent .{0,600}not found|No such service:? ComponentInfo/,
    isOfCaller: true,
    event: 'refused',
    title: { en: 'The system found no such service', zh: '系统找不到该服务' },
    cause: {
      en: 'The service is not in the manifest or is disabled, or it is in an app that this one cannot see. The call returns null or false.',
      zh: '该服务不在清单中、已被禁用，或位于本应用不可见的另一个应用中。调用会返回 null 或 false。',
    },
    fix: {
      en: 'Declare it with <service>. For another app, with target 30 or later, list that app in <queries>.',
      zh: '用 <service> 声明它。若属于另一个应用且目标版本为 30 及以上，请在 <queries> 中列出该应用。',
    },
    adviceFor: (trace) => (trace.says(/No such service/) ? NO_SUCH_JOB_SERVICE : undefined),
    rule: 'undeclared-service',
    flow: 'start',
    at: ['#startServiceLocked', '#startServiceCommon'],
    run: (trace) => ({
      service: { declared: false },
      steps: [trace.says(/No such service/) ? jobCallIn(trace) : { do: 'startService' }],
    }),
  },
  {
    id: 'remote-death',
    isMeant: (trace) => deadSideIn(trace) === 'service',
    isOfCaller: true,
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
  {
    id: 'client-death',
    isMeant: (trace) => deadSideIn(trace) === 'client',
    title: { en: 'A client died, and was still called back', zh: '客户端已死亡，却仍被回调' },
    cause: {
      en: "The call that failed goes through a callback interface, so it is most likely a client's process that is gone, and not the service's.",
      zh: '失败的调用经过的是回调接口，所以死亡的很可能是客户端的进程，而不是服务的进程。',
    },
    fix: {
      en: 'Catch RemoteException for each client, and keep callbacks in a RemoteCallbackList, which drops the dead ones.',
      zh: '对每个客户端分别捕获 RemoteException，并用 RemoteCallbackList 保存回调，它会自动移除已死亡的客户端。',
    },
    adviceFor: (trace) => (trace.passesThrough('IServiceConnection.Stub.Proxy#connected') ? TOLD_TOO_LATE : undefined),
  },
  {
    id: 'no-while-in-use-access',
    logged: /Foreground service started from background can not have/,
    title: {
      en: 'A foreground service gets no location, camera or microphone',
      zh: '前台服务无法使用位置、相机和麦克风',
    },
    cause: {
      en: 'From Android 11, a foreground service that was started from the background cannot use while-in-use permissions. It still runs, and this is logged whether or not it wants them.',
      zh: '从 Android 11 起，从后台启动的前台服务不能使用“仅在使用时允许”的权限。服务照常运行；无论它是否需要这些权限，系统都会记录这条日志。',
    },
    fix: {
      en: 'If it uses none of the three, nothing needs doing. Otherwise start it from a visible activity or a notification.',
      zh: '如果这三样都不使用，则无需处理；否则请从可见的 Activity 或通知中启动它。',
    },
    flow: 'foreground',
    at: ['#setServiceForegroundInnerLocked', '#setServiceForegroundLocked'],
  },
  KILLED_AND_RESTARTED,
];

const TOLD_TOO_LATE: Advice = {
  cause: {
    en: "The system went to hand a client its binder, and the client's process was gone.",
    zh: '系统要把 binder 交给客户端时，客户端的进程已经不在了。',
  },
  fix: {
    en: 'The system cleans up by itself. Look earlier in the log for why the client died.',
    zh: '系统会自行清理。请在更早的日志中查找客户端死亡的原因。',
  },
};

/** A DeadObjectException does not say who died, so the interface that was called has to. */
function deadSideIn(trace: Trace): 'service' | 'client' | undefined {
  if (!trace.says(/DeadObjectException/)) return undefined;
  if (trace.passesThrough('#killServicesLocked')) return 'service';
  if (trace.passesThrough('IServiceConnection.Stub.Proxy#connected')) return 'client';
  if (trace.says(/IApplicationThread\S{0,20}\.schedule\w*Service/)) return 'service';
  const isInSystem = trace.frames.some(({ symbol }) => symbol.startsWith('com.android.server.'));
  const called = AIDL_PROXY.exec(trace.ownFrame?.symbol ?? '')?.groups?.name;
  if (isInSystem || !called) return undefined;
  return NAMED_AS_A_CALLBACK.test(called) ? 'client' : 'service';
}
