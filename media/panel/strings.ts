import type { Language, Localized } from '../../server/src/base/text';
import { duration } from '../../server/src/protocol/simulator';

const STRINGS = {
  scenario: { en: 'Scenario', zh: '场景' },
  blank: { en: 'Blank: drive it yourself', zh: '空白：自己动手' },
  ownRun: { en: 'Your run', zh: '你的运行' },
  apiLevel: { en: 'API level', zh: 'API 级别' },
  settings: { en: 'Service settings', zh: '服务设置' },
  save: { en: 'Save as scenario', zh: '保存为场景' },
  playback: { en: 'Playback', zh: '播放控制' },
  restart: { en: 'Back to start', zh: '回到开头' },
  back: { en: 'Step back', zh: '后退一步' },
  forward: { en: 'Step forward', zh: '前进一步' },
  play: { en: 'Play', zh: '播放' },
  pause: { en: 'Pause', zh: '暂停' },
  position: { en: 'Position', zh: '进度' },
  positionOf: { en: '{0} of {1}', zh: '第 {0} 个，共 {1} 个' },
  speed: { en: 'Speed', zh: '速度' },
  stride: { en: 'Step by', zh: '步进方式' },
  byHop: { en: 'Every row', zh: '逐行' },
  byCallback: { en: 'Callbacks', zh: '只看回调' },
  actions: { en: 'Actions', zh: '操作' },
  actionHint: {
    en: 'Runs after the current step, in place of any later ones',
    zh: '在当前步骤之后执行，并取代后面的步骤',
  },
  more: { en: 'More actions', zh: '更多操作' },
  undo: { en: 'Undo change', zh: '撤销更改' },
  client: { en: 'Client', zh: '客户端' },
  otherApp: { en: '{0} (other app)', zh: '{0}（其他应用）' },
  intent: { en: 'Intent', zh: 'Intent' },
  startId: { en: 'Start id for stopSelf', zh: 'stopSelf 的 start id' },
  anyId: { en: 'no id', zh: '不带 id' },
  waitFor: { en: 'Time to wait', zh: '等待时长' },
  diagram: {
    en: 'Sequence diagram. Arrow keys step, Space plays, Enter opens the source.',
    zh: '时序图。方向键步进，空格键播放，回车键打开源码。',
  },
  queue: { en: '{0} queue', zh: '{0}队列' },
  queuesEmpty: { en: 'No message is waiting', zh: '没有等待中的消息' },
  working: { en: 'Finding the run in the sources…', zh: '正在源码中定位本次运行…' },
  empty: {
    en: 'Nothing has happened yet. Press an action below, such as startService.',
    zh: '还没有发生任何事。点击下方的操作，例如 startService。',
  },
  answer: { en: 'Answer', zh: '答案' },
  callSite: { en: 'call site', zh: '调用处' },
  standIn: {
    en: 'The code shown is the stand-in framework, not Android’s source.',
    zh: '显示的代码来自替身框架，并非 Android 的真实源码。',
  },
  otherRelease: {
    en: 'This run is of API {0}; the code shown is from API {1}.',
    zh: '本次运行基于 API {0}，显示的代码来自 API {1}。',
  },
  moreProblems: { en: 'And {0} more.', zh: '另有 {0} 条。' },
  state: { en: 'Service state', zh: '服务状态' },
  none: { en: 'not created', zh: '未创建' },
  created: { en: 'created', zh: '已创建' },
  started: { en: 'started', zh: '已启动' },
  bound: { en: 'bound', zh: '已绑定' },
  foreground: { en: 'foreground', zh: '前台' },
  destroyed: { en: 'destroyed', zh: '已销毁' },
  down: { en: 'killed', zh: '已被杀' },
  restarting: { en: 'restart pending', zh: '等待重启' },
  instance: { en: 'instance {0}', zh: '第 {0} 个实例' },
  visible: { en: 'app on screen', zh: '应用在屏幕上' },
  background: { en: 'app in background', zh: '应用在后台' },
  idle: { en: 'app idle', zh: '应用空闲' },
  noRecord: { en: 'none in system_server', zh: 'system_server 中没有记录' },
  sameAsApi: { en: 'same as API level', zh: '与 API 级别相同' },
  passedType: { en: 'type passed to startForeground', zh: '传给 startForeground 的类型' },
  asManifest: { en: 'as in the manifest', zh: '与清单相同' },
  mainProcess: { en: 'main process', zh: '主进程' },
  nothing: { en: 'nothing', zh: '无' },
  allNeeded: { en: 'all it needs', zh: '所需的全部' },
  unknown: { en: 'unknown, so assumed', zh: '未知，此为假设' },
  changed: { en: 'changed by you', zh: '已被你修改' },
  callsIn: { en: 'calls in {0}', zh: '{0} 中的调用' },
  castsBinder: { en: 'client casts the binder', zh: '客户端强转 binder' },
  nullIntent: { en: 'on a null intent', zh: 'intent 为 null 时' },
  declared: { en: 'in the manifest', zh: '已在清单中声明' },
  permissions: { en: 'permissions held', zh: '持有的权限' },
  workMs: { en: 'time for each intent', zh: '每个 intent 的耗时' },
  fromYourApp: { en: 'From your app', zh: '来自你的应用' },
  otherSettings: { en: 'Other settings', zh: '其他设置' },
  noFault: { en: 'No crash, ANR, leak or exception in this run.', zh: '本次运行没有崩溃、ANR、泄漏或异常。' },
  noFaultSoFar: {
    en: 'No crash, ANR, leak or exception, but see the warning below.',
    zh: '没有崩溃、ANR、泄漏或异常，但请留意下方的警告。',
  },
  causes: { en: 'What led to the fault', zh: '故障的起因' },
  assumed: { en: 'assumed', zh: '基于假设' },
  led: {
    en: 'A simulation, driven by the debugger. No device is running.',
    zh: '这是由调试器驱动的模拟，没有真实设备在运行。',
  },
  seen: { en: 'Seen on a device, not simulated. From {0}.', zh: '设备上的真实记录，并非模拟。来自 {0}。' },
  logLine: { en: 'line {0} of the log', zh: '日志第 {0} 行' },
  notInLog: { en: 'The log does not say', zh: '日志中没有这项信息' },
  legend: { en: 'Legend', zh: '图例' },
  legendAction: { en: 'What sets things off', zh: '发起的操作' },
  legendCallback: { en: 'Callback in the app', zh: '应用中的回调' },
  legendDecision: { en: 'Decision of the system', zh: '系统做出的决定' },
  legendSkip: { en: 'Why nothing happens', zh: '没有动静的原因' },
  legendFault: { en: 'Crash, ANR or leak', zh: '崩溃、ANR 或泄漏' },
  legendDetail: { en: 'Call in the framework', zh: '框架内部的调用' },
  legendReturn: { en: 'Result of a call', zh: '调用的返回值' },
  legendLanes: {
    en: 'Each band is a process and each line a thread. Time runs down. In a run, a green bar lasts as long as the service object, and numbers mark what led to a fault.',
    zh: '每条色带是一个进程，每条竖线是一个线程，时间自上而下。在模拟中，绿色长条表示服务对象存活的区间，数字标出故障的起因。',
  },
  noStep: {
    en: 'Open a flow or play a scenario, and each step is explained here.',
    zh: '打开一个流程或播放一个场景，这里会讲解每一步。',
  },
  takenWhen: { en: 'Only when', zh: '前提' },
  goesOn: { en: 'Goes on at', zh: '下一跳' },
  andThen: { en: 'Then at', zh: '之后' },
  line: { en: 'line {0}', zh: '第 {0} 行' },
  ownProcess: { en: '{0} (own process)', zh: '{0}（独立进程）' },
  origin: { en: 'Start from', zh: '启动来源' },
  otherFlag: { en: 'Another bind flag', zh: '其他绑定标志' },
  noOtherFlag: { en: 'no other flag', zh: '无其他标志' },
  timeIn: { en: 'time spent in {0}', zh: '{0} 的耗时' },
  noTime: { en: 'none', zh: '不耗时' },
  batteryExempt: { en: 'exempt from battery optimization', zh: '已忽略电池优化' },
  queries: { en: 'client {0} can see the app', zh: '客户端 {0} 能看到本应用' },
  importance: { en: 'Importance', zh: '进程优先级' },
  noProcess: { en: 'process not running', zh: '进程未运行' },
  simulated: { en: 'Simulated', zh: '模拟结果' },
  recorded: { en: 'checked against recordings', zh: '已与运行记录核对' },
  read: { en: 'read from the source', zh: '依据源码' },
  versions: { en: 'What changes on other versions?', zh: '换个版本会怎样？' },
  backToRun: { en: 'Back to the run', zh: '返回本次运行' },
  byAndroid: { en: 'On each Android version', zh: '各 Android 版本' },
  byTarget: { en: 'With each targetSdk', zh: '各 targetSdk' },
  thisRun: { en: 'this run', zh: '本次运行' },
  goesWrong: { en: 'goes wrong', zh: '出错' },
  goesWell: { en: 'no fault', zh: '无故障' },
} satisfies Record<string, Localized>;

export let language: Language = 'en';

export function setLanguage(chosen: Language): void {
  language = chosen;
  document.documentElement.lang = chosen === 'zh' ? 'zh-CN' : 'en';
}

export type StringKey = keyof typeof STRINGS;

export function t(key: StringKey, ...values: (string | number)[]): string {
  return STRINGS[key][language].replace(/\{(\d)\}/g, (_, index: string) => String(values[Number(index)]));
}

export function timeText(ms: number): string {
  return duration(ms, language);
}
