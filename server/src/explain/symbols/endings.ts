// How the system ends a service: an ANR, a crash, an idle app and a removed task.
import { membersOf, type Entry } from './explanation';

export const ENDINGS: readonly Entry[] = [
  ...membersOf('com.android.server.am.ActivityManagerService.MainHandler', {
    'class handleMessage': {
      en: 'The activity manager’s own handler, on its `ActivityManager` thread and not system_server’s main one. Its timers are delayed messages: one that nobody has cancelled in time arrives here.',
      zh: 'AMS 自己的 Handler，运行在 `ActivityManager` 线程，而不是 system_server 的主线程。它的计时器就是延时消息：没有被及时取消的消息会来到这里。',
    },
  }),
  ...membersOf('com.android.server.am.ActiveServices', {
    scheduleServiceTimeoutLocked: {
      en: 'Starts the ANR clock for a process: 20 s, or 200 s if only background callers are waiting. The report that ends the process’s last pending callback cancels it.',
      zh: '为进程开始 ANR 计时：20 秒；如果只有后台调用方在等，则为 200 秒。该进程最后一个未完成的回调回报后，计时即被取消。',
    },
    'cleanUpServices cleanUpRemovedTaskLocked': {
      en: 'Goes through the started services of the task’s package. One with `stopWithTask` is stopped; for each other, a special start is queued that becomes `onTaskRemoved`. A service that is only bound hears nothing.',
      zh: '遍历该任务所属包中已启动的服务：声明了 `stopWithTask` 的直接停止；其余的各排入一个特殊的启动请求，最终成为 `onTaskRemoved`。仅被绑定的服务不会收到通知。',
    },
  }),
  ...membersOf('com.android.server.am.AnrHelper', {
    'class appNotResponding': {
      en: 'Queues an ANR to be dealt with on another thread, since collecting stack traces is slow and the reporter must not wait for it.',
      zh: '把 ANR 排入队列，交给另一个线程处理：收集调用栈很慢，不能让上报方一直等着。',
    },
    startAnrConsumerIfNeeded: {
      en: 'Starts the thread that works through the queue of ANRs, unless it is running already.',
      zh: '启动负责处理 ANR 队列的线程；已在运行则不再启动。',
    },
  }),
  ...membersOf('com.android.server.am.AnrHelper.AnrConsumerThread', {
    run: {
      en: 'Takes the queued ANRs one at a time, and ends when none is left. For one that has waited long, only the stuck process’s own stacks are collected.',
      zh: '逐个取出排队的 ANR，处理完就退出。对于已经等了很久的 ANR，只收集无响应进程自己的调用栈。',
    },
  }),
  ...membersOf('com.android.server.am.AnrHelper.AnrRecord', {
    appNotResponding: {
      en: 'One queued ANR has its turn, and is handed to the record of the process that did not respond.',
      zh: '轮到这个排队的 ANR 了，把它交给无响应进程的记录去处理。',
    },
  }),
  ...membersOf(
    'com.android.server.am.ActivityManagerService com.android.server.am.AppErrors com.android.server.am.ProcessRecord com.android.server.am.ProcessErrorStateRecord',
    {
      appNotResponding: {
        en: 'Writes the “ANR in” log entry and dumps the stacks of this process and some others. Then it shows the dialog or, for a process that the user would not notice, kills it without one.',
        zh: '写下“ANR in”日志，并导出该进程和其他一些进程的调用栈。随后弹出对话框；如果用户察觉不到这个进程，就不弹框，直接杀掉。',
      },
    },
  ),
  ...membersOf('com.android.server.am.ActivityManagerService', {
    'crashApplication crashApplicationWithType crashApplicationWithTypeWithExtras': {
      en: 'The system’s way to make an app crash with a message of its choosing. The exception will be thrown inside the app, far from the code at fault.',
      zh: '系统借此让应用带着指定的消息崩溃。异常会在应用内部抛出，但位置远离真正出错的代码。',
    },
    idleUids: {
      en: 'The background timer has run out. This looks for the apps that have now been in the background long enough to count as idle.',
      zh: '后台计时已到。这里找出在后台停留得足够久、应算作空闲的应用。',
      scenario: 'background-start',
    },
    doStopUidLocked: {
      en: 'An app has become idle. This has its started services stopped, and tells those who watch the state of apps.',
      zh: '应用进入了空闲状态。这里停止它已启动的服务，并通知关注应用状态的各方。',
      scenario: 'background-start',
    },
  }),
  ...membersOf('com.android.server.am.OomAdjuster', {
    updateOomAdjLocked: {
      en: 'Works out again how important processes are. When an app is seen to have gone to the background, it notes the time and sets the timer after which the app counts as idle.',
      zh: '重新计算各进程的重要性。发现某个应用退到后台时，就记下时间并设置计时器，到时该应用即算作空闲。',
    },
    updateUidsLocked: {
      en: 'Brings each app’s state up to date after its processes were ranked. For one that has just gone to the background, it notes the time and sets the timer after which the app counts as idle.',
      zh: '在进程重新排名之后更新各应用的状态。对刚退到后台的应用，记下时间并设置计时器，到时该应用即算作空闲。',
      scenario: 'background-start',
    },
    idleUidsLocked: {
      en: 'Marks as idle each app that has been in the background for the settle time, a minute by default, and sets the timer again for those that have not yet.',
      zh: '把在后台已满规定时长（默认一分钟）的应用标记为空闲，并为尚未到时的应用重新设置计时器。',
      scenario: 'background-start',
    },
  }),
  ...membersOf('com.android.server.am.AppErrors', {
    scheduleAppCrashLocked: {
      en: 'Finds the running process that is to crash. If there is none, it only logs that.',
      zh: '找到要让其崩溃的那个进程；找不到就只记一条日志。',
    },
  }),
  ...membersOf('com.android.server.am.ProcessRecord', {
    'scheduleCrash scheduleCrashLocked': {
      en: 'Sends the order to crash to the app’s process, unless the system has already killed it.',
      zh: '向应用进程发出崩溃指令，除非系统已经杀掉了它。',
    },
  }),
  ...membersOf('android.app.ActivityThread.ApplicationThread', {
    scheduleCrash: {
      en: 'The order to crash arrives in the app, and is queued for the main thread behind whatever is waiting there.',
      zh: '崩溃指令到达应用进程，排在主线程队列里已有的消息之后。',
    },
  }),
  ...membersOf('android.app.ActivityThread', {
    throwRemoteServiceException: {
      en: 'Throws the exception that system_server asked for. Only the message loop is on the stack, so no `try` in the app’s own code is around it.',
      zh: '抛出 system_server 指定的异常。此时栈上只有消息循环，应用代码里的 `try` 都捕获不到它。',
    },
    generateForegroundServiceDidNotStartInTimeException: {
      en: 'Makes the exception for a missed `startForeground`. If this process made the `startForegroundService` call, that call’s stack is added as the cause.',
      zh: '为未按时调用 `startForeground` 构造异常。如果 `startForegroundService` 是本进程调用的，会把那次调用的栈附为 cause。',
    },
  }),
  ...membersOf('android.app.RemoteServiceException', {
    'class <init>': {
      en: 'The crash that system_server orders when an app breaks a rule, such as a missed `startForeground`. Its stack shows only the main loop; the message says which rule.',
      zh: '应用违反规则（例如未按时调用 `startForeground`）时，system_server 下令抛出的异常。它的调用栈里只有主循环，原因要看异常消息。',
    },
  }),
  ...membersOf(
    'android.app.ForegroundServiceDidNotStartInTimeException android.app.RemoteServiceException.ForegroundServiceDidNotStartInTimeException',
    {
      'class <init>': {
        en: 'The crash for a service that was started with `startForegroundService` and was brought down before it called `startForeground`, whether the deadline passed or the app stopped it.',
        zh: '用 `startForegroundService` 启动的服务还没调用 `startForeground` 就被销毁时抛出，无论是因为超时，还是应用自己停止了它。',
        scenario: 'missed-start-foreground',
      },
    },
  ),
  ...membersOf('android.app.ActivityManager.AppTask', {
    finishAndRemoveTask: {
      en: 'An app removes one of its own tasks. A swipe in Recents joins the same way in system_server, and may also kill the app’s processes, which this call does not.',
      zh: '应用移除自己的某个任务。在最近任务中划掉应用，到了 system_server 走的也是这条路，但那样还可能杀掉应用进程，这个调用则不会。',
    },
  }),
  ...membersOf(
    'com.android.server.am.ActivityManagerService.AppTaskImpl com.android.server.am.AppTaskImpl com.android.server.wm.AppTaskImpl',
    {
      finishAndRemoveTask: {
        en: 'The request arrives in system_server. This checks that the task is the caller’s, and has it removed with no process killed.',
        zh: '请求到达 system_server。这里确认任务属于调用方，然后移除它，但不杀进程。',
      },
    },
  ),
  ...membersOf(
    'com.android.server.am.ActivityManagerService com.android.server.am.ActivityStackSupervisor com.android.server.wm.ActivityStackSupervisor com.android.server.wm.ActivityTaskSupervisor',
    {
      'removeTaskById removeTaskByIdLocked': {
        en: 'Finds a task by its id and has it removed. The caller says whether the app’s processes should be killed too.',
        zh: '按 id 找到任务并将其移除。是否同时杀掉应用进程，由调用方指定。',
      },
      'cleanUpRemovedTask cleanUpRemovedTaskLocked': {
        en: 'Drops the task from Recents and has the services of its package told. If asked to, it then kills the app’s processes, sparing at least one that runs a foreground service.',
        zh: '把任务从最近任务中去掉，并通知其所属包的服务。若调用方要求，随后还会杀掉应用的进程，但至少会放过运行着前台服务的进程。',
        variants: [
          {
            levels: [1, 22],
            en: 'Drops the task from Recents and has the services of its package told. If asked to, it then kills the app’s processes, at once or when they next go to the background.',
            zh: '把任务从最近任务中去掉，并通知其所属包的服务。若调用方要求，随后还会杀掉应用的进程：立即杀，或等它们退到后台再杀。',
          },
        ],
      },
    },
  ),
  ...membersOf('com.android.server.wm.ActivityStackSupervisor com.android.server.wm.ActivityTaskSupervisor', {
    removeTask: {
      en: 'Finishes the task’s activities, then cleans up after it. A swipe in Recents comes here too.',
      zh: '结束任务中的所有 Activity，然后善后。在最近任务中划掉应用也会来到这里。',
    },
  }),
  ...membersOf('com.android.server.am.ActivityManagerService.LocalService', {
    cleanUpServices: {
      en: 'The window manager’s news of a removed task reaches the activity manager. It came as a message, so that neither holds its lock while it takes the other’s.',
      zh: '窗口管理器把任务被移除的消息告知 AMS。之所以通过消息传递，是为了避免一方持着自己的锁去拿另一方的锁。',
    },
  }),
];
