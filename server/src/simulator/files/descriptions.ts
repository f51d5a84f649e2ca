// What each key and action of the scenario format means, for the schema, completion and hovers.
import type { Localized } from '../../base/text';
import { NEWEST_API } from '../releases';
import type {
  Action,
  ClientSettings,
  IntentHandling,
  Observation,
  Origin,
  Scenario,
  ScenarioStep,
  ScriptedCallback,
  ServiceSettings,
  SlowCallback,
} from '../scenario';
import { SCRIPTED_CALLBACKS, SLOW_CALLBACKS } from '../scenario';

type Described<Key extends PropertyKey> = Readonly<Record<Key, Localized>>;
type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;

export const ACTION_DESCRIPTIONS: Described<Action> = {
  startService: {
    en: 'A client starts the service.',
    zh: '客户端启动服务。',
  },
  startForegroundService: {
    en: 'A client starts the service and promises that it will call startForeground. From API 26.',
    zh: '客户端启动服务，并承诺服务随后会调用 startForeground。API 26 起可用。',
  },
  stopService: {
    en: "A client clears the service's started state.",
    zh: '客户端清除服务的“已启动”状态。',
  },
  bindService: {
    en: 'A client binds one of its connections to the service.',
    zh: '客户端用自己的一个连接绑定服务。',
  },
  unbindService: {
    en: 'A client unbinds one of its connections.',
    zh: '客户端解绑自己的一个连接。',
  },
  enqueueWork: {
    en: 'A client calls JobIntentService.enqueueWork: a start below API 26, and a job from there on.',
    zh: '客户端调用 JobIntentService.enqueueWork：API 26 以下是启动服务，之后是调度作业。',
  },
  scheduleJob: {
    en: "A client schedules a job for the service. Only JobScheduler's checks are modelled.",
    zh: '客户端为服务调度作业。只模拟 JobScheduler 的检查。',
  },
  stopSelf: {
    en: 'The service calls stopSelfResult.',
    zh: '服务调用 stopSelfResult。',
  },
  startForeground: {
    en: 'The service enters the foreground.',
    zh: '服务进入前台。',
  },
  stopForeground: {
    en: 'The service leaves the foreground, and runs on.',
    zh: '服务退出前台，但继续运行。',
  },
  finish: {
    en: "A client's activity is destroyed. Its name may be used for a new one.",
    zh: '销毁客户端的 Activity。之后可用同一名称新建一个。',
  },
  background: {
    en: 'The app leaves the screen.',
    zh: '应用退到后台。',
  },
  foreground: {
    en: 'The app returns to the screen, and is launched if need be.',
    zh: '应用回到前台，必要时重新启动。',
  },
  kill: {
    en: "The service's process is killed for memory.",
    zh: '服务所在进程因内存不足被杀。',
  },
  crash: {
    en: "The service's process dies of an exception.",
    zh: '服务所在进程因异常而崩溃。',
  },
  removeTask: {
    en: 'The user swipes the app from Recents.',
    zh: '用户从最近任务中划掉应用。',
  },
  forceStop: {
    en: 'The user force-stops the app.',
    zh: '用户强行停止应用。',
  },
  update: {
    en: 'A new version of the app is installed.',
    zh: '安装应用的新版本。',
  },
  reboot: {
    en: 'The device restarts, and the app is not running.',
    zh: '设备重启，应用处于未运行状态。',
  },
  install: {
    en: 'The manifest is checked as an install would check it. Only as the first step.',
    zh: '像安装时那样检查清单文件。只能作为第一步。',
  },
  wait: {
    en: 'Virtual time passes.',
    zh: '虚拟时间流逝。',
  },
};

