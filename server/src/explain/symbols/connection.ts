// The client’s end of a binding.
import { APP_CALLER, APP_MAIN, ITSELF, membersOf, type Entry } from './explanation';

export const CONNECTION: readonly Entry[] = [
  ...membersOf('android.content.ServiceConnection', {
    [ITSELF]: {
      en: 'How a client hears that a service’s binder has arrived or gone. The object also identifies the binding, so pass the same one to `unbindService`.',
      zh: '客户端通过它得知服务的 Binder 已送达或已失效。这个对象同时也是绑定的标识，所以 `unbindService` 要传同一个。',
      beliefs: ['connectionAlwaysOnMain'],
      scenario: 'bind',
    },
    onServiceConnected: {
      en: 'Delivers the binder that `onBind` returned. It is asynchronous, so the binder is not there when `bindService` returns. It comes again, with a new binder, each time the service is restarted.',
      zh: '送来 `onBind` 返回的 Binder。它是异步的，不能指望 `bindService` 一返回就拿到 Binder。服务每次重启后，还会带着新的 Binder 再来一次。',
      beliefs: ['binderAlwaysCasts', 'connectionAlwaysOnMain'],
      lane: APP_MAIN,
      scenario: 'local-binder-cast',
    },
    onServiceDisconnected: {
      en: 'The binder that this connection held is no longer usable. The binding itself remains: if the service is restarted, `onServiceConnected` comes again.',
      zh: '这个连接持有的 Binder 已经不能用了。绑定本身还在：服务重启后会再次收到 `onServiceConnected`。',
      beliefs: ['disconnectFollowsUnbind'],
      lane: APP_MAIN,
      scenario: 'remote-death',
    },
    onBindingDied: {
      en: 'From API 26: the service was brought down under this connection, which will never connect again. Unbind and bind anew. A process death that leads to a restart does not cause it.',
      zh: '从 API 26 起：服务在连接仍存在时被销毁，这个连接再也不会连上，需要解绑后重新绑定。进程死亡但随后会重启的情况不会触发它。',
      lane: APP_MAIN,
      scenario: 'no-auto-create',
    },
    onNullBinding: {
      en: 'From API 28: `onBind` returned null, so `onServiceConnected` will not come. The binding still counts and must be unbound. On 28 to 30 it also follows every `onBindingDied`.',
      zh: '从 API 28 起：`onBind` 返回了 null，所以不会有 `onServiceConnected`。绑定依然有效，仍需解绑。在 API 28 至 30 上，每次 `onBindingDied` 之后也会跟着调用它。',
      lane: APP_MAIN,
      scenario: 'null-binding',
    },
  }),
  ...membersOf('android.app.IServiceConnection', {
    [ITSELF]: {
      en: 'The one-way Binder interface on which system_server calls a binding’s client back. `ServiceDispatcher.InnerConnection` serves it.',
      zh: 'system_server 用来回调绑定方的单向 Binder 接口，由 `ServiceDispatcher.InnerConnection` 实现。',
    },
  }),
  ...membersOf('android.app.LoadedApk', {
    [ITSELF]: {
      en: 'A package as loaded in this process: its class loader, resources and `Application`, and the connections that each of its Contexts has bound.',
      zh: '一个包加载到本进程后的形态：类加载器、资源、`Application`，以及各个 Context 建立的服务连接。',
    },
    'getServiceDispatcher getServiceDispatcherCommon': {
      en: 'Finds or makes the `ServiceDispatcher` for this Context and connection, and returns its binder. The same pair always gives the same binder, so system_server sees one client.',
      zh: '查找或创建这对 Context 与连接所对应的 `ServiceDispatcher`，并返回它的 Binder。同一对总是得到同一个 Binder，所以在 system_server 看来是同一个客户端。',
      lane: APP_CALLER,
    },
    forgetServiceDispatcher: {
      en: 'Removes a connection’s dispatcher and silences it, even for callbacks already queued. With none to remove, it throws “Service not registered”.',
      zh: '移除连接对应的 dispatcher 并让它失效，连已经排队的回调也不再执行。找不到时抛出“Service not registered”。',
      beliefs: ['disconnectFollowsUnbind'],
      lane: APP_CALLER,
      scenario: 'double-unbind',
      variants: [
        {
          levels: [1, 24],
          en: 'Removes a connection’s dispatcher and silences it, except that up to API 24 a death already queued still gives `onServiceDisconnected`. With none to remove, it throws “Service not registered”.',
          zh: '移除连接对应的 dispatcher 并让它失效；但在 API 24 及以前，已经排队的死亡通知仍会触发 `onServiceDisconnected`。找不到时抛出“Service not registered”。',
        },
      ],
    },
    removeContextRegistrations: {
      en: 'Cleans up after a destroyed Activity or Service: each connection that it left bound is logged as leaked, then unbound.',
      zh: '为已销毁的 Activity 或 Service 善后：它留下的每个连接都会先被记为泄漏，再被解绑。',
      beliefs: ['unbindIsOptional'],
      lane: APP_MAIN,
      scenario: 'leak',
    },
    'makeApplication makeApplicationInner': {
      en: 'Returns the package’s `Application`, constructing it only if this process has none for the package yet.',
      zh: '返回该包的 `Application`；只有本进程里还没有时才会构造。',
      beliefs: ['serviceCreatesApplication'],
    },
    mServices: {
      en: 'For each Context, its bound connections and their dispatchers. That is why a connection must be unbound on the Context that bound it.',
      zh: '按 Context 记录已绑定的连接及其 dispatcher。所以在哪个 Context 上绑定，就必须在哪个 Context 上解绑。',
    },
  }),
  ...membersOf('android.app.LoadedApk.ServiceDispatcher', {
    [ITSELF]: {
      en: 'Stands between system_server and one `ServiceConnection`. It receives the Binder callback, moves it to the right thread, and watches the service’s binder for death.',
      zh: 'system_server 与一个 `ServiceConnection` 之间的中介。它接收 Binder 回调、切换到正确的线程，并监听服务的 Binder 是否死亡。',
      scenario: 'bind',
    },
    connected: {
      en: 'Gets the news off the binder thread, by posting a `RunConnection` to the handler or executor chosen at bind time. Only a dispatcher with neither calls `doConnected` directly.',
      zh: '把 `RunConnection` 投递给绑定时选定的 Handler 或 Executor，从而离开 Binder 线程。两者都没有时才直接调用 `doConnected`。',
      variants: [
        {
          levels: [1, 28],
          en: 'Gets the news off the binder thread, by posting a `RunConnection` to the handler chosen at bind time, normally the main thread’s. Only a dispatcher with none calls `doConnected` directly.',
          zh: '把 `RunConnection` 投递给绑定时选定的 Handler（通常属于主线程），从而离开 Binder 线程。没有 Handler 时才直接调用 `doConnected`。',
        },
      ],
    },
    doConnected: {
      en: 'Picks the callback. It says nothing after an unbind, or for a binder it already holds. Otherwise it reports any old binder as disconnected, then the new one as connected, and watches that one for death.',
      zh: '决定调用哪个回调。已解绑或已持有同一个 Binder 时什么都不做；否则先报告旧 Binder 断开（如果有），再报告新 Binder 已连接，并监听它的死亡。',
      beliefs: ['repeatedBindIsSilent'],
    },
    death: {
      en: 'The service’s binder died. This passes the news to the connection’s own thread, as `connected` does.',
      zh: '服务的 Binder 死了。与 `connected` 一样，它把消息转到连接自己的线程上。',
      scenario: 'remote-death',
      variants: [
        {
          levels: [1, 24],
          en: 'The service’s binder died. If the connection still holds that binder, this forgets it and passes the news to the connection’s own thread.',
          zh: '服务的 Binder 死了。如果连接仍持有这个 Binder，就先把它移除，再把消息转到连接自己的线程上。',
        },
      ],
    },
    doDeath: {
      en: 'Calls `onServiceDisconnected`, provided that the dead binder is still the one this connection holds.',
      zh: '如果死掉的 Binder 仍是这个连接当前持有的那个，就调用 `onServiceDisconnected`。',
      beliefs: ['disconnectFollowsUnbind'],
      scenario: 'remote-death',
      variants: [
        {
          levels: [1, 24],
          en: 'Calls `onServiceDisconnected`. Up to API 24 it checks nothing, so the call comes even if the connection was unbound while the news was queued.',
          zh: '调用 `onServiceDisconnected`。API 24 及以前这里不做任何检查，所以即使消息排队期间连接已被解绑，回调仍会到来。',
        },
      ],
    },
    doForget: {
      en: 'Stops watching this connection’s binders and marks it forgotten, so that nothing reaches it after an unbind.',
      zh: '停止监听该连接的各个 Binder，并把它标记为已失效，解绑后便不会再有回调。',
      variants: [
        {
          levels: [1, 24],
          en: 'Stops watching this connection’s binders and marks it forgotten. Up to API 24 that does not stop the news of a death that is already queued.',
          zh: '停止监听该连接的各个 Binder，并把它标记为已失效。在 API 24 及以前，这挡不住已经排队的死亡通知。',
        },
      ],
    },
    mConnection: {
      en: 'The app’s own `ServiceConnection`. It never leaves this process.',
      zh: '应用自己的 `ServiceConnection`，它从不离开本进程。',
    },
    mActivityThread: {
      en: 'A `Handler`, despite its name: normally the main thread’s. The connection’s callbacks are posted to it.',
      zh: '名字有误导性，它其实是个 `Handler`，通常属于主线程。连接的回调都投递给它。',
    },
    mActivityExecutor: {
      en: 'The `Executor` given to `bindService`, if any. It then runs the connection’s callbacks in place of the main thread.',
      zh: '传给 `bindService` 的 `Executor`（如果有）。此时连接的回调由它执行，而不是主线程。',
    },
  }),
  ...membersOf('android.app.LoadedApk.ServiceDispatcher.InnerConnection', {
    [ITSELF]: {
      en: 'The binder that system_server holds in place of a `ServiceConnection`. It refers to its dispatcher weakly, so that a remote reference cannot keep an Activity in memory.',
      zh: 'system_server 手里代表 `ServiceConnection` 的那个 Binder。它只弱引用 dispatcher，这样远端的引用就不会让 Activity 无法回收。',
    },
    connected: {
      en: 'system_server’s callback arrives in the client’s process, with the service’s binder or with null if there is none. It is handed to the dispatcher, if that still exists.',
      zh: 'system_server 的回调到达客户端进程，带着服务的 Binder（没有则为 null）。只要 dispatcher 还在，就转交给它。',
    },
  }),
  ...membersOf('android.app.LoadedApk.ServiceDispatcher.RunConnection', {
    [ITSELF]: {
      en: 'The task that carries a connection’s news from a binder thread to the thread where its callbacks run.',
      zh: '把连接事件从 Binder 线程带到回调线程的任务。',
    },
    run: {
      en: 'Now on the connection’s own thread. Command 0 is news from system_server and goes to `doConnected`; command 1 is a dead binder and goes to `doDeath`.',
      zh: '此时已在连接自己的线程上。命令 0 是 system_server 发来的通知，交给 `doConnected`；命令 1 表示 Binder 死亡，交给 `doDeath`。',
    },
  }),
  ...membersOf('android.app.LoadedApk.ServiceDispatcher.DeathMonitor', {
    'class binderDied': {
      en: 'The client watches the service’s binder itself: when that process dies, the Binder driver tells it here, without system_server.',
      zh: '客户端自己监听服务的 Binder：对方进程死亡时，Binder 驱动直接通知到这里，不经过 system_server。',
      scenario: 'remote-death',
    },
  }),
];
