// Where an app’s service calls arrive in system_server, and what the manifest allows them.
import { ITSELF, membersOf, type Entry } from './explanation';

export const ACTIVITY_MANAGER: readonly Entry[] = [
  ...membersOf('com.android.server.am.ActivityManagerService', {
    [ITSELF]: {
      en: 'The system service that manages every app’s processes and components. For services it is only the front desk: it takes the Binder call and the lock, and `ActiveServices` decides.',
      zh: '管理所有应用进程和组件的系统服务。对服务而言它只是入口：接下 Binder 调用、加锁，具体决定由 `ActiveServices` 来做。',
    },
    startService: {
      en: 'A start arrives in system_server. This turns away isolated callers, notes the caller’s uid and pid as Binder reports them, takes the global lock and hands over to `ActiveServices`.',
      zh: '启动请求到达 system_server。这里拒绝隔离进程的调用，记下 Binder 给出的调用方 uid 和 pid，加上全局锁，再交给 `ActiveServices`。',
    },
    bindService: {
      en: 'A bind arrives in system_server, is checked, and goes to `ActiveServices` under the global lock. From API 29 `ContextImpl` calls a sibling that also takes an instance name.',
      zh: '绑定请求到达 system_server，检查参数后在全局锁内交给 `ActiveServices`。从 API 29 起，`ContextImpl` 改为调用另一个还带实例名的方法。',
    },
    'bindIsolatedService bindServiceInstance': {
      en: 'Every bind from an app arrives here, whatever the name suggests; an ordinary one has no instance name. This checks the arguments, takes the global lock and hands over to `ActiveServices`.',
      zh: '别被名字误导，应用的所有绑定都会来到这里，普通绑定只是不带实例名。它检查参数、加上全局锁，再交给 `ActiveServices`。',
    },
    publishService: {
      en: 'The service’s process returns what `onBind` gave, in a Binder call of its own because the request was one-way. The token is the `ServiceRecord` itself.',
      zh: '服务进程交回 `onBind` 的结果。之前的请求是单向的，所以需要单独发起一次 Binder 调用。参数里的 token 就是 `ServiceRecord` 本身。',
    },
    unbindService: {
      en: 'An unbind arrives in system_server, carrying only the connection’s binder. This takes the global lock and hands over to `ActiveServices`.',
      zh: '解绑请求到达 system_server，只带着连接的 Binder。这里加上全局锁，再交给 `ActiveServices`。',
    },
    unbindFinished: {
      en: 'The service’s process reports that `onUnbind` returned true, asking for `onRebind` next time.',
      zh: '服务进程报告 `onUnbind` 返回了 true，希望下次收到 `onRebind`。',
      scenario: 'rebind',
    },
    stopService: {
      en: 'A stop arrives in system_server. This turns away isolated callers, takes the global lock and hands over to `ActiveServices`.',
      zh: '停止请求到达 system_server。这里拒绝隔离进程的调用，加上全局锁，再交给 `ActiveServices`。',
    },
    stopServiceToken: {
      en: '`stopSelf` arrives in system_server. The service names itself by its token, so no intent is resolved and no permission checked.',
      zh: '`stopSelf` 到达 system_server。服务用 token 表明身份，所以既不用解析 Intent，也不用检查权限。',
    },
    serviceDoneExecuting: {
      en: 'The service’s process reports that a lifecycle callback has returned, in a one-way call. This is bookkeeping for the ANR clock and the restart mode, and no step toward the next callback.',
      zh: '服务进程通过单向调用报告某个生命周期回调已返回。这只是为 ANR 计时和重启方式记账，并不是通往下一个回调的步骤。',
    },
    appRestrictedInBackgroundLocked: {
      en: 'Says whether the background limits apply to an app: always from target 26, and for an older one only if its background running was restricted.',
      zh: '判断应用是否受后台限制：target 不低于 26 的一律受限，更早的应用只有被限制了后台运行才受限。',
      scenario: 'background-start',
    },
    'checkAllowBackgroundLocked getAppStartModeLocked': {
      en: 'Says whether an app may have a service started now, from whether its uid is idle and whether it is exempt.',
      zh: '根据应用的 uid 是否空闲、是否享有豁免，判断现在能否启动它的服务。',
      scenario: 'background-start',
    },
    updateOomAdjLocked: {
      en: 'Works out again how important processes are, from their components and their clients. That ranking decides which is killed first when memory is short.',
      zh: '根据进程里的组件及其客户端，重新计算进程的重要性。内存不足时先杀谁，就由这个排名决定。',
      variants: [
        {
          flow: 'idle-stop',
          en: 'Works out again how important processes are. When an app is seen to have gone to the background, it notes the time and sets the timer after which the app counts as idle.',
          zh: '重新计算各进程的重要性。发现某个应用退到后台时，就记下时间并设置计时器，到时该应用即算作空闲。',
        },
      ],
    },
    mServices: {
      en: 'The `ActiveServices` that holds all service state and makes every decision on it.',
      zh: '保存全部服务状态并做出所有相关决定的 `ActiveServices`。',
    },
  }),
  ...membersOf('com.android.server.am.ActivityManagerConstants', {
    'BACKGROUND_SETTLE_TIME DEFAULT_BACKGROUND_SETTLE_TIME': {
      en: 'How long an app stays in the background before it counts as idle, when its started services are stopped and new starts refused.',
      zh: '应用在后台停留多久后算作空闲；到那时，已启动的服务会被停止，新的启动也会被拒绝。',
      beliefs: ['allowanceIsMinutes'],
      scenario: 'background-start',
    },
  }),
  ...membersOf(
    'android.content.pm.PackageParser android.content.pm.parsing.component.ComponentParseUtils com.android.server.pm.pkg.component.ComponentParseUtils com.android.internal.pm.pkg.component.ComponentParseUtils',
    {
      buildCompoundName: {
        en: 'Checks a process name from the manifest. One that begins with a colon gets the package name in front, and is private to the app.',
        zh: '校验清单里的进程名。以冒号开头的名字会在前面补上包名，成为应用私有的进程。',
        beliefs: ['bareProcessName'],
      },
    },
  ),
  ...membersOf(
    'android.content.pm.PackageParser android.content.pm.parsing.component.ParsedServiceUtils com.android.server.pm.pkg.component.ParsedServiceUtils com.android.internal.pm.pkg.component.ParsedServiceUtils',
    {
      parseService: {
        en: 'Reads one `<service>` element at install time. If `exported` is not written, it is true exactly when there is an intent filter.',
        zh: '安装时解析一个 `<service>` 元素。没写 `exported` 时，有 intent-filter 就是 true，否则是 false。',
        beliefs: ['exportedIsOptional', 'bareProcessName'],
        scenario: 'not-exported',
      },
    },
  ),
  ...membersOf('android.content.pm.ComponentInfo com.android.server.am.ServiceRecord', {
    exported: {
      en: 'Whether other apps may use the component, from `android:exported`.',
      zh: '其他应用能否使用该组件，取自 `android:exported`。',
      beliefs: ['exportedIsOptional', 'privateByObscurity'],
      scenario: 'not-exported',
    },
    processName: {
      en: 'The process that hosts the component, from `android:process`. By default it is the app’s main one.',
      zh: '组件所在的进程，取自 `android:process`，默认是应用的主进程。',
      beliefs: ['bareProcessName'],
    },
  }),
];