export const ORIGIN_DESCRIPTIONS: Described<Origin> = {
  activity: {
    en: "The client's activity.",
    zh: '客户端的 Activity。',
  },
  receiver: {
    en: 'A manifest receiver of an ordinary broadcast. No exemption.',
    zh: '静态注册的接收器收到普通广播。没有豁免。',
  },
  boot: {
    en: 'A receiver of BOOT_COMPLETED, right after a reboot step. Exempt for 20 s from API 31.',
    zh: '接收器收到 BOOT_COMPLETED，须紧跟在 reboot 之后。API 31 起豁免 20 秒。',
  },
  packageReplaced: {
    en: 'A receiver of MY_PACKAGE_REPLACED, right after an update step. Exempt for 20 s from API 31.',
    zh: '接收器收到 MY_PACKAGE_REPLACED，须紧跟在 update 之后。API 31 起豁免 20 秒。',
  },
  exactAlarm: {
    en: 'An alarm set with setExactAndAllowWhileIdle. Exempt for 10 s.',
    zh: '用 setExactAndAllowWhileIdle 设置的闹钟。豁免 10 秒。',
  },
  inexactAlarm: {
    en: 'An alarm set with set or setRepeating. No exemption.',
    zh: '用 set 或 setRepeating 设置的闹钟。没有豁免。',
  },
  notification: {
    en: "A tap on the app's notification. Exempt for 30 s, and the app counts as in use.",
    zh: '用户点击应用的通知。豁免 30 秒，并算作正在使用应用。',
  },
  pushMessage: {
    en: 'A high-priority push message. Taken to be exempt for 20 s.',
    zh: '高优先级推送消息。按豁免 20 秒计。',
  },
  job: {
    en: 'A running job or worker. No exemption.',
    zh: '正在运行的作业或 Worker。没有豁免。',
  },
};

const TOP: Described<keyof Scenario> = {
  version: {
    en: 'The version of this format.',
    zh: '本格式的版本。',
  },
  title: {
    en: 'What the scenario shows, or the question it answers.',
    zh: '场景演示的内容，或它回答的问题。',
  },
  answer: {
    en: 'The answer, in a sentence or two.',
    zh: '用一两句话给出的答案。',
  },
  basis: {
    en: 'Where the expected values come from.',
    zh: '预期值的来源。',
  },
  zh: {
    en: 'The title and the answer in Chinese.',
    zh: '中文的标题和答案。',
  },
  topic: {
    en: 'The heading that it is listed under.',
    zh: '列出场景时所属的分类。',
  },
  api: {
    en: `The device's API level. Default: ${NEWEST_API}, whose rules a newer level also runs by.`,
    zh: `设备的 API 级别。默认为 ${NEWEST_API}，更高的级别也沿用它的规则。`,
  },
  targetSdk: {
    en: "The app's target. Default: the same as api.",
    zh: '应用的目标版本。默认与 api 相同。',
  },
  permissions: {
    en: 'What the app holds. Left out: all that its foreground service needs.',
    zh: '应用持有的权限。省略时持有前台服务所需的全部权限。',
  },
  ignoresBatteryOptimizations: {
    en: 'True when the user has exempted the app from battery optimisation, and so from the background limits.',
    zh: '为 true 表示用户已对应用关闭电池优化，应用因此不受后台限制。',
  },
  clients: {
    en: "Clients other than plain activities in the app's main process, by name.",
    zh: '按名称列出的特殊客户端。未列出的都是应用主进程中的普通 Activity。',
  },
  service: {
    en: 'The one service that the scenario is about.',
    zh: '场景所针对的那一个服务。',
  },
  steps: {
    en: 'What happens, in order.',
    zh: '按顺序发生的事。',
  },
};

