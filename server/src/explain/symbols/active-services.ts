// How system_server starts, binds and stops a service.
import { ITSELF, membersOf, type Entry } from './explanation';

export const ACTIVE_SERVICES: readonly Entry[] = [
  ...membersOf('com.android.server.am.ActiveServices', {
    [ITSELF]: {
      en: 'The part of `ActivityManagerService` that decides everything about services: when one is created, told of a start or a client, destroyed or restarted. A name ending in `Locked` expects that class’s lock to be held.',
      zh: '`ActivityManagerService` 中专管服务的部分：何时创建、何时通知启动或绑定、何时销毁或重启，都由它决定。方法名以 `Locked` 结尾，表示调用时须持有 AMS 的锁。',
    },
    startServiceLocked: {
      en: 'Decides whether a start may go ahead: it finds the service’s record, checks access and, from API 26, the background limits. An accepted start marks the service started and is queued with a new `startId`.',
      zh: '决定这次启动能否进行：查找服务的记录、检查访问权限，从 API 26 起还要检查后台限制。获准后服务被标记为已启动，请求带着新的 `startId` 进入队列。',
      beliefs: ['boundExcludesStarted'],
      scenario: 'background-start',
    },
    startServiceInnerLocked: {
      en: 'Carries out an accepted start by bringing the service up. It also counts starts from the background, so that only a few launch at a time.',
      zh: '执行已获准的启动，把服务拉起来。它还会统计来自后台的启动，以限制同时启动的数量。',
      beliefs: ['recordPerIntent'],
    },
    retrieveServiceLocked: {
      en: 'Turns an intent into the service’s one `ServiceRecord`, asking the package manager and making the record if there is none. It also checks `exported` and the permission against the caller’s uid.',
      zh: '由 Intent 找到服务唯一的 `ServiceRecord`；还没有时就查询 PackageManager 并新建。它同时根据调用方的 uid 检查 `exported` 和权限。',
      beliefs: ['privateByObscurity', 'recordPerIntent'],
      scenario: 'not-exported',
    },
    findServiceLocked: {
      en: 'Finds a record by component name and accepts it only if the token matches, so that only the live service can stop or promote itself.',
      zh: '按组件名查找记录，且 token 必须吻合，因此只有当前这个服务自己才能停止或提升自己。',
    },
    bringUpServiceLocked: {
      en: 'Gets the service running. If it runs already, its queued starts are sent. If only its process runs, it is created there. Otherwise a process is started, and the service waits in `mPendingServices`.',
      zh: '让服务运行起来。服务已在运行，就投递排队的启动请求；只有进程在，就在其中创建服务；连进程都没有，就启动进程，让服务在 `mPendingServices` 里等待。',
    },
    bringUpServiceInnerLocked: {
      en: 'The body of `bringUpServiceLocked`, split off so that it can be timed. It chooses between sending starts to a running service, creating it in a live process, and starting a process.',
      zh: '`bringUpServiceLocked` 的主体，拆出来是为了统计耗时。它在三者中选其一：向运行中的服务投递启动请求、在现有进程里创建服务，或启动新进程。',
    },
    realStartServiceLocked: {
      en: 'Ties the record to a live process, starts the ANR clock and tells that process to create the service. Without waiting, it then sends the pending binds and starts, in that order.',
      zh: '把记录关联到一个存活的进程，开始 ANR 计时，并通知该进程创建服务。随后不等结果，依次发送等待中的绑定和启动请求。',
      beliefs: ['onCreateOnce'],
    },
    sendServiceArgsLocked: {
      en: 'Sends the queued starts to the service’s process, and keeps each as delivered in case it must be sent again. From API 26 this also starts the deadline for `startForeground`, if that call is owed.',
      zh: '把排队的启动请求发给服务进程，并记为“已投递”，以备需要重发。从 API 26 起，如果服务还欠一次 `startForeground`，期限也从这里开始计算。',
      beliefs: ['bindDeliversStart'],
    },
    attachApplicationLocked: {
      en: 'A new process has reported in, so each service that waits for it in `mPendingServices` is now created. This resumes a start or a bind whose caller has already had its answer.',
      zh: '新进程已经报到，于是创建所有在 `mPendingServices` 里等它的服务。之前的启动或绑定在这里得以继续，而调用方早已拿到返回值。',
    },
    bindServiceLocked: {
      en: 'Records the connection and, with `BIND_AUTO_CREATE`, brings the service up. If this intent’s binder is cached, the client gets it at once, and `onRebind` is requested if due. Otherwise the service is asked for one.',
      zh: '登记这个连接；带 `BIND_AUTO_CREATE` 时还会拉起服务。若该 Intent 的 Binder 已有缓存，就立即交给客户端，并在需要时请求 `onRebind`；否则向服务索要 Binder。',
      beliefs: ['bringUpThroughCallback'],
    },
    requestServiceBindingsLocked: {
      en: 'Asks a new service instance for a binder for each intent that clients are already waiting on.',
      zh: '针对每个已有客户端在等的 Intent，向新建的服务实例索要 Binder。',
    },
    requestServiceBindingLocked: {
      en: 'Tells the service’s process to call `onBind` or `onRebind` for one intent. It does nothing if the intent has no clients, or if its binder was already requested and this is no rebind.',
      zh: '通知服务进程针对某个 Intent 调用 `onBind` 或 `onRebind`。如果该 Intent 没有客户端，或 Binder 已经要过且这次不是再次绑定，就什么都不做。',
      beliefs: ['bindPerClient'],
    },
    publishServiceLocked: {
      en: 'Caches the binder that `onBind` returned, and sends it to every connection that bound with an equal intent. After this, clients call the service without system_server.',
      zh: '缓存 `onBind` 返回的 Binder，并发给所有用相同 Intent 绑定的连接。此后客户端直接调用服务，不再经过 system_server。',
      beliefs: ['binderAlwaysCasts'],
    },
    unbindServiceLocked: {
      en: 'Removes every binding made with this connection, which may be to several services, and has their processes’ priority worked out again.',
      zh: '移除用这个连接建立的所有绑定（可能涉及多个服务），并重新计算相关进程的优先级。',
    },
    removeConnectionLocked: {
      en: 'Takes one binding out of the records. If it was its intent’s last, the service gets `onUnbind`; if it had `BIND_AUTO_CREATE`, the service may now be brought down.',
      zh: '从各处记录中移除一个绑定。如果它是该 Intent 的最后一个，服务会收到 `onUnbind`；如果它带有 `BIND_AUTO_CREATE`，服务可能就此被销毁。',
      beliefs: ['oneClientDestroys'],
    },
    unbindFinishedLocked: {
      en: '`onUnbind` returned true. If a client has come in the meantime, `onRebind` is requested now; otherwise it is noted for the next one.',
      zh: '`onUnbind` 返回了 true。如果这期间已有新客户端，就立即请求 `onRebind`；否则先记下，等下一个客户端。',
      beliefs: ['rebindAlways'],
      scenario: 'rebind',
    },
    stopServiceLocked: {
      en: 'Finds the service and clears its started state, then brings it down unless a binding still needs it. If its start is still being held back, the stop is only noted for later.',
      zh: '找到服务并清除“已启动”状态；只要没有绑定还需要它，就将其销毁。如果它的启动还在延迟队列里，则只是记下稍后再停。',
      beliefs: ['stopKillsAtOnce'],
    },
    stopServiceTokenLocked: {
      en: 'The system’s half of `stopSelf`. With a `startId`, it marks that start and all before it as finished, and goes on only if it is the newest. Then it clears the started state.',
      zh: '`stopSelf` 在系统一侧的实现。带 `startId` 时，先把这次及更早的启动标记为完成，且只有它是最新一次才继续；然后清除“已启动”状态。',
      scenario: 'stale-start-id',
    },
    bringDownServiceIfNeededLocked: {
      en: 'Where stopping and unbinding meet. The service is spared if it is still started, still has a `BIND_AUTO_CREATE` client, or is waiting for its process.',
      zh: '停止和解绑在这里汇合。只要服务仍处于已启动状态、还有 `BIND_AUTO_CREATE` 客户端，或正在等待进程启动，就不会被销毁。',
      beliefs: ['noClientsDestroys'],
    },
    'isServiceNeededLocked isServiceNeeded': {
      en: 'The whole rule of a service’s lifetime: it is needed while it is started or has a `BIND_AUTO_CREATE` connection.',
      zh: '服务生命周期的全部规则：处于已启动状态，或有 `BIND_AUTO_CREATE` 连接，就仍然需要它。',
      beliefs: ['noClientsDestroys', 'oneClientDestroys'],
      scenario: 'started-and-bound',
    },
    bringDownServiceLocked: {
      en: 'Ends the service: remaining clients are told that the binder is gone, bound intents get `onUnbind`, the record and its notification are dropped, and the process is told to call `onDestroy`. If `startForeground` is still owed, the app is crashed.',
      zh: '销毁服务：通知剩余客户端 Binder 已失效，对仍在绑定的 Intent 调用 `onUnbind`，移除记录和通知，再让进程调用 `onDestroy`。如果服务还欠一次 `startForeground`，应用会因此崩溃。',
      variants: [
        {
          levels: [1, 25],
          en: 'Ends the service: remaining clients are told that the binder is gone, bound intents get `onUnbind`, the record and its notification are dropped, and the process is told to call `onDestroy`.',
          zh: '销毁服务：通知剩余客户端 Binder 已失效，对仍在绑定的 Intent 调用 `onUnbind`，移除记录和通知，再让进程调用 `onDestroy`。',
        },
      ],
    },
    bumpServiceExecutingLocked: {
      en: 'Notes that the service owes an answer to a lifecycle call, which raises its process’s priority and starts the ANR clock.',
      zh: '记下服务有一个生命周期调用尚未完成，这会提升其进程的优先级，并开始 ANR 计时。',
    },
    serviceDoneExecutingLocked: {
      en: 'The process has finished a lifecycle call. The ANR clock stops when none is left, and a result of `onStartCommand` is kept to decide what happens after a kill.',
      zh: '进程完成了一个生命周期调用。全部完成后 ANR 计时停止；`onStartCommand` 的返回值会被保存，用来决定被杀后怎么办。',
    },
    serviceTimeout: {
      en: 'Raises the “executing service” ANR when a service has left a lifecycle call unanswered, and 20 s have passed since the latest was sent to it: 200 s if they came from the background.',
      zh: '服务有生命周期调用尚未完成，且距最近一次调用已过 20 秒（来自后台则为 200 秒）时，触发“executing service”ANR。',
    },
    stopInBackgroundLocked: {
      en: 'The app has gone idle in the background, so its started services are stopped if the background limits apply to it. Bindings still hold them.',
      zh: '应用在后台进入空闲；如果它受后台限制约束，已启动的服务都会被停止。绑定仍然可以让服务存活。',
      beliefs: ['runsUntilStopped', 'allowanceIsMinutes'],
      scenario: 'background-start',
    },
    mPendingServices: {
      en: 'The services whose process is being started. `attachApplicationLocked` takes them from here, which is why no call leads from the one to the other.',
      zh: '正在等进程启动的服务。`attachApplicationLocked` 会从这里把它们取走，所以前后两段之间找不到直接的调用。',
    },
    mServiceConnections: {
      en: 'Every binding, under the binder of its client’s connection. That binder is all that `unbindService` sends.',
      zh: '所有绑定，以客户端连接的 Binder 为键。`unbindService` 传来的只有这个 Binder。',
    },
    mAm: {
      en: 'The `ActivityManagerService` that owns this object. It is also the lock that guards all service state.',
      zh: '持有本对象的 `ActivityManagerService`，它同时也是保护全部服务状态的那把锁。',
    },
  }),
  ...membersOf('com.android.server.am.ActiveServices.ServiceMap', {
    [ITSELF]: {
      en: 'One Android user’s service records, by name and by intent, with the queue of background starts that are being held back.',
      zh: '某个 Android 用户的全部服务记录，可按名字或 Intent 查找；被延迟的后台启动也在这里排队。',
    },
    'rescheduleDelayedStarts rescheduleDelayedStartsLocked': {
      en: 'Lets held-back background starts go ahead, as far as the limit on simultaneous ones allows.',
      zh: '在并发数量允许的范围内，放行被延迟的后台启动。',
    },
    'ensureNotStartingBackground ensureNotStartingBackgroundLocked': {
      en: 'Stops counting a service as a background start, which may make room for one that is waiting.',
      zh: '不再把某个服务计为后台启动，这可能为排队中的服务腾出名额。',
    },
  }),
];
