// Binder and the message loop, which every flow runs on.
import { ANY_STUB, APP_CALLER, APP_MAIN, ITSELF, membersOf, type Entry } from './explanation';

export const PLUMBING: readonly Entry[] = [
  ...membersOf('android.os.IBinder', {
    [ITSELF]: {
      en: 'A reference to an object that may live in another process. In its own process it is the `Binder` itself; anywhere else it is a `BinderProxy`, whose calls go through the kernel.',
      zh: '对某个对象的引用，该对象可能位于另一个进程。在它自己的进程里就是 `Binder` 本身；在其他进程里则是 `BinderProxy`，调用要经过内核。',
    },
    transact: {
      en: 'Sends a numbered call, with its arguments in a `Parcel`, to the object’s `onTransact`. It blocks until the reply, unless it goes to another process with `FLAG_ONEWAY`.',
      zh: '把一个带编号的调用连同装在 `Parcel` 里的参数发给对象的 `onTransact`。它会阻塞到对方答复，除非是带 `FLAG_ONEWAY` 的跨进程调用。',
    },
    linkToDeath: {
      en: 'Asks to be told, on a binder thread, when the process behind this binder dies. For an object in this process it does nothing.',
      zh: '请求在这个 Binder 所在的进程死亡时得到通知，通知在 Binder 线程上到来。对本进程的对象没有任何作用。',
    },
    FLAG_ONEWAY: {
      en: 'The caller does not wait, and gets no result or exception. One-way calls to one object in another process run in order, one at a time.',
      zh: '调用方不等待，也得不到返回值或异常。发往另一进程中同一对象的单向调用会按顺序逐个执行。',
    },
  }),
  ...membersOf('android.os.IBinder.DeathRecipient', {
    'class binderDied': {
      en: 'Called on a binder thread when the process behind a linked binder has died. The notice comes from the kernel, so it comes for a kill as for a crash.',
      zh: '所监听的 Binder 的进程死亡时，在 Binder 线程上回调。通知来自内核，所以无论崩溃还是被杀都会收到。',
    },
  }),
  ...membersOf('android.os.Binder', {
    [ITSELF]: {
      en: 'The serving end of an `IBinder`. A call from another process runs on one of a pool of binder threads, so several may run at once; a call from this process runs on the caller’s thread.',
      zh: '`IBinder` 的服务端。来自其他进程的调用在 Binder 线程池里执行，可能同时有好几个；来自本进程的调用则直接在调用方线程上执行。',
      beliefs: ['binderAlwaysCasts'],
    },
    onTransact: {
      en: 'Receives a call by its number, unpacks the arguments and runs the method. AIDL writes this for you, in the interface’s `Stub`.',
      zh: '按编号接收调用，解出参数并执行对应的方法。使用 AIDL 时，它由工具生成在接口的 `Stub` 里。',
    },
    'getCallingUid getCallingPid': {
      en: 'Who made the Binder call that this thread is serving, as the kernel reports it, so it cannot be forged. Outside a call it is this process. A one-way call has no pid.',
      zh: '当前线程正在处理的 Binder 调用是谁发起的。它由内核给出，无法伪造；不在调用中时就是本进程。单向调用没有 pid。',
    },
    clearCallingIdentity: {
      en: 'Makes this thread count as its own process and no longer as the caller, so that later permission checks are on the system itself. Check the caller first, and restore in a `finally`.',
      zh: '让当前线程的身份从调用方变回本进程，之后的权限检查针对的就是系统自己。应先检查完调用方，并在 `finally` 里恢复。',
    },
    restoreCallingIdentity: {
      en: 'Gives this thread back the caller’s identity, from the token that `clearCallingIdentity` returned.',
      zh: '凭 `clearCallingIdentity` 返回的 token，把当前线程的身份恢复为调用方。',
    },
  }),
  ...membersOf(ANY_STUB, {
    [ITSELF]: {
      en: 'The `Binder` that AIDL generates for an interface. It unpacks each call and runs the method of its subclass. It is made by the build, so a source tree does not hold it.',
      zh: 'AIDL 为接口生成的 `Binder`，负责解包每个调用，再执行子类中的方法。它在构建时生成，所以源码树里没有。',
    },
    asInterface: {
      en: 'Turns a bare binder into its interface. In the binder’s own process that is the object itself, and calls are plain calls; anywhere else it is a proxy that sends each over Binder.',
      zh: '把一个 Binder 转换成对应的接口。在 Binder 所在的进程里得到的是对象本身，调用就是普通调用；在其他进程里得到的是代理，每次调用都经过 Binder。',
    },
  }),
  ...membersOf('android.os.Messenger', {
    [ITSELF]: {
      en: 'A reference to a `Handler` that can be sent to another process. A service that returns its binder from `onBind` gets its requests one at a time, with no AIDL and no locks.',
      zh: '可以传给其他进程的 `Handler` 引用。服务在 `onBind` 里返回它的 Binder，就能逐个收到请求，既不用写 AIDL，也不用加锁。',
    },
    send: {
      en: 'Sends a message to the handler behind this Messenger, and does not wait. Across processes the message is copied; an answer needs a second Messenger, in `replyTo`.',
      zh: '把消息发给这个 Messenger 背后的 Handler，不等待结果。跨进程时消息会被复制；要得到答复，须在 `replyTo` 里再放一个 Messenger。',
      lane: APP_CALLER,
    },
  }),
  ...membersOf('android.os.Handler.MessengerImpl', {
    'class send': {
      en: 'The binder behind a `Messenger`. A message arrives here, on a binder thread if it is from another process, and is put in the handler’s queue.',
      zh: '`Messenger` 背后的 Binder。消息先到达这里（来自其他进程时是在 Binder 线程上），再被放进 Handler 的队列。',
    },
  }),
  ...membersOf('android.os.Handler', {
    [ITSELF]: {
      en: 'Puts messages and tasks in the queue of one thread’s `Looper`, and handles them when their turn comes. It has no thread of its own: its `Looper` decides where the work runs.',
      zh: '把消息和任务放进某个线程的 `Looper` 队列，轮到时再处理。它自己没有线程：在哪里执行取决于它的 `Looper`。',
    },
    handleMessage: {
      en: 'Takes one message, on the thread of the handler’s `Looper`. A subclass overrides it, usually with a `switch` on `what`. Until it returns, all else in that queue waits.',
      zh: '在 Handler 所属 `Looper` 的线程上处理一条消息。子类重写它，通常按 `what` 分支。它返回之前，队列里的其他消息都得等着。',
    },
    dispatchMessage: {
      en: 'The loop hands over a message. A posted task is run; any other goes to the handler’s `Callback`, and unless that takes it, to `handleMessage`.',
      zh: '消息循环把一条消息交到这里。如果是 post 的任务就直接运行；否则先交给 `Callback`，它不处理再交给 `handleMessage`。',
    },
    'post sendMessage sendEmptyMessage': {
      en: 'Queues work for the handler’s thread and returns at once. Even on that same thread, it runs only after the current message and those ahead of it.',
      zh: '把工作排入 Handler 所在线程的队列后立即返回。即使就在那个线程上调用，也要等当前消息和排在前面的消息处理完才会执行。',
    },
    'postDelayed sendMessageDelayed sendEmptyMessageDelayed': {
      en: 'Queues work for no sooner than some time from now, not counting deep sleep. The framework’s timeouts are such messages, removed if the answer comes first.',
      zh: '把工作排到一段时间之后执行，设备深度休眠的时间不计在内。框架里的超时就是这样的消息：答复先到，就把它移除。',
    },
  }),
  ...membersOf('android.os.Looper', {
    [ITSELF]: {
      en: 'Turns a thread into a loop over one queue of messages. The main thread is such a loop, and every lifecycle callback is part of one message in it.',
      zh: '让线程围绕一个消息队列不断循环。主线程就是这样的循环，每个生命周期回调都发生在它的某条消息里。',
    },
    loop: {
      en: 'Takes messages from this thread’s queue and dispatches them until the looper quits. With none due, the thread sleeps; an ANR comes from a message that is slow, not from this loop.',
      zh: '不断从本线程的队列里取出消息并分发，直到 Looper 退出。没有到期的消息时线程会休眠；导致 ANR 的是某条消息太慢，而不是这个循环。',
    },
    'prepare prepareMainLooper': {
      en: 'Gives this thread its `Looper`, which it needs before a `Handler` can be made for it. A thread can have only one.',
      zh: '为当前线程创建 `Looper`，之后才能为它创建 `Handler`。每个线程只能有一个。',
    },
    getMainLooper: {
      en: 'The main thread’s `Looper`. A `Handler` made with it runs its work where the lifecycle callbacks run.',
      zh: '主线程的 `Looper`。用它创建的 `Handler` 与生命周期回调在同一个线程上工作。',
    },
  }),
  ...membersOf('android.os.HandlerThread', {
    'class run': {
      en: 'A thread that runs a `Looper`, so that a `Handler` can give it work one piece at a time. It lives until `quit`, even after the service that made it is destroyed.',
      zh: '运行着 `Looper` 的线程，可以通过 `Handler` 逐个交给它任务。不调用 `quit` 它就一直存在，即使创建它的服务已被销毁。',
    },
    getLooper: {
      en: 'This thread’s `Looper`, waiting for it if the thread has only just started. Before `start` it is null.',
      zh: '返回这个线程的 `Looper`；线程刚启动时会等它就绪。调用 `start` 之前返回 null。',
    },
  }),
  ...membersOf('android.app.QueuedWork', {
    [ITSELF]: {
      en: 'The process’s unfinished background writes, chiefly those of `SharedPreferences#apply`.',
      zh: '本进程尚未完成的后台写入，主要来自 `SharedPreferences#apply`。',
    },
    waitToFinish: {
      en: 'Blocks until every pending `SharedPreferences#apply` is on disk. It runs after `onStartCommand` and `onDestroy`, before the app reports back, so slow writes can cause a service’s ANR.',
      zh: '阻塞到所有未完成的 `SharedPreferences#apply` 都写入磁盘。它在 `onStartCommand` 和 `onDestroy` 之后、应用回报系统之前执行，所以写入太慢也会导致服务 ANR。',
      lane: APP_MAIN,
    },
  }),
];
