// How a service becomes a foreground service, and the deadlines on it.
import { membersOf, type Entry } from './explanation';

export const FOREGROUND: readonly Entry[] = [
  ...membersOf('com.android.server.am.ActivityManagerService', {
    setServiceForeground: {
      en: '`startForeground` and `stopForeground` both arrive here; a notification id of 0 means stop. It takes the lock and hands over to `ActiveServices`.',
      zh: '`startForeground` 和 `stopForeground` 都会来到这里，通知 id 为 0 表示退出前台。它加锁后交给 `ActiveServices`。',
    },
  }),
  ...membersOf('com.android.server.am.ActiveServices', {
    setServiceForegroundLocked: {
      en: 'Finds the calling service by its token, and moves it into or out of the foreground. For a service that has already been brought down, nothing happens.',
      zh: '凭 token 找到发起调用的服务，让它进入或退出前台。如果服务已被销毁，则什么都不做。',
      variants: [
        {
          levels: [1, 25],
          en: 'Finds the calling service by its token and moves it into or out of the foreground: it posts or cancels the notification and has the process ranked again. Up to API 25 there is no permission or deadline.',
          zh: '凭 token 找到发起调用的服务，让它进入或退出前台：发布或取消通知，并重新计算进程优先级。API 25 及以前既不需要权限，也没有时限。',
        },
      ],
    },
    setServiceForegroundInnerLocked: {
      en: 'Applies this release’s rules on permission, type and background starts, which is where `startForeground`’s exceptions come from. It cancels the deadline, marks the service foreground, posts the notification and raises the process’s priority.',
      zh: '执行当前版本关于权限、类型和后台启动的各项规则，`startForeground` 的异常都出自这里。它取消超时计时、把服务标记为前台、发出通知并提升进程优先级。',
      beliefs: ['foregroundIsAutomatic'],
      variants: [
        {
          flow: 'stop-foreground',
          beliefs: [],
          en: 'A notification id of 0 means leaving the foreground. This clears the service’s foreground state, has its process ranked again, and removes or keeps the notification as the flags say.',
          zh: '通知 id 为 0 表示退出前台。这里清除服务的前台状态，重新计算进程优先级，再按 flags 移除或保留通知。',
        },
      ],
    },
    cancelForegroundNotificationLocked: {
      en: 'Has a service’s foreground notification removed, unless another service of the same app is showing one with that id.',
      zh: '移除服务的前台通知，除非同一应用的另一个服务正在用相同的 id 显示通知。',
    },
    validateForegroundServiceType: {
      en: 'Checks one foreground service type against its policy, and picks the exception for a missing type, a forbidden one or a missing permission.',
      zh: '按策略检查一种前台服务类型；类型缺失、类型不允许或权限不足时，由它选定要抛出的异常。',
      scenario: 'missing-type',
    },
    scheduleServiceForegroundTransitionTimeoutLocked: {
      en: 'Starts the deadline for `startForeground`. It counts from when the start is sent to the process, so a slow `onCreate` uses it up.',
      zh: '开始 `startForeground` 的倒计时。它从启动请求发往进程时算起，所以 `onCreate` 太慢也会耗掉这段时间。',
      scenario: 'missed-start-foreground',
    },
    serviceForegroundTimeout: {
      en: 'The deadline for `startForeground` has passed. The service is stopped, and the app crashes if that really brings it down. An ANR follows 10 s later, so it is seen only when a binding has kept the service alive.',
      zh: '`startForeground` 的期限已过。服务被停止；如果它因此真的被销毁，应用就会崩溃。ANR 要再过 10 秒才触发，所以只有服务因绑定而存活时才看得到。',
      scenario: 'missed-start-foreground',
      variants: [
        {
          levels: [26, 32],
          en: 'The deadline for `startForeground` has passed. The service is stopped and an ANR is raised; a crash follows if the stop really brings it down.',
          zh: '`startForeground` 的期限已过。服务被停止并触发 ANR；如果服务因此真的被销毁，应用随后还会崩溃。',
        },
      ],
    },
    serviceForegroundCrash: {
      en: 'Crashes the app because its service was brought down while it still owed a `startForeground` call.',
      zh: '服务被销毁时还欠一次 `startForeground`，因此让应用崩溃。',
      scenario: 'stopped-before-foreground',
    },
    onShortFgsTimeout: {
      en: 'A `shortService` has had its 3 minutes. This sends `onTimeout`, and sets timers to demote the process and then to raise an ANR.',
      zh: '`shortService` 的 3 分钟已到。这里发出 `onTimeout`，并设置计时器：先降低进程优先级，再触发 ANR。',
      beliefs: ['foregroundNeverEnds'],
      scenario: 'short-service',
    },
    onShortFgsAnrTimeout: {
      en: 'Raises an ANR for a `shortService` that is still running 10 s after `onTimeout`.',
      zh: '`shortService` 在 `onTimeout` 之后 10 秒仍未停止，就触发 ANR。',
      scenario: 'short-service',
    },
  }),
  ...membersOf('com.android.server.am.ServiceRecord', {
    postNotification: {
      en: 'Has the foreground notification shown, if there is one. The work is posted to a handler, so that the notification service is never called with the activity manager’s lock held.',
      zh: '如果有前台通知就让它显示出来。这项工作被投递给 Handler，以免持有 AMS 的锁去调用通知服务。',
    },
    cancelNotification: {
      en: 'Has the foreground notification taken down. As with posting it, the work goes to a handler, so the notification may outlast the call by a moment.',
      zh: '撤下前台通知。与发布时一样，这项工作交给 Handler 去做，所以调用返回后通知可能还会停留片刻。',
    },
    isForeground: {
      en: 'Whether this is a foreground service now. `startForeground` sets it; `startForegroundService` does not.',
      zh: '当前是否为前台服务。设置它的是 `startForeground`，而不是 `startForegroundService`。',
    },
    fgRequired: {
      en: 'True while the service owes the `startForeground` call that `startForegroundService` promised.',
      zh: '`startForegroundService` 承诺的那次 `startForeground` 还没调用时，它为 true。',
      scenario: 'missed-start-foreground',
    },
  }),
  ...membersOf('com.android.server.notification.NotificationManagerInternal', {
    enqueueNotification: {
      en: 'The notification service’s entrance for code inside system_server, so this is a plain call and no Binder. The notification is posted in the app’s name.',
      zh: '通知服务留给 system_server 内部代码的入口，所以这是普通调用，不经过 Binder。通知以应用的名义发出。',
    },
    cancelNotification: {
      en: 'The notification service’s entrance for code inside system_server. It removes the notification in the app’s name.',
      zh: '通知服务留给 system_server 内部代码的入口，以应用的名义移除通知。',
    },
  }),
  ...membersOf('com.android.server.notification.NotificationManagerService.<anonymous>', {
    cancelNotificationWithTag: {
      en: 'The method that `NotificationManager#cancel` reaches. Here its caller is in system_server too, so the Binder interface is a plain call on the same thread.',
      zh: '`NotificationManager#cancel` 最终调用的方法。这里的调用方同在 system_server，所以虽然用的是 Binder 接口，实际只是同一线程上的普通调用。',
    },
  }),
  ...membersOf('com.android.server.am.ServiceRecord.<anonymous>', {
    run: {
      en: 'With the lock released, hands the foreground notification to the notification service. One with no icon is replaced by a stock notice, and one that cannot be posted crashes the app.',
      zh: '在不持锁的情况下把前台通知交给通知服务。没有图标的通知会被换成系统默认的提示，无法发出的通知则会让应用崩溃。',
      variants: [
        {
          flow: 'stop-foreground',
          en: 'With the lock released, asks the notification service to remove the foreground notification.',
          zh: '在不持锁的情况下，请通知服务移除前台通知。',
        },
      ],
    },
  }),
];
