// The failures of a service's callbacks. Of two that fit a trace, the earlier is meant.
import { SECOND } from '../../simulator/time';
import { EXCEPTION } from '../text/passages';
import { anyOf } from '../text/pattern';
import type { Trace } from '../text/trace';
import { callbackIn, WRAPPERS } from './callbacks';
import { isRestart, type Advice, type Failure, type RunPlan } from './failure';

const USES_NULL_INTENT = anyOf(
  /NullPointerException.{0,200}'[^']{0,100}android\.content\.Intent\./,
  /non-null is null.{0,300}parameter intent/,
);
/** An older device, or a crash reporter, gives a NullPointerException no message. */
const NULL_WITH_NO_NAME = /with null: \S*NullPointerException(?!: (Attempt|Parameter))/;
const NULL_PARAMETER = /non-null is null: method \S*onStartCommand/;

const WITH_NO_MESSAGE = /\bRemoteServiceException\W*(?:$|\sat )/;
/** Crashlytics puts the message on a line of its own. */
const OF_SOMETHING_ELSE = /deliver broadcast|Bad notification|shell-induced/;

const RESTART: RunPlan['steps'] = [{ do: 'startService' }, { do: 'kill' }, { do: 'wait', ms: SECOND }];
const PAST_THE_ANR_MS = 25 * SECOND;

const THREW_ON_RESTART: Advice = {
  cause: {
    en: '"with null" means that the system was restarting this sticky service in a new process, where no activity has run and nothing is set up. onStartCommand threw there.',
    zh: '“with null” 表示系统正在新进程中重启这个粘性服务，那里没有运行过 Activity，一切都还未初始化，onStartCommand 在这种情况下抛出了异常。',
  },
  fix: {
    en: 'Have the service set up all that it needs by itself, or return START_NOT_STICKY.',
    zh: '让服务自行完成所需的全部初始化，或返回 START_NOT_STICKY。',
  },
};

const WAITS_FOR_PREFERENCES: Advice = {
  cause: {
    en: "After onStartCommand and onDestroy the framework waits, on the main thread, for every SharedPreferences apply() to reach the disk. That wait ran past the callback's time.",
    zh: '在 onStartCommand 和 onDestroy 之后，框架会在主线程上等待所有 SharedPreferences 的 apply() 写入磁盘，这次等待超过了回调的时限。',
  },
  fix: {
    en: 'Write less with apply(): use commit() on a worker thread, or DataStore.',
    zh: '减少 apply() 的写入：改为在工作线程上调用 commit()，或使用 DataStore。',
  },
};

