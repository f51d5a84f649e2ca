// The process that hosts a service.
import { APP_MAIN, ITSELF, membersOf, type Entry } from './explanation';

export const ACTIVITY_THREAD: readonly Entry[] = [
  ...membersOf('android.app.ActivityThread', {
    [ITSELF]: {
      en: 'The object that runs an app’s process; it is no `Thread`. It owns the main loop, and creates and calls components when system_server says so.',
      zh: '掌管应用进程的对象，它并不是 `Thread`。它持有主循环，并按 system_server 的指令创建和调用各个组件。',
    },
    main: {
      en: 'The entry point of every app process, run after the zygote forks. It prepares the main looper, reports to system_server, then handles messages for the rest of the process’s life.',
      zh: '每个应用进程的入口，在 zygote fork 之后执行。它准备好主线程 Looper，向 system_server 报到，然后一直处理消息直到进程结束。',
    },
    attach: {
      en: 'Tells system_server that the new process is up, and hands over its `ApplicationThread`. Until then system_server has no way to call into it.',
      zh: '告诉 system_server 新进程已就绪，并交出自己的 `ApplicationThread`。在此之前 system_server 无法调用这个进程。',
    },
    handleBindApplication: {
      en: 'Turns a blank process into this app: it loads the package, constructs the `Application`, installs content providers and calls `Application#onCreate`, all before any service.',
      zh: '把空白进程变成这个应用：加载包、构造 `Application`、安装 ContentProvider、调用 `Application#onCreate`，这些都先于任何服务。',
      beliefs: ['serviceCreatesApplication'],
      lane: APP_MAIN,
    },
    handleCreateService: {
      en: 'Constructs the service by its class name, attaches a Context and calls `onCreate`. It then keeps the instance under its token and reports back, which stops the ANR clock.',
      zh: '按类名构造服务，为它绑定 Context 并调用 `onCreate`。随后以 token 为键保存实例，并向系统汇报完成，ANR 计时随之结束。',
      beliefs: ['sharesActivityContext', 'serviceCreatesApplication'],
    },
    handleServiceArgs: {
      en: 'Calls `onStartCommand`, or `onTaskRemoved` if that is what the message stands for. The result goes back to system_server, which will need it if the process is killed.',
      zh: '调用 `onStartCommand`；如果消息表示任务被移除，则调用 `onTaskRemoved`。返回值会传回 system_server，供进程被杀时使用。',
    },
    handleBindService: {
      en: 'For a first bind, calls `onBind` and publishes the binder to system_server. For a rebind, calls `onRebind` and publishes nothing, since the binder is already cached.',
      zh: '首次绑定时调用 `onBind`，并把 Binder 发布给 system_server。再次绑定时调用 `onRebind`，由于 Binder 已有缓存，不再发布。',
    },
    handleUnbindService: {
      en: 'Calls `onUnbind`. Only a result of true makes system_server note that the next client is due an `onRebind`.',
      zh: '调用 `onUnbind`。只有返回 true，system_server 才会记下：下一个客户端到来时要调用 `onRebind`。',
      beliefs: ['rebindAlways'],
      scenario: 'no-rebind',
    },
    handleStopService: {
      en: 'Forgets the instance and calls `onDestroy`, then schedules the clean-up of connections and receivers that it left registered. The process lives on.',
      zh: '移除实例并调用 `onDestroy`，再安排清理它遗留的连接和广播接收器。进程会继续存在。',
    },
    reportDone: {
      en: 'Tells system_server that a lifecycle callback has returned. Only the stand-in has this helper; Android makes the call in place.',
      zh: '告诉 system_server 某个生命周期回调已返回。这个辅助方法只有替身框架才有，Android 是就地调用的。',
    },
    handleTimeoutService: {
      en: 'Passes a `shortService` timeout to the service’s `onTimeout`, if the service still exists and is still overdue.',
      zh: '如果服务还在、且仍处于超时状态，就把 `shortService` 的超时通知交给它的 `onTimeout`。',
      lane: APP_MAIN,
      scenario: 'short-service',
    },
    sendMessage: {
      en: 'Wraps a code and its data in a message for `H`. Every service request passes through here on its way from a binder thread to the main thread.',
      zh: '把消息码和数据包装成消息发给 `H`。每个服务请求都经由这里从 Binder 线程转到主线程。',
    },
    'getApplicationThread mAppThread': {
      en: 'This process’s `ApplicationThread`. Sent with a call, it tells system_server which process is calling.',
      zh: '本进程的 `ApplicationThread`。随调用一起发出时，system_server 凭它知道是哪个进程在调用。',
      beliefs: ['callerLendsThread'],
    },
    mH: {
      en: 'The main thread’s handler. Its one queue is why a slow callback in any component delays all the others.',
      zh: '主线程的 Handler。所有组件共用这一个队列，所以任何一个回调慢了，都会拖住其他的。',
    },
    mServices: {
      en: 'The live service instances of this process, each under the token by which system_server names it.',
      zh: '本进程中存活的服务实例，以 system_server 用来指代它们的 token 为键。',
    },
  }),
  ...membersOf('android.app.IApplicationThread', {
    [ITSELF]: {
      en: 'The Binder interface from system_server to an app’s process, served by `ActivityThread.ApplicationThread`. Its calls are one-way, so a stuck app cannot block the system.',
      zh: '从 system_server 到应用进程的 Binder 接口，由 `ActivityThread.ApplicationThread` 实现。调用都是单向的，因此应用卡住也不会阻塞系统。',
    },
  }),
  ...membersOf('android.app.ActivityThread.ApplicationThread', {
    [ITSELF]: {
      en: 'The binder through which system_server drives this process; it is no `Thread`. Its service methods run on a binder thread and only queue a message for the main thread.',
      zh: 'system_server 用来驱动本进程的 Binder，它并不是 `Thread`。其中与服务有关的方法在 Binder 线程执行，只负责给主线程发消息。',
      beliefs: ['createdOnWorker'],
    },
    scheduleCreateService: {
      en: 'The order to create a service arrives in its process. This packs the token and the manifest entry into a `CREATE_SERVICE` message, and returns.',
      zh: '创建服务的指令到达服务所在进程。这里把 token 和清单信息装进 `CREATE_SERVICE` 消息后就返回。',
      beliefs: ['createdOnWorker'],
    },
    scheduleServiceArgs: {
      en: 'Queues a `SERVICE_ARGS` message for each start delivered. For a new service they line up behind `CREATE_SERVICE`, which is why `onCreate` comes first.',
      zh: '为投递来的每个启动请求发一条 `SERVICE_ARGS` 消息。对新服务来说，它们排在 `CREATE_SERVICE` 之后，所以 `onCreate` 总是先执行。',
    },
    scheduleBindService: {
      en: 'Queues `BIND_SERVICE` with the intent, and a flag that chooses between `onBind` and `onRebind`.',
      zh: '发送 `BIND_SERVICE` 消息，带上 Intent，以及决定调用 `onBind` 还是 `onRebind` 的标志。',
    },
    scheduleUnbindService: {
      en: 'Queues `UNBIND_SERVICE` with the intent that the service was bound by.',
      zh: '发送 `UNBIND_SERVICE` 消息，带上当初绑定所用的 Intent。',
    },
    scheduleStopService: {
      en: 'Queues `STOP_SERVICE`. Whatever is already in the main thread’s queue runs before `onDestroy`.',
      zh: '发送 `STOP_SERVICE` 消息。主线程队列里已有的消息都会先于 `onDestroy` 执行。',
    },
    scheduleTimeoutService: {
      en: 'Queues `TIMEOUT_SERVICE`, when a `shortService` has run out of time.',
      zh: '`shortService` 时间用完时，发送 `TIMEOUT_SERVICE` 消息。',
      scenario: 'short-service',
    },
    bindApplication: {
      en: 'system_server’s reply to a new process, saying which app it is to be. It has nothing to do with binding a service.',
      zh: 'system_server 对新进程的答复，告诉它要运行哪个应用。这与绑定服务无关。',
    },
  }),
  ...membersOf('android.app.ActivityThread.H', {
    [ITSELF]: {
      en: 'The main thread’s handler. Requests from system_server wait in its queue and run one at a time, so no two lifecycle callbacks overlap.',
      zh: '主线程的 Handler。system_server 发来的请求在它的队列里排队、逐个执行，所以生命周期回调不会同时进行。',
    },
    handleMessage: {
      en: 'The main thread takes the next request from its queue. One `switch` serves every kind of component, and only the `case` for that message runs.',
      zh: '主线程从队列里取出下一个请求。各类组件共用这一个 `switch`，只有与该消息对应的 `case` 会执行。',
    },
    CREATE_SERVICE: {
      en: 'The message that has the main thread construct a service and call `onCreate`.',
      zh: '让主线程构造服务并调用 `onCreate` 的消息。',
      scenario: 'start',
    },
    SERVICE_ARGS: {
      en: 'The message that carries one start to `onStartCommand`, or a removed task to `onTaskRemoved`.',
      zh: '把一次启动请求送到 `onStartCommand` 的消息，也用于把任务移除事件送到 `onTaskRemoved`。',
      scenario: 'start',
    },
    BIND_SERVICE: {
      en: 'The message that has the main thread call `onBind`, or `onRebind` for a returning client.',
      zh: '让主线程调用 `onBind` 的消息；客户端再次绑定时则调用 `onRebind`。',
      scenario: 'bind',
    },
    UNBIND_SERVICE: {
      en: 'The message that has the main thread call `onUnbind`.',
      zh: '让主线程调用 `onUnbind` 的消息。',
    },
    STOP_SERVICE: {
      en: 'The message that has the main thread call `onDestroy` and drop the instance.',
      zh: '让主线程调用 `onDestroy` 并丢弃实例的消息。',
    },
    TIMEOUT_SERVICE: {
      en: 'The message that has the main thread call `onTimeout` on a `shortService`.',
      zh: '让主线程对 `shortService` 调用 `onTimeout` 的消息。',
      scenario: 'short-service',
    },
    TIMEOUT_SERVICE_FOR_TYPE: {
      en: 'The message that has the main thread call `onTimeout` when a foreground service type’s time for these 24 hours is spent.',
      zh: '某种前台服务类型在 24 小时内的时长用完时，让主线程调用 `onTimeout` 的消息。',
      scenario: 'data-sync-limit',
    },
    BIND_APPLICATION: {
      en: 'The message that has the main thread set up the `Application`. In a new process it is queued before any service’s.',
      zh: '让主线程初始化 `Application` 的消息。在新进程里，它排在所有服务消息之前。',
    },
  }),
];
