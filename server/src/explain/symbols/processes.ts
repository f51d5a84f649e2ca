// Starting a process for a service, and restarting a service whose process died.
import { ITSELF, membersOf, type Entry } from './explanation';

export const PROCESSES: readonly Entry[] = [
  ...membersOf('com.android.server.am.ActivityManagerService com.android.server.am.ProcessList', {
    startProcessLocked: {
      en: 'A chain of overloads that gets a process going: they find or make its `ProcessRecord`, work out its uid, groups and flags, and name `ActivityThread` as the class to run. From API 28 the launch itself is normally posted to another thread.',
      zh: '一串负责启动进程的重载：查找或创建 `ProcessRecord`，确定 uid、用户组和各项标志，并指定入口类为 `ActivityThread`。从 API 28 起，真正的启动通常被投递到另一个线程。',
    },
    startProcess: {
      en: 'Chooses the zygote to fork from, normally the main one, and asks it for the process. It comes back with a pid, without waiting for the process to attach.',
      zh: '选择从哪个 zygote fork（通常是主 zygote），并请它创建进程。拿到 pid 就返回，不等进程 attach。',
    },
    handleProcessStart: {
      en: 'Launches the process on the process-start thread, so that the global lock is not held while the zygote forks. If an earlier process of the same name is still dying, it waits for that first.',
      zh: '在专门的进程启动线程上发起启动，这样 zygote fork 期间就不必持有全局锁。如果同名的旧进程还没死透，会先等它结束。',
    },
  }),
  ...membersOf('com.android.server.am.ProcessList', {
    [ITSELF]: {
      en: 'Keeps the table of running app processes and their kill thresholds. From API 29 it also starts them.',
      zh: '维护运行中的应用进程表以及杀进程的阈值。从 API 29 起，启动进程也由它负责。',
      variants: [
        {
          levels: [1, 28],
          en: 'Keeps the levels of importance that processes can have, and the free memory at which each level is killed. From API 29 it also holds the processes and starts them.',
          zh: '定义进程的各个重要性级别，以及每个级别在剩余多少内存时会被杀。从 API 29 起，进程表和启动进程也由它负责。',
        },
      ],
    },
  }),
  ...membersOf('android.os.Process', {
    start: {
      en: 'Asks the zygote for a new process that will run the `main` of the named class. The class travels as a string, so no call in the source leads there.',
      zh: '请 zygote 创建一个新进程，并执行指定类的 `main`。类名以字符串传递，所以源码里找不到通往那里的调用。',
    },
  }),
  ...membersOf('android.os.ZygoteProcess', {
    [ITSELF]: {
      en: 'system_server’s connection to the zygote, the preloaded process from which every app is forked. They talk over a local socket, not Binder.',
      zh: 'system_server 与 zygote 之间的连接。zygote 是预加载好的进程，所有应用都从它 fork 而来。两者通过本地 socket 通信，而不是 Binder。',
    },
    start: {
      en: 'Passes the request on to `startViaZygote`, and turns a failure to reach the zygote or to fork into a `RuntimeException`.',
      zh: '把请求转给 `startViaZygote`；连不上 zygote 或 fork 失败时，改抛 `RuntimeException`。',
    },
  }),
  ...membersOf('android.os.Process android.os.ZygoteProcess', {
    startViaZygote: {
      en: 'Spells the request out as command-line arguments and sends them to the zygote’s socket. The zygote forks, and the child takes on the app’s uid and runs `ActivityThread#main`.',
      zh: '把请求拼成命令行参数，发到 zygote 的 socket。zygote 随即 fork，子进程切换为应用的 uid，并执行 `ActivityThread#main`。',
    },
    'zygoteSendArgsAndGetResult attemptZygoteSendArgsAndGetResult': {
      en: 'Writes the arguments to the zygote’s socket, and blocks until the new process’s pid comes back.',
      zh: '把参数写入 zygote 的 socket，然后阻塞到新进程的 pid 返回。',
    },
  }),
  ...membersOf('com.android.server.am.ActivityManagerService', {
    startSdkSandboxProcessLocked: {
      en: 'Starts the process for an SDK sandbox service. An ordinary service does not come this way.',
      zh: '为 SDK 沙箱服务启动进程。普通服务不走这条路。',
    },
    attachApplication: {
      en: 'A new process makes its first call to system_server, bringing the binder by which it can be called back. Its pid tells which launch it answers.',
      zh: '新进程第一次调用 system_server，带来可供回调的 Binder。系统凭 pid 判断它对应哪一次启动。',
    },
    attachApplicationLocked: {
      en: 'Matches the new process to its `ProcessRecord`, starts watching for its death and sends `bindApplication`. The activities, services and broadcasts that waited for it go on at once or, from API 35, when the app reports back.',
      zh: '把新进程与它的 `ProcessRecord` 对上号，开始监听其死亡，并发出 `bindApplication`。等着它的 Activity、服务和广播随即继续；从 API 35 起，则要等应用回报之后才继续。',
    },
    finishAttachApplication: {
      en: 'The app reports that `Application#onCreate` has returned. From API 35 the system by default waits for this before it sends any component, so a slow `Application` holds the service back. On 34 that wait is off by default.',
      zh: '应用回报 `Application#onCreate` 已执行完毕。从 API 35 起，系统默认等到这一步才下发组件，所以 `Application` 初始化慢会拖住服务。API 34 默认不等待。',
    },
    finishAttachApplicationInner: {
      en: 'The second half of attaching: it cancels the process-start timeout and launches the activities, services and broadcasts that waited for this process.',
      zh: 'attach 的后半段：取消进程启动超时，并启动等着这个进程的 Activity、服务和广播。',
    },
    appDiedLocked: {
      en: 'Makes sure that the death notice is about the process now on record, and not an earlier one of that name, then logs it and starts the clean-up.',
      zh: '确认死亡通知针对的是当前记录的进程，而不是更早的同名进程，然后记录日志并开始清理。',
    },
    handleAppDiedLocked: {
      en: 'Takes a dead process out of the system: first its services, providers and receivers, then its activities.',
      zh: '把死掉的进程从系统中移除：先处理它的服务、ContentProvider 和广播接收器，再处理 Activity。',
    },
    cleanUpApplicationRecordLocked: {
      en: 'Cuts a dead process’s record loose from all that it hosted or used. Its services go to `ActiveServices`, with a flag saying whether they may restart.',
      zh: '解除死亡进程的记录与它承载或使用的一切之间的关联。其中的服务交给 `ActiveServices` 处理，并告知是否允许重启。',
    },
  }),
  ...membersOf('com.android.server.am.ActivityManagerService.AppDeathRecipient', {
    [ITSELF]: {
      en: 'Linked to each app’s `ApplicationThread` when it attaches. It is how system_server learns that the process is gone.',
      zh: '应用 attach 时注册到其 `ApplicationThread` 上，system_server 靠它得知进程已经消失。',
    },
    binderDied: {
      en: 'The Binder driver reports that an app’s process has ended, whether it crashed or was killed. The app gets no say, and no `onDestroy`.',
      zh: 'Binder 驱动报告某个应用进程已结束，可能是崩溃，也可能是被杀。应用对此无能为力，也不会收到 `onDestroy`。',
    },
  }),
  ...membersOf('com.android.server.am.ActiveServices', {
    killServicesLocked: {
      en: 'Despite the name, it tidies up after a process that is already dead. It drops that process’s own bindings and its services’ cached binders, then for each service schedules a restart or gives up.',
      zh: '名字虽叫 kill，其实是为已经死掉的进程善后：移除该进程建立的绑定和其中服务缓存的 Binder，再逐个决定是安排重启还是放弃。',
      beliefs: ['notStickyNeverReturns'],
      scenario: 'not-sticky',
    },
    scheduleServiceRestartLocked: {
      en: 'Puts unfinished starts back in the queue and sets the restart time. The delay begins at 1 s, grows fourfold with each quick death, and is reset by a minute’s run. From API 27 each further quick crash makes it 30 minutes longer.',
      zh: '把没处理完的启动请求放回队列，并确定重启时间。延迟从 1 秒起，每次很快又死就乘以 4，稳定运行一分钟后复位。从 API 27 起，短时间内每多崩溃一次，延迟就多 30 分钟。',
      beliefs: ['restartWhenMemoryFrees', 'onlyNewestRedelivered'],
      scenario: 'back-off',
      variants: [
        {
          levels: [23, 25],
          en: 'Puts unfinished starts back in the queue and sets the restart time, normally 1 s ahead. On API 23 to 25 the delay does not grow with repeated deaths, since each restart clears it.',
          zh: '把没处理完的启动请求放回队列，并确定重启时间，通常是 1 秒之后。在 API 23 至 25 上，每次重启都会清零延迟，所以反复死亡也不会让它增长。',
        },
      ],
    },
    performScheduleRestartLocked: {
      en: 'Posts the service’s `ServiceRestarter` for the chosen time, in place of any that was posted before.',
      zh: '把服务的 `ServiceRestarter` 按算好的时间投递出去，并取代之前投递的那个。',
      scenario: 'back-off',
    },
    performServiceRestartLocked: {
      en: 'The delay is over. If the service is still waiting to restart, it is brought up just as for a first start, normally in a new process.',
      zh: '延迟时间已到。如果服务仍在等待重启，就像首次启动那样把它拉起，通常是在一个新进程里。',
    },
    unscheduleServiceRestartLocked: {
      en: 'Cancels a pending restart, because a new start or bind need not wait for it, or because the service is being brought down.',
      zh: '取消等待中的重启：要么来了新的启动或绑定，不必再等；要么服务正要被销毁。',
    },
    mRestartingServices: {
      en: 'The services whose process died and that are waiting out their restart delay.',
      zh: '进程已死、正在等待重启延迟结束的服务。',
      scenario: 'back-off',
    },
  }),
  ...membersOf('com.android.server.am.ActiveServices.ServiceRestarter', {
    [ITSELF]: {
      en: 'The task that restarts one service. Each `ServiceRecord` has its own, so that its restart can be cancelled or moved.',
      zh: '负责重启某个服务的任务。每个 `ServiceRecord` 各有一个，这样重启才能被单独取消或改期。',
    },
    run: {
      en: 'The restart timer fires on the activity manager’s handler thread. This takes the global lock and carries out the restart.',
      zh: '重启计时器在 AMS 的 Handler 线程上到期。这里加上全局锁，然后执行重启。',
    },
  }),
];
