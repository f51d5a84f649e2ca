// The START_, STOP_FOREGROUND_ and BIND_ constants.
import { membersOf, type Entry } from './explanation';

export const CONSTANTS: readonly Entry[] = [
  ...membersOf('android.app.Service', {
    START_STICKY: {
      en: 'If the process is killed, the service stays started and is created again after a delay. The old intent is not kept: unless a new start is waiting, `onStartCommand` gets null.',
      zh: '进程被杀后服务仍保持“已启动”，延迟一段时间后重建。旧的 Intent 不会保留：除非有新的启动请求在等，否则 `onStartCommand` 收到的是 null。',
      beliefs: ['restartWhenMemoryFrees'],
      scenario: 'sticky-restart',
    },
    START_NOT_STICKY: {
      en: 'If the process is killed, the service stops being started, and this intent is forgotten. It suits work that can wait until it is asked for again.',
      zh: '进程被杀后服务不再处于“已启动”状态，这个 Intent 也随之丢弃。适合可以等下次再做的任务。',
      beliefs: ['notStickyNeverReturns'],
      scenario: 'not-sticky',
    },
    START_REDELIVER_INTENT: {
      en: 'If the process is killed before the service stops this start, it is created again and gets the same intent, with `START_FLAG_REDELIVERY`. The system gives up on an intent after six such deliveries.',
      zh: '如果服务还没结束这次启动进程就被杀了，服务会重建并再次收到同一个 Intent，带有 `START_FLAG_REDELIVERY`。同一个 Intent 这样投递六次后系统就会放弃。',
      beliefs: ['onlyNewestRedelivered'],
      scenario: 'redelivery',
    },
    START_STICKY_COMPATIBILITY: {
      en: 'Like `START_STICKY`, but the new instance gets only `onCreate`, with no null-intent `onStartCommand`. It is the default for targets below 5.',
      zh: '与 `START_STICKY` 类似，但重建的实例只会收到 `onCreate`，没有 Intent 为 null 的 `onStartCommand`。target 低于 5 时它是默认值。',
      scenario: 'sticky-restart',
    },
    START_CONTINUATION_MASK: {
      en: 'The bits of `onStartCommand`’s result that say what happens after a kill. It is a mask, not a value to return.',
      zh: '`onStartCommand` 返回值中表示“被杀后怎么办”的那几位。它是掩码，不能当作返回值。',
    },
    START_TASK_REMOVED_COMPLETE: {
      en: 'Internal: the result reported after `onTaskRemoved`, so that system_server drops that item and leaves the restart mode alone.',
      zh: '内部使用：`onTaskRemoved` 结束后上报的结果，system_server 据此移除该条目，且不改变重启方式。',
    },
    START_FLAG_REDELIVERY: {
      en: 'Set in `onStartCommand`’s `flags` when this intent was handled before: the service returned `START_REDELIVER_INTENT` and was killed before stopping that start.',
      zh: '出现在 `onStartCommand` 的 `flags` 中，表示这个 Intent 之前处理过：服务返回了 `START_REDELIVER_INTENT`，却在结束这次启动之前被杀。',
      scenario: 'redelivery',
    },
    START_FLAG_RETRY: {
      en: 'Set in `onStartCommand`’s `flags` when this intent was sent before but the process died before `onStartCommand` returned. The system tries three times in all.',
      zh: '出现在 `onStartCommand` 的 `flags` 中，表示这个 Intent 之前发送过，但 `onStartCommand` 还没返回进程就死了。系统总共尝试三次。',
    },
    STOP_FOREGROUND_REMOVE: {
      en: 'For `stopForeground`: cancel the notification too.',
      zh: '用于 `stopForeground`：同时取消通知。',
      scenario: 'foreground',
    },
    STOP_FOREGROUND_DETACH: {
      en: 'For `stopForeground`: leave the notification up as an ordinary one. It stays even after the service is destroyed.',
      zh: '用于 `stopForeground`：把通知留作普通通知，服务销毁后它也不会消失。',
    },
    STOP_FOREGROUND_LEGACY: {
      en: 'For `stopForeground`, deprecated: the same as passing false. The notification stays, but is still cancelled when the service is destroyed.',
      zh: '用于 `stopForeground`，已废弃，等同于传 false：通知暂时保留，但服务销毁时仍会被取消。',
    },
  }),
  ...membersOf('android.content.Context', {
    BIND_AUTO_CREATE: {
      en: 'Creates the service if it is not running, and keeps it alive while this binding lasts. It does not make the service started, so there is no `onStartCommand`.',
      zh: '服务没在运行就创建它，并在绑定期间让它保持存活。它不会让服务进入“已启动”状态，所以没有 `onStartCommand`。',
      beliefs: ['anyBindingCreates', 'oneClientDestroys'],
      scenario: 'no-auto-create',
    },
    BIND_DEBUG_UNBIND: {
      en: 'Remembers the stack of the `unbindService` call, so that a second unbind can say where the first was. That record is never freed, so use it only to debug.',
      zh: '记下 `unbindService` 的调用栈，重复解绑时就能指出第一次发生在哪里。这份记录永不释放，只应用于调试。',
      scenario: 'double-unbind',
    },
    BIND_NOT_FOREGROUND: {
      en: 'The service’s process is protected from being killed as the client is, but does not inherit its foreground CPU priority.',
      zh: '服务进程像客户端一样不易被杀，但不会继承客户端的前台 CPU 优先级。',
    },
    BIND_ABOVE_CLIENT: {
      en: 'The service matters more than this client: when memory is short, the system tries to kill the client first.',
      zh: '服务比客户端更重要：内存不足时，系统会尽量先杀客户端。',
    },
    BIND_ALLOW_OOM_MANAGEMENT: {
      en: 'Lets the system kill and later restart the service’s process as it would a started service’s, the more readily the longer it has run.',
      zh: '允许系统像对待已启动的服务那样杀掉并稍后重启服务进程；运行得越久越容易被杀。',
    },
    BIND_WAIVE_PRIORITY: {
      en: 'This binding lends the service’s process no importance, for memory or for CPU. It can be cached and killed as if unbound.',
      zh: '这个绑定不提升服务进程的任何优先级，无论内存还是 CPU。进程可以像没被绑定一样被缓存、被杀。',
    },
    BIND_IMPORTANT: {
      en: 'While the client is in the foreground, the service’s process ranks as foreground too. Without it, a client raises it only as far as visible.',
      zh: '客户端在前台时，服务进程也按前台进程对待。没有这个标志，最多只能提升到“可见”级别。',
    },
    BIND_ADJUST_WITH_ACTIVITY: {
      en: 'For a bind from an Activity: the service’s process is raised while that Activity is visible, even if other flags weaken the binding.',
      zh: '用于从 Activity 发起的绑定：只要该 Activity 可见就提升服务进程，即使其他标志削弱了这个绑定。',
    },
    BIND_NOT_PERCEPTIBLE: {
      en: 'Keeps the service’s process below what the user would notice, even for a visible client, so that it can be killed to make room.',
      zh: '即使客户端可见，服务进程也低于“可感知”级别，内存紧张时可以杀掉它腾出空间。',
    },
    BIND_INCLUDE_CAPABILITIES: {
      en: 'Shares the client’s while-in-use access, such as location, camera and microphone, with a service that holds those permissions itself.',
      zh: '把客户端“仅在使用时”的访问能力（如位置、相机、麦克风）分享给服务，前提是服务自己也持有相应权限。',
    },
    BIND_ALLOW_ACTIVITY_STARTS: {
      en: 'Lets the service start activities from the background while this client is visible. From target 34 a client must ask for that with this flag.',
      zh: '客户端可见时，允许服务从后台启动 Activity。从 target 34 起，客户端必须用这个标志明确授权。',
    },
    BIND_EXTERNAL_SERVICE: {
      en: 'Runs another app’s service in an isolated process that counts as the caller’s. The service must be exported, `isolatedProcess` and `externalService`.',
      zh: '让另一个应用的服务运行在归属于调用方的隔离进程里。该服务必须已导出，并声明 `isolatedProcess` 和 `externalService`。',
    },
    BIND_EXTERNAL_SERVICE_LONG: {
      en: '`BIND_EXTERNAL_SERVICE` for the 64-bit `BindServiceFlags`, where the int constant, being negative, cannot be used.',
      zh: '供 64 位的 `BindServiceFlags` 使用的 `BIND_EXTERNAL_SERVICE`；原来的 int 常量是负数，不能用在那里。',
    },
    BIND_SHARED_ISOLATED_PROCESS: {
      en: 'For `bindIsolatedService`: services that allow it and are bound with the same instance name share one isolated process.',
      zh: '用于 `bindIsolatedService`：允许共享、且以相同实例名绑定的服务共用一个隔离进程。',
    },
    BIND_PACKAGE_ISOLATED_PROCESS: {
      en: 'For `bindIsolatedService`: isolated services of one package that declare the same process name share that process.',
      zh: '用于 `bindIsolatedService`：同一个包里声明了相同进程名的隔离服务共用该进程。',
    },
    BIND_TREAT_LIKE_ACTIVITY: {
      en: 'For the system: after the unbind, the process is cached as if it had held an Activity, so it is kept longer. Keyboards are bound this way.',
      zh: '系统专用：解绑后，该进程像运行过 Activity 一样被缓存，因而保留得更久。输入法就是这样绑定的。',
    },
    BIND_VISIBLE: {
      en: 'Hidden: meant to count the service as visible along with the Activity that binds it, but never implemented.',
      zh: '隐藏标志：本意是让服务随绑定它的 Activity 一起被视为可见，但从未实现。',
    },
    BIND_NOT_VISIBLE: {
      en: 'Hidden: a visible client does not make the service’s process count as visible.',
      zh: '隐藏标志：即使客户端可见，服务进程也不算可见。',
    },
    BIND_SHOWING_UI: {
      en: 'Hidden: the service shows UI for this binding, so its process is told to trim UI memory when the binding ends.',
      zh: '隐藏标志：服务会因这个绑定而显示界面，所以绑定结束后会通知其进程释放界面占用的内存。',
    },
    BIND_FOREGROUND_SERVICE: {
      en: 'For the system: the service’s process ranks like a foreground service’s, so power saving does not cut off its network.',
      zh: '系统专用：服务进程享有类似前台服务的级别，省电模式不会切断它的网络。',
    },
    BIND_FOREGROUND_SERVICE_WHILE_AWAKE: {
      en: 'For the system: `BIND_FOREGROUND_SERVICE`, but only while the device is awake.',
      zh: '系统专用：与 `BIND_FOREGROUND_SERVICE` 相同，但只在设备唤醒期间生效。',
    },
    BIND_TREAT_LIKE_VISIBLE_FOREGROUND_SERVICE: {
      en: 'For the system: the service’s process counts both as running a foreground service and as visible.',
      zh: '系统专用：服务进程既被视为在运行前台服务，也被视为可见。',
    },
    BIND_IMPORTANT_BACKGROUND: {
      en: 'Hidden: `BIND_NOT_FOREGROUND`, but the process may reach the important background state, one above the transient one.',
      zh: '隐藏标志：与 `BIND_NOT_FOREGROUND` 类似，但进程可以达到“重要后台”状态，比“短暂后台”高一级。',
    },
    BIND_ALMOST_PERCEPTIBLE: {
      en: 'Hidden: the service’s process is killed only just before those that the user would notice.',
      zh: '隐藏标志：服务进程的重要性接近用户可感知的进程，几乎到最后才会被杀。',
    },
    BIND_SCHEDULE_LIKE_TOP_APP: {
      en: 'For the system: the service gets the CPU scheduling of the app on screen, as a keyboard needs.',
      zh: '系统专用：让服务获得与屏幕最上层应用相同的 CPU 调度，输入法就需要这样。',
    },
    BIND_ALLOW_WHITELIST_MANAGEMENT: {
      en: 'For the system: the service’s app may grant temporary exemptions from power saving, such as to a `PendingIntent`.',
      zh: '系统专用：允许服务所属应用临时授予省电豁免，例如授予某个 `PendingIntent`。',
    },
    BIND_ALLOW_INSTANT: {
      en: 'For the system, in tests: allows binding to a service of an instant app.',
      zh: '系统专用，供测试：允许绑定免安装应用的服务。',
    },
    BIND_ALLOW_BACKGROUND_ACTIVITY_STARTS: {
      en: 'For privileged callers: the service’s process may start activities from the background. The caller needs `START_ACTIVITIES_FROM_BACKGROUND`.',
      zh: '供特权调用方使用：允许服务进程从后台启动 Activity。调用方需要 `START_ACTIVITIES_FROM_BACKGROUND` 权限。',
    },
    BIND_ALLOW_FOREGROUND_SERVICE_STARTS_FROM_BACKGROUND: {
      en: 'Hidden, and obsolete: it was meant to let the bound app start foreground services from the background.',
      zh: '隐藏标志，已不再使用：原本用于允许被绑定的应用从后台启动前台服务。',
    },
    BIND_RESTRICT_ASSOCIATIONS: {
      en: 'Hidden: the service’s package may deal only with the packages that the system configuration allows it.',
      zh: '隐藏标志：服务所在的包只能与系统配置允许的那些包交互。',
    },
    BIND_NOT_APP_COMPONENT_USAGE: {
      en: 'For the system: this binding is not recorded as a use of the app in usage statistics.',
      zh: '系统专用：这个绑定不计入该应用的使用统计。',
    },
    BIND_BYPASS_POWER_NETWORK_RESTRICTIONS: {
      en: 'Hidden: the service’s process may use the network in spite of power saving.',
      zh: '隐藏标志：服务进程可以无视省电限制使用网络。',
    },
    BIND_BYPASS_USER_NETWORK_RESTRICTIONS: {
      en: 'Hidden: the service’s process may use the network in spite of restrictions that the user has set.',
      zh: '隐藏标志：服务进程可以无视用户设置的限制使用网络。',
    },
    BIND_MATCH_QUARANTINED_COMPONENTS: {
      en: 'Hidden: the look-up also finds services of quarantined packages, which it otherwise skips.',
      zh: '隐藏标志：查找时也匹配被隔离（quarantined）的包里的服务，平时会跳过它们。',
    },
    BIND_REDUCTION_FLAGS: {
      en: 'Hidden: a mask of the flags that weaken a binding. With any of them, the service is not counted as raised to its client’s level.',
      zh: '隐藏的掩码，包含所有会削弱绑定的标志。带有其中任何一个，就不认为服务被提升到了客户端的级别。',
    },
  }),
];
