// A job: a service that the system binds to when the time is right.
import { APP_CALLER, APP_MAIN, ITSELF, membersOf, type Entry } from './explanation';

export const JOBS: readonly Entry[] = [
  ...membersOf('android.app.job.JobScheduler android.app.JobSchedulerImpl', {
    schedule: {
      en: 'Hands a job to system_server, replacing any of this app’s with the same id. Success means only that it was stored: it runs when its constraints and the system’s power rules allow.',
      zh: '把作业交给 system_server，并取代本应用中 id 相同的作业。返回成功只表示已保存：要等约束条件和系统的省电规则都允许时才会运行。',
      lane: APP_CALLER,
    },
  }),
  ...membersOf('com.android.server.job.JobSchedulerService.JobSchedulerStub', {
    schedule: {
      en: 'A job arrives in system_server. This checks that its service belongs to the caller and is guarded by `BIND_JOB_SERVICE`, and that a persisted job has the boot permission.',
      zh: '作业到达 system_server。这里确认其服务属于调用方且受 `BIND_JOB_SERVICE` 保护；若是持久化作业，还要求应用持有开机广播权限。',
    },
  }),
  ...membersOf('com.android.server.job.JobSchedulerService', {
    schedule: {
      en: 'Stores the job, has the controllers watch its constraints, and queues a check for jobs that are ready.',
      zh: '保存作业，让各个控制器监视它的约束条件，再发消息检查有没有可以运行的作业。',
    },
    scheduleAsPackage: {
      en: 'Stores the job and has the controllers watch its constraints. One that is ready already goes on at once, as here; any other waits until a controller reports a change.',
      zh: '保存作业，并让各个控制器监视它的约束条件。已经就绪的作业像这里一样立即继续；其余的要等控制器报告状态变化。',
    },
    maybeRunPendingJobsLocked: {
      en: 'Tries to run the jobs that are ready. Being ready is not enough: only so many may run at once.',
      zh: '尝试运行已就绪的作业。光就绪还不够：能同时运行的作业数量有限。',
    },
  }),
  ...membersOf('com.android.server.job.JobSchedulerService com.android.server.job.JobConcurrencyManager', {
    'assignJobsToContextsLocked assignJobsToContextsInternalLocked': {
      en: 'Shares the limited slots for running jobs among those that are ready, and may stop a less important job to make room.',
      zh: '把有限的运行名额分配给已就绪的作业，必要时停掉次要的作业来腾出位置。',
    },
  }),
  ...membersOf('com.android.server.job.JobConcurrencyManager', {
    carryOutAssignmentChangesLocked: {
      en: 'Acts on the new share of slots: it stops each job that must make room, and starts each that was given a free slot.',
      zh: '落实新的名额分配：停止需要让位的作业，启动分到空闲名额的作业。',
    },
    startJobLocked: {
      en: 'Tells the controllers that the job is about to run, and gives it to its slot.',
      zh: '通知各个控制器作业即将运行，然后把它交给分到的槽位。',
    },
  }),
  ...membersOf('com.android.server.job.JobSchedulerService.JobHandler', {
    handleMessage: {
      en: 'The scheduler’s handler collects the jobs whose constraints are met, and then tries to run them.',
      zh: '调度器的 Handler 收集约束条件已满足的作业，然后尝试运行它们。',
    },
    maybeRunPendingJobsH: {
      en: 'Gives each job that is ready to a free slot. One that finds none waits for the next check.',
      zh: '把每个已就绪的作业交给空闲的槽位；没有空位的留待下一次检查。',
    },
  }),
  ...membersOf('com.android.server.job.JobServiceContext', {
    [ITSELF]: {
      en: 'One slot for a running job. It is the `ServiceConnection` by which system_server binds to the app’s `JobService`, and it times each step.',
      zh: '运行作业的一个槽位。它就是 system_server 绑定应用的 `JobService` 时所用的 `ServiceConnection`，并为每个阶段计时。',
    },
    executeRunnableJob: {
      en: 'Binds to the app’s `JobService` with `BIND_AUTO_CREATE`, as any client would. A job is thus a bound service whose client is the system, and it gets no `onStartCommand`.',
      zh: '像普通客户端一样，用 `BIND_AUTO_CREATE` 绑定应用的 `JobService`。可见作业就是以系统为客户端的绑定服务，不会收到 `onStartCommand`。',
    },
    onServiceConnected: {
      en: 'The `JobService`’s binder reaches its client, which here is system_server itself. If the slot still holds that job, it goes on to start it.',
      zh: '`JobService` 的 Binder 送达客户端，而这里的客户端就是 system_server 自己。如果槽位里仍是这个作业，就继续启动它。',
    },
    doServiceBoundLocked: {
      en: 'The bind has been answered, so its time limit is cancelled.',
      zh: '绑定已有结果，于是取消它的超时计时。',
    },
  }),
  ...membersOf('com.android.server.job.JobServiceContext com.android.server.job.JobServiceContext.JobServiceHandler', {
    'handleServiceBoundLocked handleServiceBoundH': {
      en: 'Unless the job was cancelled meanwhile, calls `startJob` on the service’s binder. The app has 8 s to say that `onStartJob` has returned.',
      zh: '只要作业在此期间没被取消，就调用服务 Binder 的 `startJob`。应用须在 8 秒内回报 `onStartJob` 已返回。',
    },
  }),
  ...membersOf('com.android.server.job.JobServiceContext.JobServiceHandler', {
    handleMessage: {
      en: 'Takes the events of one running job in turn: bound, answered, cancelled or timed out.',
      zh: '依次处理一个运行中作业的各种事件：已绑定、已应答、被取消或超时。',
    },
  }),
  ...membersOf('android.app.job.JobParameters', {
    'class <init>': {
      en: 'What the system tells a job about this run: its id and extras, and the binder on which the app answers. `onStartJob` gets it, and `jobFinished` must be given the same one.',
      zh: '系统为作业的这次运行提供的信息：id、extras，以及供应用回话的 Binder。`onStartJob` 会收到它，调用 `jobFinished` 时也要传同一个。',
    },
  }),
  ...membersOf('android.app.job.JobService', {
    [ITSELF]: {
      en: 'A service that the system binds to when a job’s constraints are met, holding a wake lock for it. It is how work runs in the background once started services may not.',
      zh: '作业的约束条件满足时由系统绑定的服务，运行期间系统替它持有 WakeLock。后台不能再使用已启动的服务之后，就靠它来执行任务。',
    },
    onBind: {
      en: 'Returns the binder on which the system starts and stops jobs. It is final, so a `JobService` has no other clients.',
      zh: '返回供系统启动和停止作业的 Binder。它是 final 的，所以 `JobService` 不会有别的客户端。',
      lane: APP_MAIN,
    },
    onStartJob: {
      en: 'The job begins, on the main thread. Return false if it is done, or true if work goes on elsewhere, and then call `jobFinished`.',
      zh: '作业开始，运行在主线程。已经做完就返回 false；还要在别处继续则返回 true，并在完成后调用 `jobFinished`。',
      lane: APP_MAIN,
    },
    onStopJob: {
      en: 'The system is taking the job’s time away, because a constraint no longer holds or it has run too long. Stop the work; return true to have it scheduled again.',
      zh: '系统要收回作业的运行时间，原因是约束条件不再满足或运行太久。此时应停止工作；返回 true 表示希望重新调度。',
      lane: APP_MAIN,
    },
    jobFinished: {
      en: 'Says that the work is done, so that the system releases its wake lock and unbinds. Without it the job runs until its time limit.',
      zh: '告知系统工作已完成，系统随即释放 WakeLock 并解绑。不调用的话，作业会一直持续到超时。',
      lane: APP_CALLER,
    },
  }),
  ...membersOf('android.app.job.JobService.<anonymous>', {
    onStartJob: {
      en: 'The engine that `onBind` made passes the call on to the service’s own `onStartJob`.',
      zh: '`onBind` 创建的引擎把调用转给服务自己的 `onStartJob`。',
    },
  }),
  ...membersOf('android.app.job.JobService.<anonymous> android.app.job.JobServiceEngine.JobInterface', {
    startJob: {
      en: 'The order to start a job arrives on a binder thread, and is queued for the main thread.',
      zh: '启动作业的指令到达 Binder 线程，随即被排入主线程的队列。',
    },
  }),
  ...membersOf('android.app.job.JobService.JobHandler android.app.job.JobServiceEngine.JobHandler', {
    handleMessage: {
      en: 'On the main thread, calls `onStartJob` and tells system_server whether work goes on. Stopping and finishing a job pass through here too.',
      zh: '在主线程调用 `onStartJob`，再告诉 system_server 工作是否还在继续。作业的停止和完成也经过这里。',
    },
  }),
];
