// Service and IntentService, as an app sees them.
import { APP_CALLER, APP_MAIN, ITSELF, membersOf, type Entry } from './explanation';

export const SERVICE: readonly Entry[] = [
  ...membersOf('android.app.Service', {
    [ITSELF]: {
      en: 'A component with no window, whose lifetime the system manages. It exists while it is started or a client holds it with `BIND_AUTO_CREATE`, and that tells the system its process is worth keeping.',
      zh: '没有界面、由系统管理生命周期的组件。只要处于已启动状态，或有客户端以 `BIND_AUTO_CREATE` 持有，它就存在，系统也据此认为它的进程值得保留。',
      beliefs: ['createdOnWorker', 'sharesActivityContext'],
      scenario: 'started-and-bound',
    },
    onCreate: {
      en: 'The first callback of a new instance, whether a start or a bind caused it. The Context is usable from here on, unlike in the constructor. Blocking here for 20 s (200 s for a background caller) is an ANR.',
      zh: '新实例的第一个回调，无论它因启动还是绑定而创建。从这里起 Context 才可用，构造方法里还不行。在这里阻塞 20 秒（后台调用方为 200 秒）会导致 ANR。',
      beliefs: ['onCreateOnce', 'createdOnWorker'],
      lane: APP_MAIN,
      scenario: 'start',
    },
    onStartCommand: {
      en: 'Runs once for each start, with a rising `startId`. The result says what to do if the process is killed; the default is `START_STICKY`, after which `intent` can be null.',
      zh: '每次启动都会调用一次，`startId` 逐次递增。返回值决定进程被杀后怎么办；默认是 `START_STICKY`，这样重启后 `intent` 可能为 null。',
      beliefs: ['bindDeliversStart'],
      lane: APP_MAIN,
      scenario: 'sticky-restart',
    },
    onStart: {
      en: 'The deprecated forerunner of `onStartCommand`. The system no longer calls it; only the default `onStartCommand` does.',
      zh: '`onStartCommand` 的前身，已废弃。系统不再直接调用它，只有默认的 `onStartCommand` 会调用。',
      lane: APP_MAIN,
      scenario: 'start',
    },
    onBind: {
      en: 'Returns the binder that clients will talk to, or null to offer none. system_server caches the answer and hands it to every client that binds with an equal intent.',
      zh: '返回供客户端通信的 Binder，不提供则返回 null。system_server 会缓存这个结果，交给所有用相同 Intent 绑定的客户端。',
      beliefs: ['bindPerClient', 'onBindOnce'],
      lane: APP_MAIN,
      scenario: 'two-clients',
    },
    onUnbind: {
      en: 'The last client of this intent has left, or the service is being brought down while bound. Return true to get `onRebind` when a client comes back; the default is false.',
      zh: '这个 Intent 的最后一个客户端已离开，或服务在仍被绑定时被销毁。返回 true 则再有客户端到来时会收到 `onRebind`；默认返回 false。',
      beliefs: ['bindPerClient'],
      lane: APP_MAIN,
      scenario: 'no-rebind',
    },
    onRebind: {
      en: 'A client is back after all had left. It only informs the service: the client is given the cached binder, without waiting for this call.',
      zh: '所有客户端离开后又有客户端绑定。它只起通知作用：客户端直接拿到缓存的 Binder，不会等这个回调。',
      beliefs: ['rebindAlways'],
      lane: APP_MAIN,
      scenario: 'rebind',
    },
    onDestroy: {
      en: 'The last callback, once the service is neither started nor held by a `BIND_AUTO_CREATE` client. Stop your own threads here, since nothing else will. A killed process never gets it.',
      zh: '最后一个回调，在服务既未启动、也没有 `BIND_AUTO_CREATE` 客户端时到来。自己开的线程要在这里停掉，系统不会代劳。进程被杀时不会有这个回调。',
      beliefs: ['noClientsDestroys'],
      lane: APP_MAIN,
      scenario: 'started-and-bound',
    },
    onTaskRemoved: {
      en: 'The user removed one of the app’s tasks while this service was started. With `android:stopWithTask="true"` the service is stopped instead, and this is not called.',
      zh: '服务处于已启动状态时，用户移除了应用的某个任务。若设置了 `android:stopWithTask="true"`，服务会被直接停止，不会收到这个回调。',
      lane: APP_MAIN,
    },
    onTimeout: {
      en: 'A foreground service has used up its time: 3 minutes for `shortService` (API 34), or 6 hours in 24 for `dataSync` and `mediaProcessing` (target 35, the two-argument form only; renewed when its own process is on screen). Stop within seconds, or the first ends in an ANR and the others in a crash.',
      zh: '前台服务的时间用完了：`shortService` 为 3 分钟（API 34）；`dataSync` 和 `mediaProcessing` 为每 24 小时 6 小时（target 35，只回调双参数版本；服务所在的进程回到屏幕上才会重新计时）。必须在几秒内停止，否则前者 ANR，后两者崩溃。',
      beliefs: ['foregroundNeverEnds'],
      lane: APP_MAIN,
      scenario: 'short-service',
    },
    onConfigurationChanged: {
      en: 'The configuration changed, such as the locale or the orientation. Unlike an Activity, a service is never created anew for this.',
      zh: '语言、屏幕方向等配置发生了变化。与 Activity 不同，服务不会因此重建。',
      lane: APP_MAIN,
    },
    onLowMemory: {
      en: 'The whole device is short of memory. It is a hint to drop caches; a process can be killed without getting it.',
      zh: '整个设备内存不足，提示你释放缓存。进程被杀之前不一定会收到它。',
      lane: APP_MAIN,
    },
    onTrimMemory: {
      en: 'Asks the process to give memory back; `level` says how urgently. It does not change the service’s state.',
      zh: '请求进程释放内存，`level` 表示紧迫程度。它不会改变服务的状态。',
      lane: APP_MAIN,
    },
    dump: {
      en: 'Adds the service’s own state to `adb shell dumpsys activity service`.',
      zh: '把服务自己的状态输出到 `adb shell dumpsys activity service`。',
    },
    stopSelf: {
      en: 'Asks system_server to clear the started state, without waiting for `onDestroy`. Given a `startId`, it stops the service only if no newer start has arrived, so that no request is lost.',
      zh: '请求 system_server 清除“已启动”状态，不等 `onDestroy` 执行就返回。带上 `startId` 时，只有之后没有新的启动请求才会真正停止，因此不会丢请求。',
      lane: APP_CALLER,
      scenario: 'stale-start-id',
    },
    stopSelfResult: {
      en: '`stopSelf(startId)` with an answer: true if that was the newest start and the started state is now cleared.',
      zh: '带返回值的 `stopSelf(startId)`：如果它正是最新的一次启动、“已启动”状态已被清除，则返回 true。',
      beliefs: ['stopKillsAtOnce'],
      lane: APP_CALLER,
      scenario: 'stale-start-id',
    },
    startForeground: {
      en: 'Shows a notification and makes this a foreground service, which is rarely killed and is not stopped when the app goes idle. It does not start the service. It needs the `FOREGROUND_SERVICE` permission from target 28, and a declared type from target 34.',
      zh: '显示通知并把服务提升为前台服务：不容易被杀，应用空闲时也不会被停止。它本身不会启动服务。从 target 28 起需要 `FOREGROUND_SERVICE` 权限，从 target 34 起还必须声明类型。',
      beliefs: ['foregroundNeverEnds'],
      lane: APP_CALLER,
      scenario: 'foreground',
    },
    stopForeground: {
      en: 'Makes this an ordinary service again; the argument says what becomes of the notification. It does not stop the service, but the background limits apply once more.',
      zh: '让服务退回普通服务，参数决定通知的去留。它不会停止服务，但后台限制会重新生效。',
      lane: APP_CALLER,
      scenario: 'foreground',
      variants: [
        {
          levels: [1, 25],
          en: 'Makes this an ordinary service again, which is more readily killed; the argument says what becomes of the notification. It does not stop the service.',
          zh: '让服务退回普通服务，因而更容易被杀；参数决定通知的去留。它不会停止服务。',
        },
      ],
    },
    getForegroundServiceType: {
      en: 'Asks system_server for the types with which this service is now in the foreground; none if it is not.',
      zh: '向 system_server 查询本服务当前的前台服务类型；不在前台时没有类型。',
      lane: APP_CALLER,
      variants: [
        {
          levels: [29, 33],
          en: 'Asks system_server for the types with which this service last went into the foreground. On API 29 to 33 they survive `stopForeground`, so this does not tell whether it is there now.',
          zh: '向 system_server 查询本服务最近一次进入前台时的类型。在 API 29 至 33 上，`stopForeground` 之后该值仍然保留，所以不能据此判断当前是否在前台。',
        },
      ],
    },
    getApplication: {
      en: 'The process’s one `Application`, which all its components share. It is null in the constructor.',
      zh: '本进程唯一的 `Application`，由所有组件共用。在构造方法里调用会得到 null。',
    },
    attach: {
      en: 'Gives a newly constructed service its base Context, its `Application` and the token by which system_server knows it. `onCreate` comes next.',
      zh: '把 base Context、`Application` 以及 system_server 用来识别它的 token 交给刚构造出来的服务，随后便是 `onCreate`。',
      lane: APP_MAIN,
    },
    mToken: {
      en: 'The service’s `ServiceRecord` in system_server, seen from here as a bare binder. `stopSelf` and `startForeground` send it back to prove which service is calling.',
      zh: 'system_server 中本服务的 `ServiceRecord`，在应用这边只是一个 Binder。`stopSelf` 和 `startForeground` 把它传回去，以证明调用者是哪个服务。',
    },
    mActivityManager: {
      en: 'The Binder proxy for `ActivityManagerService`: each call on it leaves the process.',
      zh: '`ActivityManagerService` 的 Binder 代理，对它的每次调用都会跨进程。',
    },
  }),
  ...membersOf('android.app.IntentService', {
    [ITSELF]: {
      en: 'A service that handles its start intents one at a time on a worker thread, and stops itself after the last. It is deprecated from API 30, since the background limits can stop it with work still queued.',
      zh: '在一个工作线程上逐个处理启动 Intent、处理完最后一个就自行停止的服务。后台限制可能在任务没做完时就停掉它，因此从 API 30 起已废弃。',
      beliefs: ['intentServiceOffMain', 'superNeverNeeded'],
      scenario: 'intent-service',
    },
    onCreate: {
      en: 'Starts the worker thread and the handler that feeds it. Without this the first start crashes on a null handler.',
      zh: '启动工作线程，并创建向它派发任务的 Handler。少了这一步，第一次启动就会因 Handler 为 null 而崩溃。',
      beliefs: ['superNeverNeeded'],
      lane: APP_MAIN,
      scenario: 'intent-service',
    },
    onStartCommand: {
      en: 'Passes the intent to `onStart` to be queued, and returns `START_NOT_STICKY`, or `START_REDELIVER_INTENT` after `setIntentRedelivery(true)`.',
      zh: '把 Intent 交给 `onStart` 排队，然后返回 `START_NOT_STICKY`；调用过 `setIntentRedelivery(true)` 则返回 `START_REDELIVER_INTENT`。',
      beliefs: ['superNeverNeeded'],
      lane: APP_MAIN,
      scenario: 'intent-service',
    },
    onStart: {
      en: 'Puts the intent and its `startId` into a message for the worker thread. This is where the work leaves the main thread.',
      zh: '把 Intent 和 `startId` 装进消息发给工作线程，任务就是在这里离开主线程的。',
      lane: APP_MAIN,
      scenario: 'intent-service',
    },
    onHandleIntent: {
      en: 'Your work for one intent. It may block; later intents wait their turn. Do not call `stopSelf`: that is done for you when this returns.',
      zh: '在这里处理一个 Intent。可以阻塞，后面的 Intent 会排队等候。不要调用 `stopSelf`，方法返回后框架会替你调用。',
      beliefs: ['intentServiceOffMain'],
      scenario: 'intent-service',
    },
    onDestroy: {
      en: 'Quits the worker’s looper. Intents still queued are dropped, and the one being handled runs to its end.',
      zh: '退出工作线程的 Looper。还在排队的 Intent 会被丢弃，正在处理的那个则会执行完。',
      beliefs: ['superNeverNeeded'],
      lane: APP_MAIN,
      scenario: 'intent-service',
    },
    onBind: {
      en: 'Returns null: an `IntentService` is meant to be started, so it offers no binder unless you override this.',
      zh: '返回 null：`IntentService` 是用来启动的，除非重写此方法，否则不提供 Binder。',
      lane: APP_MAIN,
      scenario: 'null-binding',
    },
    setIntentRedelivery: {
      en: 'With true, intents that were not finished when the process died are delivered again. With false, the default, they are lost.',
      zh: '设为 true，进程死亡时还没处理完的 Intent 会被重新投递；默认的 false 则会让它们丢失。',
      scenario: 'redelivery',
    },
    mServiceHandler: {
      en: 'The handler on the worker thread’s looper. Its queue holds the intents that wait their turn.',
      zh: '绑定在工作线程 Looper 上的 Handler，它的队列里是等待处理的 Intent。',
    },
  }),
  ...membersOf('android.app.IntentService.ServiceHandler', {
    [ITSELF]: {
      en: 'The handler of an `IntentService`’s worker thread. It takes one kind of message, so it needs no `switch`.',
      zh: '`IntentService` 工作线程的 Handler。它只处理一种消息，所以不需要 `switch`。',
    },
    handleMessage: {
      en: 'Runs `onHandleIntent`, then `stopSelf` with that intent’s `startId`. Only the newest id stops the service, so it lives until the queue is empty.',
      zh: '先执行 `onHandleIntent`，再用该 Intent 的 `startId` 调用 `stopSelf`。只有最新的 id 才能停止服务，所以服务会活到队列清空为止。',
      scenario: 'intent-service',
    },
  }),
];
