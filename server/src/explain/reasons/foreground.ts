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
    zh: '服务已在前台，无需再次调用 startForeground。',
    caption: { en: 'already foreground', zh: '已在前台' },
  },
  deadlineLifted: {
    en: 'The deadline passes, but a plain startService has lifted the duty.',
    zh: '时限已到，但之前的普通 startService 已取消了调用 startForeground 的要求。',
    caption: { en: 'deadline lifted', zh: '时限已解除' },
  },
  deadlineMissed: {
    en: '{deadlineMs} have passed without startForeground, so the system stops the service.',
    zh: '{deadlineMs}内没有调用 startForeground，系统停止该服务。',
    caption: { en: 'deadline missed', zh: '超过时限' },
  },
  anrForDeadline: {
    en: 'The missed startForeground deadline is reported as an ANR.',
    zh: '未在时限内调用 startForeground，系统报告 ANR。',
  },
  endedOwingForeground: {
    en: 'The service was brought down while it still owed startForeground, so the system crashes the app.',
    zh: '服务直到销毁都没有调用 startForeground，系统因此让应用崩溃。',
    caption: { en: 'startForeground never came', zh: '始终未调用 startForeground' },
  },
  promoted: {
    en: 'The service is now in the foreground, which protects its process and, from API 26, keeps the app from going idle.',
    zh: '服务进入前台，所在进程因此受到保护；从 API 26 起，应用也不会进入空闲状态。',
    caption: { en: 'now foreground', zh: '进入前台' },
  },
  promotedInTime: {
    en: 'startForeground came in time. The deadline is cancelled and the service is in the foreground.',
    zh: '服务及时调用了 startForeground，时限取消，服务进入前台。',
    caption: { en: 'foreground, in time', zh: '及时进入前台' },
  },
  demoted: {
    en: 'The service leaves the foreground and runs on as an ordinary service.',
    zh: '服务退出前台，作为普通服务继续运行。',
    caption: { en: 'left the foreground', zh: '退出前台' },
  },
  notForeground: {
    en: 'The service is not in the foreground, so nothing changes.',
    zh: '服务本来就不在前台，因此没有变化。',
    caption: { en: 'was not foreground', zh: '本就不在前台' },
  },
  foregroundFromBackground: {
    en: 'An app that targets 31 or later may not start a foreground service from the background, and no exemption applies here.',
    zh: '目标版本不低于 31 的应用不能从后台启动前台服务，而此时没有任何豁免。',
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
    zh: '应用此刻无权启动前台服务，因此这次调用不会延长时间。',
    caption: { en: 'time not extended', zh: '未延长时间' },
  },
  timeLimitSet: {
    en: 'As a {type} service, it may now run for {limitMs}.',
    zh: '作为 {type} 服务，它从现在起可以运行 {limitMs}。',
    caption: { en: 'time limit: {limitMs}', zh: '时间上限：{limitMs}' },
  },
  timeRanOut: {
    en: 'The time for {type} is used up. The service has {graceMs} to stop.',
    zh: '{type} 的运行时间已用完，服务必须在 {graceMs}内停止。',
    caption: { en: 'time is up', zh: '时间已到' },
  },
  anrForShortService: {
    en: 'The short service did not stop after onTimeout, which is reported as an ANR.',
    zh: 'shortService 在 onTimeout 之后仍未停止，系统报告 ANR。',
  },
  budgetRenewed: {
    en: "The time counts from when the service's own process was last on screen, so {limitMs} remain.",
    zh: '计时从服务所在进程最后一次处于前台时算起，因此还剩 {limitMs}。',
    caption: { en: '{limitMs} left', zh: '还剩 {limitMs}' },
  },
  budgetSpent: {
    en: "The time for {type} is used up, until the service's own process is on screen or 24 h have passed since it began.",
    zh: '{type} 的运行时间已用完，要等服务所在进程回到前台，或距本轮开始满 24 小时，才会恢复。',
    caption: { en: 'no time left', zh: '时间已用完' },
  },
  didNotStopInTime: {
    en: 'The service is still in the foreground {graceMs} after onTimeout, so the system crashes the app.',
    zh: 'onTimeout 之后 {graceMs}服务仍在前台，因此系统让应用崩溃。',
    caption: { en: 'did not stop in time', zh: '未及时停止' },
  },
  wentIdle: {
    en: 'After {settleMs} in the background the app is idle, and startService can no longer start a stopped service.',
    zh: '退到后台 {settleMs}后，应用进入空闲状态，不能再用 startService 启动未启动的服务。',
    caption: { en: 'app is idle', zh: '应用进入空闲' },
  },
  stoppedForIdle: {
    en: "After {settleMs} in the background the app is idle, so the system clears its service's started state.",
    zh: '退到后台 {settleMs}后，应用进入空闲状态，系统清除服务的“已启动”状态。',
    caption: { en: 'app is idle: stop', zh: '应用空闲：停止服务' },
  },
  typeNone: {
    en: 'startForeground passes FOREGROUND_SERVICE_TYPE_NONE, which an app that targets 34 or later may not.',
    zh: 'startForeground 传入了 FOREGROUND_SERVICE_TYPE_NONE，目标版本不低于 34 的应用不能这样做。',
    caption: { en: 'type none: refused', zh: '类型为 none：拒绝' },
  },
  typeUnknown: {
    en: 'API {api} does not know the type {type}, and treats it as no type.',
    zh: 'API {api} 还没有 {type} 类型，按未指定类型处理。',
    caption: { en: 'unknown type', zh: '未知类型' },
  },
  typeNotAllowedAtBoot: {
    en: 'An app that targets 35 or later may not launch a {type} service from BOOT_COMPLETED.',
    zh: '目标版本不低于 35 的应用不能从 BOOT_COMPLETED 启动 {type} 类型的前台服务。',
    caption: { en: 'not at boot: refused', zh: '开机启动：拒绝' },
  },
  notInUse: {
    en: 'The permission for {type} counts only while the app is in use, and this service was started or last judged in the background.',
    zh: '{type} 所需的权限仅在使用应用期间有效，而这个服务是在后台启动或在后台接受检查的。',
    caption: { en: 'not in use: refused', zh: '不在使用中：拒绝' },
  },
  accessWithheld: {
    en: 'The service was started in the background, so although it runs, it gets no {type} access. Only the log says so.',
    zh: '服务是在后台启动的，虽然能运行，却得不到 {type} 的访问权限。这一点只会体现在日志里。',
    caption: { en: 'no {type} access', zh: '无法访问 {type}' },
  },
  rankKept: {
    en: 'From API 35 a death does not make the system rank the app anew, so it stays active for now. On a busy device something else soon will.',
    zh: '从 API 35 起，进程死亡不会触发重新评定，应用暂时仍算活跃。在繁忙的真机上，很快会有别的事件触发评定。',
    caption: { en: 'app still counts as active', zh: '应用仍算活跃' },
  },
  stoppedInIdleUid: {
    en: 'The app had no process left, so it comes back idle. From API 27 to 33 the system then clears the started state at once.',
    zh: '应用此前已没有任何进程，重新拉起时即为空闲状态。在 API 27 到 33 上，系统会立即清除服务的“已启动”状态。',
    caption: { en: 'app is idle: stop', zh: '应用空闲：停止服务' },
  },
};