const SERVICE: Described<keyof ServiceSettings> = {
  name: {
    en: 'The class name, for display.',
    zh: '类名，仅用于显示。',
  },
  base: {
    en: 'The class it extends. Default: Service.',
    zh: '继承的类。默认为 Service。',
  },
  process: {
    en: "As android:process. Default: the app's main process.",
    zh: '同 android:process。默认为应用的主进程。',
  },
  onStartCommand: {
    en: 'What it returns. Default: START_STICKY, or as IntentService does.',
    zh: '它的返回值。默认为 START_STICKY，IntentService 则按其自身的规则。',
  },
  onBind: {
    en: 'What it returns. Default: binder, or none for an IntentService.',
    zh: '它的返回值。默认为 binder，IntentService 默认为 none。',
  },
  onUnbind: {
    en: 'What it returns. Default: false.',
    zh: '它的返回值。默认为 false。',
  },
  redelivery: {
    en: "IntentService's setIntentRedelivery. Default: false.",
    zh: '即 IntentService 的 setIntentRedelivery。默认为 false。',
  },
  workMs: {
    en: 'How long an IntentService takes for each intent. Default: 1000.',
    zh: 'IntentService 处理每个 intent 的毫秒数。默认为 1000。',
  },
  declared: {
    en: 'Whether the manifest declares it. Default: true.',
    zh: '清单文件是否声明了它。默认为 true。',
  },
  enabled: {
    en: 'As android:enabled. Default: true.',
    zh: '同 android:enabled。默认为 true。',
  },
  exported: {
    en: 'As android:exported. Default: true only with an intent filter.',
    zh: '同 android:exported。仅在有 intent 过滤器时默认为 true。',
  },
  permission: {
    en: 'As android:permission.',
    zh: '同 android:permission。',
  },
  intentFilter: {
    en: 'Whether it has an intent filter. Default: false.',
    zh: '是否有 intent 过滤器。默认为 false。',
  },
  stopWithTask: {
    en: 'As android:stopWithTask. Default: false.',
    zh: '同 android:stopWithTask。默认为 false。',
  },
  foregroundServiceType: {
    en: 'As android:foregroundServiceType.',
    zh: '同 android:foregroundServiceType。',
  },
  startForegroundType: {
    en: "What its startForeground call passes, or none. Default: the manifest's types.",
    zh: '调用 startForeground 时传入的类型，或 none。默认为清单中的类型。',
  },
  calls: {
    en: 'What the service does inside each callback, in order. Nothing there catches an exception.',
    zh: '服务在各个回调中依次做的事。其中抛出的异常不会被捕获。',
  },
  nullIntent: {
    en: 'What onStartCommand does with a null intent. Default: ignore.',
    zh: 'onStartCommand 如何对待为 null 的 intent。默认为 ignore。',
  },
  takesMs: {
    en: 'How many milliseconds each callback holds the main thread, after its calls. Default: none.',
    zh: '各个回调在执行完 calls 之后占用主线程的毫秒数。默认不耗时。',
  },
  intents: {
    en: "What onStartCommand does instead for an intent, by the intent's label. The label null is the null intent.",
    zh: '按 intent 的标签指定 onStartCommand 改做什么。标签 null 表示为 null 的 intent。',
  },
};

const INTENT: Described<keyof IntentHandling> = {
  calls: {
    en: 'The calls that it makes, in place of calls.onStartCommand.',
    zh: '它所做的调用，取代 calls.onStartCommand。',
  },
  returns: {
    en: "What it returns, in place of the service's onStartCommand.",
    zh: '它的返回值，取代服务的 onStartCommand 设置。',
  },
};

const CLIENT: Described<keyof ClientSettings> = {
  app: {
    en: 'Whose activity it is. Another app is always on screen. Default: own.',
    zh: 'Activity 属于哪个应用。另一个应用始终在前台。默认为 own。',
  },
  castsBinder: {
    en: "Whether onServiceConnected casts the binder to the service's own class.",
    zh: 'onServiceConnected 是否把 binder 强转为服务自己的类。',
  },
  process: {
    en: "As android:process, for an activity of the app. Default: the app's main process.",
    zh: '同 android:process，用于本应用的 Activity。默认为应用的主进程。',
  },
  queries: {
    en: 'For another app: whether its manifest lists this one in <queries>. Default: true.',
    zh: '用于另一个应用：它的清单是否在 <queries> 中列出了本应用。默认为 true。',
  },
  permissions: {
    en: 'For another app: the permissions that it holds. Default: none.',
    zh: '用于另一个应用：它持有的权限。默认没有。',
  },
};

