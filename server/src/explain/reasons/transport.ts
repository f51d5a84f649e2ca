// Binder calls, messages and processes.
import type { TransportReason } from '../../simulator/reason-ids';
import type { Wording } from './wording';

export const TRANSPORT: Record<TransportReason, Wording> = {
  callStart: {
    en: 'A Binder call carries the request to system_server, and the caller waits for the answer.',
    zh: '请求经 Binder 调用到达 system_server，调用方同步等待结果。',
  },
  callStop: {
    en: 'A Binder call carries the stop to system_server, which alone knows whether the service is still needed.',
    zh: '停止请求经 Binder 调用到达 system_server，只有那里才知道服务是否还有人使用。',
  },
  callBind: {
    en: 'The connection is wrapped in a binder of its own, and a Binder call carries that to system_server.',
    zh: '连接先被包装成一个 binder，再由 Binder 调用送到 system_server。',
  },
  callUnbind: {
    en: 'The app has already forgotten the connection. Now a Binder call tells system_server.',
    zh: '应用一侧已注销该连接，再通过 Binder 调用通知 system_server。',
  },
  callStopToken: {
    en: 'The service names itself to system_server by its token.',
    zh: '服务用自己的 token 向 system_server 表明身份。',
  },
  callSetForeground: {
    en: 'Foreground status is kept by system_server, so the service has to ask there.',
    zh: '前台状态由 system_server 管理，因此服务必须向它提出请求。',
  },
  callDoneExecuting: {
    en: 'The app reports what onStartCommand returned, in a one-way call that it does not wait for.',
    zh: '应用通过单向调用把 onStartCommand 的返回值报告给系统，不等待结果。',
  },
  callPublish: {
    en: 'What onBind returned goes to system_server, never straight to the client.',
    zh: 'onBind 的返回值会交给 system_server，而不是直接交给客户端。',
  },
  callUnbindFinished: {
    en: 'The app reports that onUnbind returned true.',
    zh: '应用向系统报告 onUnbind 返回了 true。',
  },
  sentCreate: {
    en: 'A one-way Binder call asks for an instance. The binder thread only queues CREATE_SERVICE for the main thread.',
    zh: '系统通过单向 Binder 调用要求创建实例。Binder 线程只负责把 CREATE_SERVICE 放入主线程的队列。',
  },
  sentArgs: {
    en: "Start {startId} reaches the process and joins the main thread's queue.",
    zh: '启动请求 {startId} 投递到进程，进入主线程的队列。',
  },
  sentBind: {
    en: "The request for the binder of intent “{intent}” joins the main thread's queue.",
    zh: '系统索要 intent {intent} 的 binder，这条消息进入主线程的队列。',
  },
  sentRebind: {
    en: "The news that intent “{intent}” has a client again joins the main thread's queue.",
    zh: 'intent {intent} 重新有了客户端，这条消息进入主线程的队列。',
  },
  sentUnbind: {
    en: "The unbind for intent “{intent}” joins the main thread's queue.",
    zh: 'intent {intent} 的解绑消息进入主线程的队列。',
  },
  sentStop: {
    en: "The order to destroy the service joins the main thread's queue, behind whatever waits there.",
    zh: '销毁服务的消息进入主线程的队列，排在已有消息之后。',
  },
  sentTimeout: {
    en: "The timeout joins the main thread's queue.",
    zh: '超时消息进入主线程的队列。',
  },
  sentCrash: {
    en: 'The system orders the process to crash itself, by way of its main thread.',
    zh: '系统向该进程的主线程发送消息，让它抛出异常。',
  },
  sentBinder: {
    en: 'The system calls {connection} back on a binder thread, which posts the news to the main thread.',
    zh: '系统在 Binder 线程上回调 {connection}，结果再转交主线程。',
  },
  sentDead: {
    en: 'The system tells {connection} that its service is gone for good.',
    zh: '系统通知 {connection}：服务已销毁，不会再恢复。',
  },
  sentDeath: {
    en: 'The Binder driver, not system_server, tells {connection} that the binder it holds has died.',
    zh: '{connection} 持有的 binder 已死亡。这条通知来自 Binder 驱动，而不是 system_server。',
  },
  dequeued: {
    en: 'The main thread takes {message} from its queue.',
    zh: '主线程从队列中取出 {message}。',
  },
  forked: {
    en: 'The zygote forks {process}, which begins in ActivityThread.main.',
    zh: 'zygote fork 出 {process}，新进程从 ActivityThread.main 开始执行。',
  },
  attached: {
    en: 'The new process hands system_server the binder by which it can be reached.',
    zh: '新进程向 system_server 报到，并交出用于回调自己的 binder。',
  },
  deathNoticed: {
    en: 'The Binder driver tells system_server that {process} has died.',
    zh: 'Binder 驱动通知 system_server：{process} 已经死亡。',
  },
  sentTaskRemoval: {
    en: "The news of the removed task travels as a start does, and joins the main thread's queue.",
    zh: '任务被移除的通知与启动请求走同一条路，进入主线程的队列。',
  },
};
