// Where an Activity, its Context and the Application come from.
import { APP_MAIN, membersOf, type Entry } from './explanation';

export const LAUNCH: readonly Entry[] = [
  ...membersOf('android.app.ActivityThread.ApplicationThread', {
    scheduleLaunchActivity: {
      en: 'The order to launch an Activity arrives on a binder thread, and is queued for the main thread.',
      zh: '启动 Activity 的指令到达 Binder 线程，随即被排入主线程的队列。',
    },
    scheduleTransaction: {
      en: 'From API 28, orders about activities arrive here as a transaction: a list of items, such as a launch, and the state to end in.',
      zh: '从 API 28 起，有关 Activity 的指令都以事务的形式到达这里：其中有一组条目（例如启动），以及最终要进入的状态。',
    },
  }),
  ...membersOf('android.app.ClientTransactionHandler', {
    scheduleTransaction: {
      en: 'Lets each item prepare itself on this binder thread, then queues the transaction for the main thread. `ActivityThread` extends this class.',
      zh: '先让各个条目在当前 Binder 线程上做好准备，再把事务排入主线程的队列。`ActivityThread` 继承自这个类。',
    },
  }),
  ...membersOf('android.app.servertransaction.TransactionExecutor', {
    execute: {
      en: 'Carries out a transaction on the main thread: its items in order, and the moves between lifecycle states that they need.',
      zh: '在主线程执行一个事务：按顺序处理各个条目，并完成所需的生命周期状态切换。',
    },
    'executeCallbacks executeTransactionItems': {
      en: 'Runs the transaction’s items in turn. Which they are was decided in system_server; here one is a `LaunchActivityItem`.',
      zh: '依次执行事务中的条目。有哪些条目由 system_server 决定，这里的是 `LaunchActivityItem`。',
    },
    executeNonLifecycleItem: {
      en: 'Runs one item that is not a change of lifecycle state. A launch counts as such an item.',
      zh: '执行一个不属于生命周期状态切换的条目，启动就属于这一类。',
    },
  }),
  ...membersOf('android.app.servertransaction.LaunchActivityItem', {
    'class execute': {
      en: 'The item that stands for a launch. It carries the intent and the manifest entry from system_server, and hands them to `ActivityThread`.',
      zh: '代表“启动”的条目。它从 system_server 带来 Intent 和清单信息，并交给 `ActivityThread`。',
    },
  }),
  ...membersOf('android.app.ActivityThread', {
    handleLaunchActivity: {
      en: 'Brings the process’s configuration up to date and has the Activity created. If that fails, system_server is told to finish it.',
      zh: '更新进程的配置，然后创建 Activity；创建失败则通知 system_server 结束它。',
    },
    performLaunchActivity: {
      en: 'Constructs the Activity by its class name, makes a `ContextImpl` for it, joins the two with `attach`, and calls `onCreate`. A service is made in the same way.',
      zh: '按类名构造 Activity，为它新建一个 `ContextImpl`，用 `attach` 把两者连起来，再调用 `onCreate`。服务的创建过程与此相同。',
    },
    createBaseContextForActivity: {
      en: 'Makes the `ContextImpl` that will be this Activity’s `mBase`, for the display that it is on.',
      zh: '按 Activity 所在的屏幕，创建将成为其 `mBase` 的那个 `ContextImpl`。',
    },
  }),
  ...membersOf('android.app.ContextImpl', {
    createActivityContext: {
      en: 'Makes a `ContextImpl` with one Activity’s own resources and configuration. Every Activity instance gets a new one.',
      zh: '创建一个带有该 Activity 专属资源和配置的 `ContextImpl`。每个 Activity 实例都有一个新的。',
    },
    '<init>': {
      en: 'A new real Context. It keeps the process’s `ActivityThread` and the package’s `LoadedApk`, which are what its service calls will need.',
      zh: '一个新的、真正的 Context。它保存本进程的 `ActivityThread` 和所属包的 `LoadedApk`，之后调用服务时都要用到。',
    },
  }),
  ...membersOf('android.app.Activity', {
    attach: {
      en: 'Gives a newly constructed Activity its base Context, its window, its `Application` and its token. Before this, it cannot start or bind a service.',
      zh: '把 base Context、窗口、`Application` 和 token 交给刚构造出来的 Activity。在此之前，它无法启动或绑定服务。',
      lane: APP_MAIN,
    },
    performCreate: {
      en: 'Calls `onCreate`, with the framework’s own bookkeeping around it.',
      zh: '调用 `onCreate`，并在其前后完成框架自己的登记工作。',
    },
    onCreate: {
      en: 'The Activity’s first callback. Its `mBase` is set by now, so `startService` and `bindService` work from here on.',
      zh: 'Activity 的第一个回调。此时 `mBase` 已经设置好，从这里起就可以调用 `startService` 和 `bindService` 了。',
      isNotForOverrides: true,
      lane: APP_MAIN,
    },
  }),
  ...membersOf('android.app.Activity android.view.ContextThemeWrapper', {
    attachBaseContext: {
      en: 'Passes the new `ContextImpl` up toward `ContextWrapper`, which keeps it as `mBase`. An override that wraps the Context, as for a locale, changes what `mBase` is.',
      zh: '把新的 `ContextImpl` 向上传给 `ContextWrapper`，由后者保存为 `mBase`。如果重写此方法并包装了 Context（例如为了切换语言），`mBase` 也就随之改变。',
    },
  }),
  ...membersOf('android.app.Instrumentation', {
    callActivityOnCreate: {
      en: 'Calls on to the Activity. Lifecycle calls pass through `Instrumentation` so that a test can watch or replace them.',
      zh: '转而调用 Activity。生命周期调用都经过 `Instrumentation`，以便测试观察或替换它们。',
    },
    callApplicationOnCreate: {
      en: 'Calls `Application#onCreate`. It passes through `Instrumentation` so that a test can step in first.',
      zh: '调用 `Application#onCreate`。之所以经过 `Instrumentation`，是为了让测试有机会先行介入。',
    },
  }),
  ...membersOf('android.app.Application', {
    onCreate: {
      en: 'Runs once in each of the app’s processes, a service’s own included, after its content providers and before any service or Activity. A service that caused the process to start waits for it.',
      zh: '在应用的每个进程里各执行一次（包括服务独占的进程），晚于 ContentProvider，早于任何服务和 Activity。促使进程启动的那个服务要等它执行完。',
      lane: APP_MAIN,
    },
  }),
];
