// Foreground services and the background limits.
import type { ForegroundReason } from '../../simulator/reason-ids';
import type { Wording } from './wording';

export const FOREGROUND: Record<ForegroundReason, Wording> = {
  deadlineSet: {
    en: 'From now the service has {deadlineMs} to call startForeground.',
    zh: '从现在起，服务必须在 {deadlineMs}内调用 startForeground。',
    caption: { en: '{deadlineMs} for startForeground', zh: 'startForeground 时限 {deadlineMs}' },
  },
  alreadyForeground: {
    en: 'The service is already in the foreground, so it owes no further call.',
    zh: '服务已经在前台，不必再次调用。',
    caption: { en: 'already foreground', zh: '已在前台' },
  },
  deadlineLifted: {
    en: 'The deadline passes, but a plain startService has lifted the duty.',
    zh: '时限已过，但普通的 startService 已经解除了这项义务。',
    caption: { en: 'deadline lifted', zh: '时限已解除' },
  },
  deadlineMissed: {
    en: '{deadlineMs} have passed without startForeground, so the system stops the service.',
    zh: '{deadlineMs}过去了仍未调用 startForeground，所以系统停止该服务。',
    caption: { en: 'deadline missed', zh: '错过时限' },
  },
  anrForDeadline: {
    en: 'The missed startForeground deadline is reported as an ANR.',
    zh: '错过 startForeground 时限，被报告为 ANR。',
  },
  endedOwingForeground: {
    en: 'The service was brought down while it still owed startForeground, so the system crashes the app.',
    zh: '服务被关闭时还欠着 startForeground，所以系统让应用崩溃。',
    caption: { en: 'startForeground never came', zh: '始终未调用 startForeground' },
  },
  promoted: {
    en: 'The service is now in the foreground, which keeps the app from going idle.',
    zh: '服务现在处于前台，应用因此不会进入空闲状态。',
    caption: { en: 'now foreground', zh: '进入前台' },
  },
  promotedInTime: {
    en: 'startForeground came in time. The deadline is cancelled and the service is in the foreground.',
    zh: 'startForeground 及时到达。时限被取消，服务进入前台。',
    caption: { en: 'foreground, in time', zh: '及时进入前台' },
  },
  demoted: {
    en: 'The service leaves the foreground and runs on as an ordinary service.',
    zh: '服务退出前台，作为普通服务继续运行。',
    caption: { en: 'left the foreground', zh: '退出前台' },
  },
  notForeground: {
    en: 'The service is not in the foreground, so nothing changes.',
    zh: '服务本来就不在前台，所以没有变化。',
    caption: { en: 'was not foreground', zh: '本就不在前台' },
  },
  foregroundFromBackground: {
    en: 'An app that targets 31 or later may not start a foreground service from the background.',
    zh: '目标版本为 31 及以上的应用不能从后台启动前台服务。',
    caption: { en: 'in the background: refused', zh: '处于后台：拒绝' },
  },
  permissionMissing: {
    en: 'The app needs the permission {permission}, and does not hold it.',
    zh: '应用需要 {permission} 权限，但没有持有。',
    caption: { en: 'permission missing', zh: '缺少权限' },
  },
  typeMissing: {
    en: 'An app that targets 34 or later must declare a foregroundServiceType in its manifest.',
    zh: '目标版本为 34 及以上的应用必须在清单中声明 foregroundServiceType。',
    caption: { en: 'no type declared', zh: '未声明类型' },
  },
  typeNotDeclared: {
    en: "startForeground passes the type {type}, which the manifest's foregroundServiceType does not list.",
    zh: 'startForeground 传入了类型 {type}，但清单的 foregroundServiceType 中没有它。',
    caption: { en: 'type not in the manifest', zh: '清单中没有该类型' },
  },
  shortServiceNotStarted: {
    en: 'A short service must be started; being bound is not enough.',
    zh: 'shortService 必须处于“已启动”状态，仅被绑定是不够的。',
    caption: { en: 'not started: refused', zh: '未启动：拒绝' },
  },
  shortServiceNotExtended: {
    en: 'The app could not start a foreground service now, so this call gains no more time.',
    zh: '应用此刻无权启动前台服务，所以这次调用不会延长时间。',
    caption: { en: 'time not extended', zh: '未延长时间' },
  },
  timeLimitSet: {
    en: 'As a {type} service, it may now run for {limitMs}.',
    zh: '作为 {type} 服务，它从现在起可以运行 {limitMs}。',
    caption: { en: 'time limit: {limitMs}', zh: '时间上限：{limitMs}' },
  },
  timeRanOut: {
    en: 'The time for {type} is used up. The service has {graceMs} to stop.',
    zh: '{type} 的时间已用完，服务还有 {graceMs}来停止。',
    caption: { en: 'time is up', zh: '时间已到' },
  },
  anrForShortService: {
    en: 'The short service did not stop after onTimeout, which is reported as an ANR.',
    zh: 'shortService 在 onTimeout 之后仍未停止，被报告为 ANR。',
  },
  budgetRenewed: {
    en: 'The time counts from when the app was last on screen, so {limitMs} remain.',
    zh: '时间从应用最后一次出现在屏幕上算起，所以还剩 {limitMs}。',
    caption: { en: '{limitMs} left', zh: '还剩 {limitMs}' },
  },
  budgetSpent: {
    en: "The day's time for {type} is used up, until the user opens the app again.",
    zh: '{type} 当天的时间已用完，要等用户再次打开应用才会恢复。',
    caption: { en: 'no time left', zh: '时间已用完' },
  },
  didNotStopInTime: {
    en: 'The service is still in the foreground {graceMs} after onTimeout, so the system crashes the app.',
    zh: 'onTimeout 之后 {graceMs}服务仍在前台，所以系统让应用崩溃。',
    caption: { en: 'did not stop in time', zh: '未及时停止' },
  },
  wentIdle: {
    en: 'After {settleMs} in the background the app is idle, and may no longer start services.',
    zh: '在后台 {settleMs}之后，应用进入空闲状态，不能再启动服务。',
    caption: { en: 'app is idle', zh: '应用进入空闲' },
  },
  stoppedForIdle: {
    en: "After {settleMs} in the background the app is idle, so the system clears its service's started state.",
    zh: '在后台 {settleMs}之后，应用进入空闲状态，系统清除了服务的“已启动”状态。',
    caption: { en: 'app is idle: stop', zh: '应用空闲：停止服务' },
  },
};
