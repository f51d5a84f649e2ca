// Wrong beliefs on where a service runs and how long it lives.
import type { Belief } from './belief';

export const LIFETIME = {
  createdOnWorker: {
    myth: { en: 'A service is created on a worker thread.', zh: '服务是在工作线程上创建的。' },
    truth: {
      en: 'A binder thread only queues a message. The constructor and the lifecycle callbacks run on the main thread.',
      zh: 'Binder 线程只负责把消息入队，构造方法和生命周期回调都在主线程执行。',
    },
  },
  callerLendsThread: {
    myth: { en: 'The caller hands its main thread to the service.', zh: '调用方把自己的主线程交给了服务。' },
    truth: {
      en: 'What it passes is a binder that identifies its process. The service runs on the main thread of whichever process hosts it.',
      zh: '传过去的只是一个标识调用方进程的 Binder。服务跑在哪个进程，就用哪个进程的主线程。',
    },
  },
  sharesActivityContext: {
    myth: { en: 'A service shares the Activity’s Context.', zh: '服务与 Activity 共用一个 Context。' },
    truth: {
      en: 'Every instance gets a `ContextImpl` of its own. Only the `Application` is shared within a process.',
      zh: '每个服务实例都有自己的 `ContextImpl`，同一进程里共用的只有 `Application`。',
    },
  },
  serviceCreatesApplication: {
    myth: { en: 'Creating a service creates the Application.', zh: '创建服务时会创建 Application。' },
    truth: {
      en: 'That normally happened when the process attached; here the existing object is returned.',
      zh: 'Application 通常在进程 attach 时就已创建，这里拿到的只是现成的对象。',
    },
  },
  onCreateOnce: {
    myth: { en: '`onCreate` runs only once.', zh: '`onCreate` 只会执行一次。' },
    truth: {
      en: 'Once for each instance. Stopping and starting again, or a restart after a kill, makes a new instance.',
      zh: '是每个实例一次。停止后再启动，或被杀后重启，都会产生新的实例。',
    },
  },
  recordPerIntent: {
    myth: {
      en: '`startServiceInnerLocked` makes a `ServiceRecord` for each intent.',
      zh: '`startServiceInnerLocked` 会为每个 Intent 创建一个 `ServiceRecord`。',
    },
    truth: {
      en: '`retrieveServiceLocked` makes one record for the service, and each start only adds a `StartItem` to it.',
      zh: '`retrieveServiceLocked` 为每个服务只建一条记录，每次启动只是往里加一个 `StartItem`。',
    },
  },
  stopKillsAtOnce: {
    myth: {
      en: '`stopService` kills at once, unlike `stopSelfResult`.',
      zh: '与 `stopSelfResult` 不同，`stopService` 会立刻杀死服务。',
    },
    truth: {
      en: 'Both only clear the started state. A `BIND_AUTO_CREATE` client keeps the service alive, `onDestroy` comes later as a message, and its threads and process go on.',
      zh: '两者都只是清除“已启动”状态。有 `BIND_AUTO_CREATE` 客户端时服务继续存活；`onDestroy` 是稍后才处理的消息，线程和进程也不会因此结束。',
    },
  },
  runsUntilStopped: {
    myth: { en: 'A started service runs until someone stops it.', zh: '启动后的服务会一直运行，直到有人停止它。' },
    truth: {
      en: 'Its process can be killed, and from API 26 the system stops it once the app is idle in the background.',
      zh: '它的进程可能被杀；从 API 26 起，应用在后台进入空闲后系统也会停止它。',
    },
  },
  allowanceIsMinutes: {
    myth: {
      en: 'An app in the background may use its services for several minutes.',
      zh: '应用退到后台后，服务还能用好几分钟。',
    },
    truth: {
      en: 'The default is 60 seconds.',
      zh: '默认只有 60 秒。',
    },
  },
  restartWhenMemoryFrees: {
    myth: { en: 'A killed service restarts as soon as memory is free.', zh: '内存一空出来，被杀的服务就会重启。' },
    truth: {
      en: 'A back-off timer decides when, and only a service that is sticky, has an unfinished start or has a `BIND_AUTO_CREATE` client comes back.',
      zh: '何时重启由退避计时器决定，而且只有 sticky 的、还有启动请求没处理完的、或有 `BIND_AUTO_CREATE` 客户端的服务才会重启。',
    },
  },
  notStickyNeverReturns: {
    myth: { en: 'A `START_NOT_STICKY` service is never created again.', zh: '`START_NOT_STICKY` 的服务绝不会被重建。' },
    truth: {
      en: 'A start that is still owed, or a `BIND_AUTO_CREATE` client, brings it back.',
      zh: '只要还有没投递的启动请求，或有 `BIND_AUTO_CREATE` 客户端，它照样会被拉起。',
    },
  },
  onlyNewestRedelivered: {
    myth: { en: 'Only the newest intent is delivered again.', zh: '只有最后一个 Intent 会被重新投递。' },
    truth: {
      en: 'Every start that `stopSelf(startId)` has not yet ended comes back, in order.',
      zh: '凡是还没被 `stopSelf(startId)` 结束的启动请求，都会按原顺序重新投递。',
    },
  },
  foregroundIsAutomatic: {
    myth: {
      en: '`startForegroundService` makes a service foreground, and nothing else can.',
      zh: '`startForegroundService` 会让服务进入前台，而且只有它能做到。',
    },
    truth: {
      en: 'The service must call `startForeground` itself, in time. One begun with `startService` may call it too.',
      zh: '服务必须自己按时调用 `startForeground`；用 `startService` 启动的服务同样可以调用它。',
    },
  },
  foregroundNeverEnds: {
    myth: { en: 'A foreground service practically never ends.', zh: '前台服务几乎不会被结束。' },
    truth: {
      en: 'It is only later in line to be killed, and API 34 and 35 give some types a hard time limit.',
      zh: '它只是更晚被杀而已；API 34 和 35 还给部分类型加了硬性时限。',
    },
  },
  superNeverNeeded: {
    myth: { en: 'A service’s callbacks never need to call `super`.', zh: '服务的回调都不必调用 `super`。' },
    truth: {
      en: 'True of `Service`. An `IntentService` needs it in `onCreate`, `onStartCommand` and `onDestroy`.',
      zh: '对 `Service` 成立；`IntentService` 的 `onCreate`、`onStartCommand` 和 `onDestroy` 则必须调用。',
    },
  },
  intentServiceOffMain: {
    myth: { en: 'An `IntentService` does not run on the main thread.', zh: '`IntentService` 不在主线程运行。' },
    truth: {
      en: 'Only `onHandleIntent` is off it; the lifecycle callbacks are on it as usual.',
      zh: '只有 `onHandleIntent` 不在主线程，生命周期回调照旧在主线程。',
    },
  },
} satisfies Record<string, Belief>;