export const LIFECYCLE_FAILURES: Failure[] = [
  {
    id: 'null-intent',
    message: NULL_PARAMETER,
    isMeant: failsOnNullIntent,
    title: { en: 'A sticky service was restarted with a null intent', zh: '粘性服务以 null intent 重启' },
    cause: {
      en: 'After its process is killed, a service that returned START_STICKY gets onStartCommand with no intent. The code uses it unchecked, or declares it non-null.',
      zh: '进程被杀后，返回过 START_STICKY 的服务会收到不带 intent 的 onStartCommand，而代码未经检查就使用了它，或把它声明为非空。',
    },
    fix: {
      en: 'Check for null (Intent? in Kotlin), or return START_REDELIVER_INTENT or START_NOT_STICKY.',
      zh: '先判空（Kotlin 中声明为 Intent?），或返回 START_REDELIVER_INTENT 或 START_NOT_STICKY。',
    },
    adviceFor: (trace) =>
      trace.passesThrough('#onHandleIntent')
        ? {
            fix: {
              en: 'Check for null in onHandleIntent. An IntentService is sticky only if it overrides onStartCommand and returns START_STICKY.',
              zh: '在 onHandleIntent 中先判空。IntentService 只有重写 onStartCommand 并返回 START_STICKY 时才是粘性的。',
            },
          }
        : undefined,
    rule: 'null-intent',
    flow: 'restart',
    at: ['#onStartCommand', '#handleServiceArgs'],
    run: () => ({ service: { nullIntent: 'crash' }, steps: RESTART }),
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
    message: anyOf(...WRAPPERS),
    isMeant: (trace) => trace.mayBeUncaught && trace.says(EXCEPTION) && callbackIn(trace) !== undefined,
    isVague: true,
    title: { en: "The app's code threw in a service callback", zh: '应用的代码在服务回调中抛出了异常' },
    cause: {
      en: 'No rule of the lifecycle was broken: the framework only passed the exception on, which ends the process.',
      zh: '这并没有违反生命周期的规则：框架只是把异常继续抛出，进程因此结束。',
    },
    fix: {
      en: 'See the last "Caused by" and its first frame in your code.',
      zh: '请查看最后一个 “Caused by” 及其中第一个属于你的代码的栈帧。',
    },
    adviceFor: (trace) => (isRestart(trace) ? THREW_ON_RESTART : undefined),
    flow: (trace) => callbackIn(trace)?.flow ?? 'start',
    run: throwingRun,
  },
  {
    id: 'service-anr',
    logged: /Timeout executing service/,
    message: /\b[eE]xecuting service [\w.]+[./]|(?:Reason|Subject): [eE]xecuting service/,
    isMeant: isStuckInCallback,
    title: { en: 'A service callback took too long (ANR)', zh: '服务回调耗时过长（ANR）' },
    cause: {
      en: 'Callbacks run on the main thread, and get 20 seconds, or 200 in the background. This one, or the work queued before it, took longer.',
      zh: '回调运行在主线程上，时限为 20 秒（后台为 200 秒）。该回调或排在它前面的任务超时了。',
    },
    fix: {
      en: "Move disk, network and lock waits off the main thread, in the Application's onCreate too.",
      zh: '把磁盘、网络和等锁操作移出主线程，Application 的 onCreate 也不例外。',
    },
    adviceFor: (trace) => (trace.passesThrough('QueuedWork#waitToFinish') ? WAITS_FOR_PREFERENCES : undefined),
    flow: (trace) => callbackIn(trace)?.flow ?? 'start',
    run: slowRun,
  },
  {
    id: 'remote-service-exception',
    isMeant: (trace) => trace.lineWith(WITH_NO_MESSAGE) !== undefined && !trace.says(OF_SOMETHING_ELSE),
    isVague: true,
    title: {
      en: 'The system crashed the app, and the report leaves out why',
      zh: '系统让应用崩溃，但报告没有给出原因',
    },
    cause: {
      en: 'Only the message of a RemoteServiceException tells the causes apart, and this report has none. From Android 8 the commonest is a missed startForeground; a bad notification or an undelivered broadcast looks the same.',
      zh: 'RemoteServiceException 的各种原因只能靠消息区分，而这份报告没有消息。从 Android 8 起最常见的是没有及时调用 startForeground；通知有误或广播无法送达时，堆栈也是这样。',
    },
    fix: {
      en: 'Find the message in logcat or another crash reporter. Meanwhile, check that each startForegroundService leads to startForeground.',
      zh: '到 logcat 或其他崩溃上报工具中查找消息。同时检查每次 startForegroundService 之后是否都调用了 startForeground。',
    },
  },
];

function failsOnNullIntent(trace: Trace): boolean {
  if (trace.says(/ with Intent \{/)) return false;
  if (isRestart(trace)) return trace.says(USES_NULL_INTENT) || trace.says(NULL_WITH_NO_NAME);
  const takesIntent = ['#onStartCommand', '#onHandleIntent', 'Service#onStart'].some((each) =>
    trace.passesThrough(each),
  );
  return takesIntent && trace.says(USES_NULL_INTENT);
}

/** Frames that are pasted with no exception above them are what the Play Console shows for an ANR. */
export function isOnlyFrames(trace: Trace): boolean {
  return trace.kind === 'message' && trace.header.tag === undefined && !trace.says(anyOf(EXCEPTION, /Throwable/));
}

function isStuckInCallback(trace: Trace): boolean {
  const name = callbackIn(trace)?.name;
  const isOnMainThread = name !== undefined && name !== 'onHandleIntent';
  return isOnMainThread && (trace.gravity === 'anr' || isOnlyFrames(trace));
}

function throwingRun(trace: Trace): RunPlan | undefined {
  if (isRestart(trace)) return { service: { intents: { null: { calls: ['throw'] } } }, steps: RESTART };
  const name = callbackIn(trace)?.name;
  if (!name || name === 'onDestroy' || name === 'onServiceConnected') return undefined;
  const base = name === 'onHandleIntent' ? 'IntentService' : undefined;
  return { service: { ...(base && { base }), calls: { [name]: ['throw'] } }, steps: stepsTo(name) };
}

function slowRun(trace: Trace): RunPlan | undefined {
  const name = callbackIn(trace)?.name ?? 'onCreate';
  if (name === 'onServiceConnected') return undefined;
  return {
    service: { takesMs: { [name]: PAST_THE_ANR_MS } },
    steps: [...stepsTo(name), { do: 'wait', ms: PAST_THE_ANR_MS }],
  };
}

function stepsTo(callback: string): RunPlan['steps'] {
  switch (callback) {
    case 'onBind':
      return [{ do: 'bindService' }];
    case 'onUnbind':
      return [{ do: 'bindService' }, { do: 'unbindService' }];
    case 'onDestroy':
      return [{ do: 'startService' }, { do: 'stopService' }];
    default:
      return [{ do: 'startService' }];
  }
}
