// What system_server remembers about services, bindings and processes.
import { ITSELF, membersOf, type Entry } from './explanation';

export const RECORDS: readonly Entry[] = [
  ...membersOf('com.android.server.am.ServiceRecord', {
    [ITSELF]: {
      en: 'All that system_server knows of one service: its process, started state, starts and bindings. It outlives a killed process, which is what makes a restart possible. It is also a binder, and serves as the service’s token.',
      zh: 'system_server 关于一个服务的全部信息：所在进程、启动状态、启动请求和绑定。进程被杀后它依然存在，重启才因此成为可能。它本身也是 Binder，充当服务的 token。',
      beliefs: ['recordPerIntent'],
      scenario: 'started-and-bound',
    },
    app: {
      en: 'The process in which the service runs. It is null before the service is created and after that process dies.',
      zh: '服务所在的进程。服务创建之前、进程死亡之后都为 null。',
    },
    startRequested: {
      en: 'The started state. It is a flag and no counter, so one stop undoes any number of starts.',
      zh: '“已启动”状态。它是标志而不是计数器，所以无论启动多少次，停止一次就够了。',
      scenario: 'start',
    },
    pendingStarts: {
      en: 'The starts that have not yet been sent to the service’s process, oldest first.',
      zh: '还没发给服务进程的启动请求，按先后排列。',
    },
    deliveredStarts: {
      en: 'The starts that were sent but are not finished. If the process dies, these are the ones sent again.',
      zh: '已经发出但还没完成的启动请求。进程死亡后重发的就是它们。',
      scenario: 'redelivery',
    },
    stopIfKilled: {
      en: 'Set from `onStartCommand`’s result: whether a kill ends the started state when no start is left to deliver.',
      zh: '由 `onStartCommand` 的返回值决定：被杀时如果没有待投递的启动请求，是否就此结束“已启动”状态。',
      scenario: 'not-sticky',
    },
    callStart: {
      en: 'Whether a restarted service is owed an `onStartCommand` even with no start queued. This is where the null intent comes from.',
      zh: '重启后即使没有排队的启动请求，是否也要调用一次 `onStartCommand`。为 null 的 Intent 就是这么来的。',
      scenario: 'sticky-restart',
    },
    bindings: {
      en: 'One `IntentBindRecord` for each distinct intent that the service has been bound with.',
      zh: '服务被绑定时用过的每个不同的 Intent，各对应一个 `IntentBindRecord`。',
      scenario: 'two-clients',
    },
    connections: {
      en: 'The bindings to this service, under the binder of each client’s connection.',
      zh: '指向这个服务的各个绑定，以客户端连接的 Binder 为键。',
    },
    restarter: {
      en: 'The `ServiceRestarter` that is posted, with a delay, after this service’s process dies.',
      zh: '服务所在进程死亡后，被延时投递的那个 `ServiceRestarter`。',
    },
    restartDelay: {
      en: 'The current back-off: how long the service waits before its next restart.',
      zh: '当前的退避时长，即下次重启前要等多久。',
      scenario: 'back-off',
    },
    executeNesting: {
      en: 'How many lifecycle calls the service has yet to answer. The ANR clock runs while it is above zero.',
      zh: '服务还有多少个生命周期调用没完成。只要大于 0，ANR 计时就在进行。',
    },
    retrieveAppBindingLocked: {
      en: 'Finds or makes the records for this intent and this client process. Intents are compared by `filterEquals`, so two that differ only in extras share a binder.',
      zh: '查找或创建该 Intent 与该客户端进程对应的记录。Intent 按 `filterEquals` 比较，所以只有 extras 不同的两个 Intent 共用一个 Binder。',
      beliefs: ['onBindOnce'],
      scenario: 'two-clients',
    },
    hasAutoCreateConnections: {
      en: 'Whether any binding has `BIND_AUTO_CREATE`. Only those keep the service alive.',
      zh: '是否存在带 `BIND_AUTO_CREATE` 的绑定。只有这样的绑定才能让服务保持存活。',
      beliefs: ['anyBindingCreates'],
      scenario: 'no-auto-create',
    },
    makeNextStartId: {
      en: 'The next `startId`. It counts from 1 for each record, so it carries on through a restart and begins again once the service has been brought down.',
      zh: '生成下一个 `startId`。每条记录从 1 开始计数，所以重启后会接着往下数，服务被销毁后则重新开始。',
      scenario: 'stale-start-id',
    },
  }),
  ...membersOf('com.android.server.am.ServiceRecord.StartItem', {
    [ITSELF]: {
      en: 'One start: its intent, its `startId`, and how often it was delivered. It is kept until the service has finished with it.',
      zh: '一次启动请求：它的 Intent、`startId` 以及投递过几次。服务处理完之前它会一直保留。',
      scenario: 'redelivery',
    },
  }),
  ...membersOf('com.android.server.am.ConnectionRecord', {
    [ITSELF]: {
      en: 'One `bindService` call: the client’s callback binder, its flags, and which intent and process it belongs to.',
      zh: '对应一次 `bindService` 调用：客户端的回调 Binder、绑定标志，以及它属于哪个 Intent 和进程。',
      scenario: 'bind',
    },
    conn: {
      en: 'The way back to the client: the Binder proxy for its `ServiceDispatcher.InnerConnection`. A call on it runs in the client’s process.',
      zh: '通回客户端的路，即其 `ServiceDispatcher.InnerConnection` 的 Binder 代理。对它的调用在客户端进程里执行。',
    },
    flags: {
      en: 'The `BIND_` flags of this binding. They decide whether it keeps the service alive, and how much priority it lends.',
      zh: '这个绑定的 `BIND_` 标志，决定它能否让服务保持存活，以及能传递多少优先级。',
      scenario: 'no-auto-create',
    },
  }),
  ...membersOf('com.android.server.am.IntentBindRecord', {
    [ITSELF]: {
      en: 'One distinct intent that a service is bound with: the binder that `onBind` gave for it, and the client processes that share it.',
      zh: '服务被绑定时用到的某一个 Intent：`onBind` 为它返回的 Binder，以及共用这个 Binder 的客户端进程。',
      beliefs: ['bindPerClient'],
      scenario: 'two-clients',
    },
    binder: {
      en: 'What `onBind` returned, cached so that later clients cause no second call.',
      zh: '`onBind` 返回值的缓存，后来的客户端因此不会再触发 `onBind`。',
      scenario: 'two-clients',
    },
    requested: {
      en: 'Whether this instance of the service has been asked for this intent’s binder.',
      zh: '是否已向当前服务实例索要过这个 Intent 的 Binder。',
    },
    received: {
      en: 'Whether `onBind`’s answer has arrived, even if it was null. From then on a new client is answered at once.',
      zh: '`onBind` 的结果是否已送回（哪怕是 null）。此后新的客户端会立刻得到答复。',
    },
    hasBound: {
      en: 'Whether the service has had `onBind` or `onRebind` for this intent, and so is owed an `onUnbind`.',
      zh: '服务是否已因这个 Intent 收到 `onBind` 或 `onRebind`，因而之后还该收到一次 `onUnbind`。',
    },
    doRebind: {
      en: 'Set when `onUnbind` returned true, so that the next client causes `onRebind`.',
      zh: '`onUnbind` 返回 true 时置位，下一个客户端到来时就会触发 `onRebind`。',
      scenario: 'rebind',
    },
    apps: {
      en: 'The client processes bound with this intent. When the last one leaves, the service gets `onUnbind`.',
      zh: '用这个 Intent 绑定的客户端进程。最后一个离开时，服务会收到 `onUnbind`。',
    },
  }),
  ...membersOf('com.android.server.am.AppBindRecord', {
    [ITSELF]: {
      en: 'One client process’s use of one intent on one service. It groups that process’s `ConnectionRecord`s.',
      zh: '某个客户端进程通过某个 Intent 对某个服务的使用关系，汇总了该进程的各个 `ConnectionRecord`。',
    },
  }),
  ...membersOf('com.android.server.am.ProcessRecord', {
    [ITSELF]: {
      en: 'All that system_server knows of one app process: its pid, its importance, the services it hosts and the bindings it holds.',
      zh: 'system_server 关于一个应用进程的全部信息：pid、重要性、它承载的服务，以及它持有的绑定。',
    },
    'thread mThread getThread': {
      en: 'No thread, but the Binder proxy for that process’s `ApplicationThread`: a call on it runs in the app. It is null until the process attaches, and after it dies.',
      zh: '它不是线程，而是该进程 `ApplicationThread` 的 Binder 代理，对它的调用在应用进程里执行。进程 attach 之前和死亡之后都为 null。',
    },
  }),
];
