// What happens to the app as a whole: what wakes it, its task, and its package.
import type { AppReason } from '../../simulator/reason-ids';
import type { Wording } from './wording';

export const APP: Record<AppReason, Wording> = {
  wokenByBroadcast: {
    en: 'An ordinary broadcast reaches the app. It brings no exemption from the background limits.',
    zh: '应用收到普通广播。它不会带来后台限制的豁免。',
    caption: { en: 'a broadcast arrives', zh: '收到广播' },
  },
  wokenByBoot: {
    en: 'BOOT_COMPLETED reaches the app, which is not on screen.',
    zh: '应用收到 BOOT_COMPLETED，此时它不在前台。',
    caption: { en: 'BOOT_COMPLETED', zh: 'BOOT_COMPLETED' },
  },
  wokenByUpdate: {
    en: 'MY_PACKAGE_REPLACED reaches the new version of the app, which is not on screen.',
    zh: '新版本的应用收到 MY_PACKAGE_REPLACED，此时它不在前台。',
    caption: { en: 'MY_PACKAGE_REPLACED', zh: 'MY_PACKAGE_REPLACED' },
  },
  wokenByExactAlarm: {
    en: 'An alarm set with setExactAndAllowWhileIdle goes off.',
    zh: '用 setExactAndAllowWhileIdle 设置的闹钟触发。',
    caption: { en: 'exact alarm', zh: '精确闹钟' },
  },
  wokenByInexactAlarm: {
    en: 'An alarm set with set or setRepeating goes off. It brings no exemption from the background limits.',
    zh: '用 set 或 setRepeating 设置的闹钟触发。它不会带来后台限制的豁免。',
    caption: { en: 'inexact alarm', zh: '非精确闹钟' },
  },
  wokenByNotification: {
    en: "The user taps the app's notification or one of its actions, which counts as using the app.",
    zh: '用户点击应用的通知或其中的按钮，这算作正在使用应用。',
    caption: { en: 'notification tapped', zh: '点击通知' },
  },
  wokenByPush: {
    en: 'A high-priority push message arrives. Its exemption is granted by Play services, which may lower the priority.',
    zh: '收到高优先级推送消息。豁免由 Play 服务授予，消息的优先级也可能被它降低。',
    caption: { en: 'push message', zh: '推送消息' },
  },
  wokenByJob: {
    en: "One of the app's jobs runs. It brings no exemption from the background limits.",
    zh: '应用的某个作业开始运行。它不会带来后台限制的豁免。',
    caption: { en: 'a job runs', zh: '作业运行' },
  },
  exempted: {
    en: 'For {exemptMs} the app is on the temporary allowlist, so the background limits do not refuse it.',
    zh: '应用被加入临时许可名单 {exemptMs}，期间不会因后台限制被拒绝。',
    caption: { en: 'exempt for {exemptMs}', zh: '豁免 {exemptMs}' },
  },
  packageStopped: {
    en: 'A force-stopped app has lost its alarms, jobs and notifications, and gets no broadcast until it is opened. This call is never made.',
    zh: '被强行停止的应用失去了闹钟、作业和通知，再次打开之前也收不到广播，因此这次调用不会发生。',
    caption: { en: 'app is stopped', zh: '应用已停止' },
  },
  pendingIntentLost: {
    en: 'The system made this call, so the app gets no result and no exception. The start is simply lost.',
    zh: '这次调用由系统代为发起，应用既得不到返回值，也收不到异常，启动请求就此丢失。',
    caption: { en: 'start lost silently', zh: '启动静默失败' },
  },
  packageKilled: {
    en: 'The system kills every process of the app and drops its services, with no restart.',
    zh: '系统杀死应用的所有进程并移除它的服务，不安排重启。',
    caption: { en: 'kill the app', zh: '终止应用' },
  },
  badProcessName: {
    en: 'The process name “{process}” neither begins with a colon nor is a valid dotted name, so the install fails.',
    zh: '进程名“{process}”既不是以冒号开头的合法名称，也不是带点号的合法名称，因此安装失败。',
  },
  exportedMissing: {
    en: 'From target 31 a service with an intent filter must say android:exported, so the install fails.',
    zh: '目标版本不低于 31 时，带 intent 过滤器的服务必须声明 android:exported，因此安装失败。',
  },
  jobAccepted: {
    en: 'JobScheduler accepts the job. What it does with it later is outside this model.',
    zh: 'JobScheduler 接受了作业。作业之后如何运行不在本模型的范围内。',
    caption: { en: 'job accepted', zh: '作业已接受' },
  },
  jobServiceMissing: {
    en: 'JobScheduler finds no such service: it is not declared, or is disabled.',
    zh: 'JobScheduler 找不到该服务：它未声明或已被禁用。',
    caption: { en: 'no such service', zh: '服务不存在' },
  },
  jobPermissionMissing: {
    en: "A job's service must be declared with the permission BIND_JOB_SERVICE.",
    zh: '运行作业的服务必须声明 BIND_JOB_SERVICE 权限。',
    caption: { en: 'no BIND_JOB_SERVICE', zh: '缺少 BIND_JOB_SERVICE' },
  },
  noStartedService: {
    en: 'Only a started service is told of a removed task, and this one is not started.',
    zh: '只有已启动的服务才会得知任务被移除，而这个服务未启动。',
    caption: { en: 'not started: not told', zh: '未启动：不通知' },
  },
  stoppedWithTask: {
    en: 'The service has stopWithTask, so its started state is cleared and it gets no onTaskRemoved. On a device its process may be killed before onDestroy runs.',
    zh: '服务声明了 stopWithTask，因此“已启动”状态被清除，也不会收到 onTaskRemoved。真机上进程可能在 onDestroy 之前就被杀。',
    caption: { en: 'stop with the task', zh: '随任务停止' },
  },
  taskRemovalQueued: {
    en: 'The service is started, so onTaskRemoved is queued for it among its starts.',
    zh: '服务已启动，系统把 onTaskRemoved 排入它的启动请求队列。',
    caption: { en: 'queue onTaskRemoved', zh: '排入 onTaskRemoved' },
  },
  sparedForForeground: {
    en: 'The app has a foreground service, so none of its processes is killed with the task.',
    zh: '应用有前台服务，因此它的进程都不会随任务一起被杀。',
    caption: { en: 'processes spared', zh: '保留进程' },
  },
  killPostponed: {
    en: 'The process {process} is still in use, so it is only marked, and is killed as soon as that ends.',
    zh: '{process} 仍在使用中，系统只是先做标记，一旦不再使用就杀死它。',
    caption: { en: '{process} marked to die', zh: '标记 {process} 待杀' },
  },
  killedWithTask: {
    en: 'The process {process} belongs to a removed task and nothing protects it, so it is killed. No callback announces that.',
    zh: '进程 {process} 所属的任务已被移除，又没有任何保护，因此被杀死。这不会有任何回调。',
    caption: { en: 'kill {process}', zh: '杀死 {process}' },
  },
};
