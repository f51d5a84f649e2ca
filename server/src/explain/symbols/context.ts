// The calls that an app makes, and their first steps inside its own process.
import { APP_CALLER, ITSELF, membersOf, type Entry } from './explanation';

export const CONTEXT: readonly Entry[] = [
  ...membersOf('android.content.Context', {
    [ITSELF]: {
      en: 'An app’s door to the system. It is abstract: an Activity or a Service wraps a `ContextImpl`, which does the work.',
      zh: '应用通往系统的入口。它是抽象类：Activity 和 Service 内部都包着一个 `ContextImpl`，真正干活的是后者。',
    },
  }),
  ...membersOf('android.content.Context android.content.ContextWrapper', {
    startService: {
      en: 'Asks system_server to mark a service started and deliver the intent to `onStartCommand`, creating it first if need be. It returns without waiting for that, with null if there is no such service. From target 26 it throws if the service’s app is idle in the background and the service is not started yet.',
      zh: '请求 system_server 把服务标记为已启动，并把 Intent 投递给 `onStartCommand`，必要时先创建服务。它不等这些完成就返回，找不到服务时返回 null。从 target 26 起，如果服务所属应用在后台已空闲、且服务尚未启动，调用会抛异常。',
      beliefs: ['runsUntilStopped', 'boundExcludesStarted'],
      lane: APP_CALLER,
      scenario: 'start',
      variants: [
        {
          levels: [1, 25],
          en: 'Asks system_server to mark a service started and deliver the intent to `onStartCommand`, creating it first if need be. It returns without waiting for that, with null if there is no such service. Up to API 25 it works from the background too; from 26 it may throw there.',
          zh: '请求 system_server 把服务标记为已启动，并把 Intent 投递给 `onStartCommand`，必要时先创建服务。它不等这些完成就返回，找不到服务时返回 null。API 25 及以前在后台也能调用；从 26 起在后台调用可能抛异常。',
        },
      ],
    },
    startForegroundService: {
      en: '`startService` with a promise that the service will call `startForeground` soon: within 30 s from API 33, and 5 or 10 s before. Breaking it is an ANR or a crash, for an app that targets 26 or later. It works from the background, but from target 31 only with an exemption.',
      zh: '相当于 `startService` 外加一个承诺：服务会尽快调用 `startForeground`（API 33 起为 30 秒，此前为 5 或 10 秒）。target 不低于 26 的应用违约就会 ANR 或崩溃。可以在后台调用，但从 target 31 起需要符合豁免条件。',
      beliefs: ['foregroundIsAutomatic'],
      lane: APP_CALLER,
      scenario: 'missed-start-foreground',
      variants: [
        {
          levels: [26, 27],
          en: '`startService` with a promise that the service will call `startForeground` within 5 s. On API 26 and 27 breaking it is an ANR and a crash whatever the app’s target. It works from the background.',
          zh: '相当于 `startService` 外加一个承诺：服务会在 5 秒内调用 `startForeground`。在 API 26 和 27 上，无论应用的 target 是多少，违约都会导致 ANR 和崩溃。可以在后台调用。',
        },
        {
          levels: [28, 32],
          en: '`startService` with a promise that the service will call `startForeground` soon: within 10 s on API 28 to 32. Breaking it is an ANR and a crash, for an app that targets 26 or later. It works from the background, but from target 31 only with an exemption.',
          zh: '相当于 `startService` 外加一个承诺：服务会尽快调用 `startForeground`（API 28 至 32 为 10 秒）。target 不低于 26 的应用违约就会 ANR 并崩溃。可以在后台调用，但从 target 31 起需要符合豁免条件。',
        },
      ],
    },
    stopService: {
      en: 'Clears the started state, however many starts there were. It returns true if the system has a record of the service, even when a binding keeps it running.',
      zh: '清除“已启动”状态，不管之前启动过多少次。只要系统里有该服务的记录就返回 true，哪怕它因为绑定还在继续运行。',
      beliefs: ['stopKillsAtOnce'],
      lane: APP_CALLER,
      scenario: 'started-and-bound',
    },
    bindService: {
      en: 'Registers a connection to a service. True means only that the service was found; its binder arrives later, in `onServiceConnected`. Call `unbindService` afterwards, even if this returned false.',
      zh: '登记一个到服务的连接。返回 true 只表示找到了服务，Binder 要稍后才通过 `onServiceConnected` 送达。即使返回 false，之后也要调用 `unbindService`。',
      beliefs: ['anyBindingCreates', 'repeatedBindIsSilent'],
      lane: APP_CALLER,
      scenario: 'bind',
    },
    bindIsolatedService: {
      en: 'Binds to a named instance of an `isolatedProcess` service. Each name is a service of its own, by default in its own process, which has none of the app’s permissions.',
      zh: '按名字绑定 `isolatedProcess` 服务的某个实例。每个名字对应一个独立的服务，默认各占一个进程，且不具备应用的任何权限。',
      lane: APP_CALLER,
    },
    unbindService: {
      en: 'Drops every binding made with this connection on this Context. A connection that is not registered here, or was already unbound, throws `IllegalArgumentException`.',
      zh: '解除该连接在这个 Context 上建立的全部绑定。若连接没在这里登记过，或已经解绑，会抛出 `IllegalArgumentException`。',
      beliefs: ['disconnectFollowsUnbind', 'unbindIsOptional'],
      lane: APP_CALLER,
      scenario: 'double-unbind',
    },
    'startServiceAsUser startForegroundServiceAsUser stopServiceAsUser bindServiceAsUser': {
      en: 'Like the call without `AsUser`, but aimed at the service as installed for a given Android user. Reaching another user takes a cross-user permission.',
      zh: '作用与不带 `AsUser` 的版本相同，只是针对指定 Android 用户下的服务。访问其他用户需要跨用户权限。',
      lane: APP_CALLER,
    },
    updateServiceGroup: {
      en: 'Ranks a bound isolated service within a group of the caller’s others, so that the least important process is killed first.',
      zh: '给已绑定的隔离服务分组并排定重要性，让系统先杀掉组内最不重要的进程。',
      lane: APP_CALLER,
    },
  }),
  ...membersOf('android.content.ContextWrapper', {
    [ITSELF]: {
      en: 'A Context that passes every call to `mBase`. `Activity`, `Service` and `Application` extend it, which is why their service calls all end up in `ContextImpl`.',
      zh: '把所有调用都转给 `mBase` 的 Context。`Activity`、`Service` 和 `Application` 都继承自它，所以它们对服务的调用最终都落到 `ContextImpl`。',
    },
    mBase: {
      en: 'The Context that does the work. It is declared as the abstract `Context`, but a component’s is a `ContextImpl`, set by `attachBaseContext` before `onCreate`.',
      zh: '真正干活的 Context。声明类型是抽象的 `Context`，但对组件来说它就是 `ContextImpl`，在 `onCreate` 之前由 `attachBaseContext` 设置。',
    },
    attachBaseContext: {
      en: 'Sets `mBase`, once. Until then every Context call on this object fails, which is why a component’s constructor cannot make any.',
      zh: '设置 `mBase`，只能设置一次。在此之前对该对象的任何 Context 调用都会失败，所以组件的构造方法里不能用 Context。',
    },
  }),
  ...membersOf('android.app.ContextImpl', {
    [ITSELF]: {
      en: 'The real Context behind every Activity, Service and Application. It checks a service call’s arguments and sends it over Binder to `ActivityManagerService`.',
      zh: '每个 Activity、Service 和 Application 背后真正的 Context。它检查服务调用的参数，再通过 Binder 发给 `ActivityManagerService`。',
      beliefs: ['sharesActivityContext'],
    },
    startService: {
      en: 'Where the abstract `Context#startService` really lands. It adds this Context’s user and goes on to `startServiceCommon`.',
      zh: '抽象方法 `Context#startService` 真正的落点。它补上当前 Context 所属的用户，再交给 `startServiceCommon`。',
    },
    startForegroundService: {
      en: 'Takes the same road as `startService`, with `requireForeground` set. That one flag is what makes system_server expect a `startForeground` call.',
      zh: '与 `startService` 走同一条路，只是把 `requireForeground` 设为 true。system_server 正是凭这个标志要求服务调用 `startForeground`。',
      scenario: 'missed-start-foreground',
    },
    startServiceCommon: {
      en: 'Checks that the intent is explicit and makes the Binder call, blocking until system_server answers. A refusal comes back disguised as a `ComponentName` with a package such as `!` or `?`, and becomes an exception here.',
      zh: '确认 Intent 是显式的，然后发起 Binder 调用并阻塞到 system_server 答复。拒绝会伪装成包名为 `!`、`?` 之类的 `ComponentName` 返回，在这里被转换成异常。',
      beliefs: ['callerLendsThread', 'deniedSilently'],
      scenario: 'background-start',
    },
    stopService: {
      en: 'Where the abstract `Context#stopService` really lands. It adds this Context’s user and goes on to `stopServiceCommon`.',
      zh: '抽象方法 `Context#stopService` 真正的落点。它补上当前 Context 所属的用户，再交给 `stopServiceCommon`。',
    },
    stopServiceCommon: {
      en: 'Checks that the intent is explicit and makes the Binder call. A negative answer becomes a `SecurityException`, and zero becomes false.',
      zh: '确认 Intent 是显式的，然后发起 Binder 调用。结果为负数时抛出 `SecurityException`，为 0 时返回 false。',
    },
    bindService: {
      en: 'Where the abstract `Context#bindService` really lands. It chooses where the connection’s callbacks will run, and goes on to `bindServiceCommon`.',
      zh: '抽象方法 `Context#bindService` 真正的落点。它确定连接回调将在哪个线程执行，再交给 `bindServiceCommon`。',
      beliefs: ['connectionAlwaysOnMain'],
    },
    bindServiceAsUser: {
      en: 'A bind aimed at a given Android user, as system_server makes when it is itself the client. It goes the same way as an app’s, through `bindServiceCommon`.',
      zh: '针对指定 Android 用户的绑定，system_server 自己充当客户端时就用它。它与应用的绑定走同一条路，都经过 `bindServiceCommon`。',
    },
    bindServiceCommon: {
      en: 'A `ServiceConnection` cannot cross processes, so this wraps it in a `ServiceDispatcher` and sends that one’s binder to system_server with the intent. The answer says only whether the bind was accepted.',
      zh: '`ServiceConnection` 无法跨进程，所以这里用 `ServiceDispatcher` 把它包起来，再把后者的 Binder 连同 Intent 发给 system_server。返回值只说明绑定是否被受理。',
    },
    unbindService: {
      en: 'Makes the connection’s `ServiceDispatcher` forget it, so that no later callback gets through, and only then tells system_server.',
      zh: '先让连接对应的 `ServiceDispatcher` 失效，使之后的回调都无法送达，然后才通知 system_server。',
      variants: [
        {
          levels: [1, 24],
          en: 'Makes the connection’s `ServiceDispatcher` forget it, and only then tells system_server. No later callback gets through, except, up to API 24, the news of a death that is already queued.',
          zh: '先让连接对应的 `ServiceDispatcher` 失效，然后才通知 system_server。之后的回调都无法送达，但在 API 24 及以前，已经排队的死亡通知除外。',
        },
      ],
    },
    validateServiceIntent: {
      en: 'Throws `IllegalArgumentException` for an intent with neither component nor package, since any app could answer it. Targets below 21 only get a log line.',
      zh: 'Intent 既没有组件名也没有包名时抛出 `IllegalArgumentException`，因为任何应用都可能响应它。target 低于 21 时只打印一条日志。',
      beliefs: ['onlyBindNeedsExplicit'],
    },
    createAppContext: {
      en: 'Makes a fresh `ContextImpl` on a package’s resources. The `Application` gets one, and so does each service instance.',
      zh: '基于某个包的资源新建一个 `ContextImpl`。`Application` 有一个，每个服务实例也各有一个。',
      beliefs: ['sharesActivityContext'],
    },
    mMainThread: {
      en: 'The process’s `ActivityThread`, which is no thread despite its name. It supplies the binder that identifies this process, and the main thread’s handler.',
      zh: '本进程的 `ActivityThread`，虽然叫这个名字，却不是线程。它提供标识本进程的 Binder 以及主线程的 Handler。',
    },
    mPackageInfo: {
      en: 'The `LoadedApk` of this Context’s package, which keeps the register of its service connections.',
      zh: '这个 Context 所属包的 `LoadedApk`，服务连接就登记在它那里。',
    },
  }),
  ...membersOf('android.app.ActivityManager', {
    getService: {
      en: 'The Binder proxy for `ActivityManagerService`, looked up once and kept. From an app, every call on it runs in system_server.',
      zh: '`ActivityManagerService` 的 Binder 代理，只查找一次，之后复用。应用对它的每次调用都在 system_server 中执行。',
    },
    checkComponentPermission: {
      en: 'Decides whether a uid may use a component. Root, the system and the owning app may; others need it to be exported, and must hold its permission if it names one.',
      zh: '判断某个 uid 能否使用一个组件。root、系统和组件所属应用都可以；其他应用则要求组件已导出，并持有它声明的权限。',
      beliefs: ['deniedSilently', 'privateByObscurity'],
      scenario: 'not-exported',
    },
  }),
  ...membersOf('android.app.ActivityManagerNative', {
    [ITSELF]: {
      en: 'Up to API 25, the hand-written server half of `IActivityManager`: it unpacks each Binder transaction for `ActivityManagerService`, its subclass. Later only a few deprecated helpers remain.',
      zh: '在 API 25 及以前，它是 `IActivityManager` 手写的服务端，负责为子类 `ActivityManagerService` 解包每个 Binder 事务；之后只剩几个已废弃的辅助方法。',
    },
    getDefault: {
      en: 'The older name for `ActivityManager.getService()`: the Binder proxy whose calls run in system_server.',
      zh: '`ActivityManager.getService()` 的旧写法，返回 Binder 代理，对它的调用都在 system_server 中执行。',
    },
  }),
  ...membersOf('android.app.IActivityManager', {
    [ITSELF]: {
      en: 'The Binder interface from an app to system_server, served by `ActivityManagerService`. A start, a bind or a stop blocks until it is answered; `serviceDoneExecuting` is one-way.',
      zh: '从应用到 system_server 的 Binder 接口，由 `ActivityManagerService` 实现。其中启动、绑定和停止服务的调用都会阻塞到对方答复，`serviceDoneExecuting` 则是单向的。',
    },
  }),
];