const STEP: Described<KeyOfAny<ScenarioStep>> = {
  do: {
    en: 'The action.',
    zh: '要执行的动作。',
  },
  by: {
    en: 'The client, an activity. Default: A.',
    zh: '客户端，即一个 Activity。默认为 A。',
  },
  from: {
    en: 'Where the call comes from. Any but activity wakes the main process without bringing it on screen. Default: activity.',
    zh: '调用的来源。除 activity 外，其他来源都只唤醒主进程，不会让应用回到前台。默认为 activity。',
  },
  pendingIntent: {
    en: 'True when the system makes the call, for a PendingIntent. The app gets no result.',
    zh: '为 true 表示由系统通过 PendingIntent 发起调用，应用得不到返回值。',
  },
  intent: {
    en: 'A label. Intents with different labels differ under filterEquals. Default: a.',
    zh: '一个标签。标签不同的 intent 在 filterEquals 下不相等。默认为 a。',
  },
  implicit: {
    en: 'True for an intent with neither component nor package.',
    zh: '为 true 表示 intent 既没有组件也没有包名。',
  },
  connection: {
    en: "One of the client's ServiceConnection objects. Default: c1.",
    zh: '客户端的一个 ServiceConnection 对象。默认为 c1。',
  },
  flags: {
    en: 'The BIND_ flags. Default: [BIND_AUTO_CREATE].',
    zh: 'BIND_ 标志。默认为 [BIND_AUTO_CREATE]。',
  },
  startId: {
    en: 'Stop only if this is the latest start. Left out: stop anyway.',
    zh: '仅当它是最新的启动请求时才停止。省略时无条件停止。',
  },
  ms: {
    en: 'Virtual milliseconds.',
    zh: '虚拟时间的毫秒数。',
  },
  uncaught: {
    en: 'True lets what the call throws crash its process.',
    zh: '为 true 时，调用抛出的异常会使所在进程崩溃。',
  },
  settle: {
    en: 'False issues the next step before any queued message runs.',
    zh: '为 false 时，先执行下一步，再处理队列中的消息。',
  },
  expect: {
    en: 'All that the step should observe. A key left out means that nothing of its kind happens.',
    zh: '这一步应当观察到的全部结果。省略某个键表示不会发生该类事件。',
  },
};

const EXPECT: Described<keyof Observation> = {
  result: {
    en: 'What the call returns: component, null, true, false, or "throws ClassName".',
    zh: '调用的结果：component、null、true、false 或 "throws 类名"。',
  },
  service: {
    en: "The service's callbacks, in order.",
    zh: '服务收到的回调，按顺序排列。',
  },
  connections: {
    en: "Each connection's callbacks, in order.",
    zh: '每个连接收到的回调，按顺序排列。',
  },
  faults: {
    en: 'In any order: anr, "crash ClassName", "leak connection", or the code of a failed install.',
    zh: '顺序不限：anr、"crash 类名"、"leak 连接名"，或安装失败的错误码。',
  },
};

function forEach<Key extends string>(keys: readonly Key[], describe: (key: Key) => Localized): Described<Key> {
  return Object.fromEntries(keys.map((key) => [key, describe(key)])) as Described<Key>;
}

const CALLS = forEach<ScriptedCallback>(SCRIPTED_CALLBACKS, (callback) => ({
  en: `The calls that ${callback} makes.`,
  zh: `${callback} 中所做的调用。`,
}));

const TAKES = forEach<SlowCallback>(SLOW_CALLBACKS, (callback) => ({
  en: `How many milliseconds ${callback} holds the main thread.`,
  zh: `${callback} 占用主线程的毫秒数。`,
}));

/** The keys of each mapping, by the mapping's path. `*` stands for an index or a name of the user's. */
export const KEY_DESCRIPTIONS = {
  '': TOP,
  zh: { title: TOP.title, answer: TOP.answer },
  'clients.*': CLIENT,
  service: SERVICE,
  'service.calls': CALLS,
  'service.takesMs': TAKES,
  'service.intents.*': INTENT,
  'steps.*': STEP,
  'steps.*.expect': EXPECT,
} satisfies Record<string, Described<string>>;
