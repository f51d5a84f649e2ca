// What the app's own code sees.
import type { CallbackReason } from '../../simulator/reason-ids';
import type { Wording } from './wording';

export const CALLBACKS: Record<CallbackReason, Wording> = {
  onCreate: {
    en: 'The main thread builds the service object and calls onCreate, once for this instance.',
    zh: '主线程构造服务对象并调用 onCreate，每个实例只调用一次。',
  },
  onCreateAgain: {
    en: "This is a new object, instance {count}. Nothing in the old one's fields survives.",
    zh: '这是新建的第 {count} 个实例，旧实例的字段都已不复存在。',
  },
  onStartCommand: {
    en: 'Every start gets its own onStartCommand on the main thread. This one has id {startId}.',
    zh: '每个启动请求都会在主线程上触发一次 onStartCommand，本次的 id 是 {startId}。',
  },
  onStartRedelivered: {
    en: 'Start {startId} was never ended with stopSelf, so it comes again with START_FLAG_REDELIVERY.',
    zh: '启动请求 {startId} 一直没有被 stopSelf 结束，因此带着 START_FLAG_REDELIVERY 重新投递。',
  },
  onStartRetried: {
    en: 'The process died before start {startId} returned, so it comes again with START_FLAG_RETRY.',
    zh: '启动请求 {startId} 尚未处理完进程就死亡了，因此带着 START_FLAG_RETRY 重新投递。',
  },
  onStartWithNull: {
    en: 'A sticky service is restarted without its old intent, so the intent is null.',
    zh: '粘性服务重启时不会带上原来的 intent，因此 intent 为 null。',
  },
  onBind: {
    en: 'onBind runs once for intent “{intent}” on this instance, however many clients come.',
    zh: '无论有多少客户端，这个实例对 intent {intent} 只执行一次 onBind。',
  },
  onBindNull: {
    en: 'onBind runs for intent “{intent}” and returns null. The binding still counts.',
    zh: 'onBind 针对 intent {intent} 执行并返回 null，但这次绑定依然有效。',
  },
  onRebind: {
    en: 'The instance survived and onUnbind returned true, so a returning client brings onRebind instead of onBind.',
    zh: '实例仍然存活且 onUnbind 返回了 true，因此客户端回来时调用的是 onRebind 而不是 onBind。',
  },
  onUnbindTrue: {
    en: 'Intent “{intent}” is no longer bound. onUnbind returns true, asking for onRebind if a client comes back.',
    zh: 'intent {intent} 已没有客户端。onUnbind 返回 true，表示再有客户端绑定时要回调 onRebind。',
  },
  onUnbindFalse: {
    en: 'Intent “{intent}” is no longer bound. onUnbind returns false, so this instance hears of no more bindings with it.',
    zh: 'intent {intent} 已没有客户端。onUnbind 返回 false，这个实例不会再收到该 intent 的绑定回调。',
  },
  onTimeout: {
    en: 'The time for a {type} service is up. It must stop itself now.',
    zh: '{type} 服务的时间已到，它必须立即自行停止。',
  },
  onDestroy: {
    en: 'onDestroy ends this instance. Its process, and any threads it started, go on.',
    zh: '实例随 onDestroy 销毁，但进程和它启动的线程仍在运行。',
  },
  onDestroyDroppingWork: {
    en: "onDestroy quits the worker's looper, which drops the intents still waiting ({count}).",
    zh: 'onDestroy 退出了工作线程的 Looper，仍在排队的 {count} 个 intent 被丢弃。',
  },
  calledInCallback: {
    en: 'The service calls {call} from {callback}.',
    zh: '服务在 {callback} 中调用 {call}。',
  },
  workQueued: {
    en: 'IntentService hands intent “{intent}” to its worker thread.',
    zh: 'IntentService 把 intent {intent} 交给工作线程。',
    caption: { en: 'to the worker', zh: '交给工作线程' },
  },
  workWaits: {
    en: 'The one worker thread has earlier work, so intent “{intent}” waits its turn.',
    zh: '唯一的工作线程还有更早的任务，因此 intent {intent} 需要排队。',
    caption: { en: '{intent} waits its turn', zh: '{intent} 排队等待' },
  },
  workTaken: {
    en: 'The worker thread takes intent “{intent}” from its queue.',
    zh: '工作线程从队列中取出 intent {intent}。',
  },
  onHandleIntent: {
    en: 'onHandleIntent runs off the main thread, here for {workMs}.',
    zh: 'onHandleIntent 在主线程之外执行，这里耗时 {workMs}。',
  },
  workDone: {
    en: "The intent is handled, so IntentService calls stopSelf with that start's id.",
    zh: 'intent 处理完毕，IntentService 用该启动请求的 id 调用 stopSelf。',
  },
  connectedLocally: {
    en: '{connection} gets the very object that onBind returned, since both are in one process.',
    zh: '双方在同一进程，因此 {connection} 拿到的就是 onBind 返回的那个对象。',
  },
  connectedRemotely: {
    en: '{connection} gets a proxy for the binder, since the service is in another process.',
    zh: '服务在另一个进程，因此 {connection} 拿到的是 binder 的代理。',
  },
  disconnectedByStop: {
    en: 'The service was brought down while {connection} was connected. Only BIND_AUTO_CREATE would have held it.',
    zh: '{connection} 尚未断开，服务就被销毁了。只有 BIND_AUTO_CREATE 才能让服务保持存活。',
  },
  disconnectedByDeath: {
    en: "The service's process died. {connection} is connected again if the system restarts the service.",
    zh: '服务所在进程已死亡。如果系统重启服务，{connection} 会自动重新连上。',
  },
  disconnectedAfterUnbind: {
    en: 'Up to API 24, news of a death that is already queued is delivered even though {connection} has been unbound.',
    zh: '在 API 24 及以前，已经入队的死亡通知照常送出，即使 {connection} 已解绑。',
  },
  onBindingDied: {
    en: 'The record that {connection} was bound to is gone, so it will never reconnect. Unbind it and bind again.',
    zh: '{connection} 所绑定的服务记录已移除，不会再自动连上。必须先解绑，再重新绑定。',
  },
  nullBindingAfterDeath: {
    en: 'From API 28 to 30, onNullBinding follows every onBindingDied, whatever onBind returned.',
    zh: '在 API 28 到 30 上，无论 onBind 返回什么，onBindingDied 之后总会跟着 onNullBinding。',
  },
  onNullBinding: {
    en: 'onBind returned null, so {connection} gets onNullBinding in place of onServiceConnected. It must still be unbound.',
    zh: 'onBind 返回了 null，因此 {connection} 收到 onNullBinding 而不是 onServiceConnected。它仍然需要解绑。',
  },
  noCallbackYet: {
    en: 'There is no binder for {connection}, and this release has no callback to say so.',
    zh: '{connection} 拿不到 binder，而这个版本还没有对应的回调。',
    caption: { en: 'no callback', zh: '没有回调' },
  },
  connectionForgotten: {
    en: '{connection} was unbound while this news waited in the queue, so it is dropped.',
    zh: '这条消息还在排队时 {connection} 就已解绑，因此它被丢弃了。',
    caption: { en: 'already unbound', zh: '已解绑' },
  },
  sameBinder: {
    en: '{connection} already has this binder, so it hears nothing.',
    zh: '{connection} 已经持有这个 binder，因此不会收到回调。',
    caption: { en: 'same binder', zh: '同一个 binder' },
  },
  binderAlreadyDead: {
    en: 'The binder died before {connection} could be told of it.',
    zh: '还没来得及通知 {connection}，binder 就已经死亡。',
    caption: { en: 'binder already dead', zh: 'binder 已死亡' },
  },
  deathIsOldNews: {
    en: '{connection} no longer holds the binder that died, so it hears nothing.',
    zh: '{connection} 已不再持有死亡的那个 binder，因此不会收到回调。',
    caption: { en: 'old binder', zh: '旧的 binder' },
  },
  notRegistered: {
    en: 'This activity has no bound connection {connection}: it was never bound here, or is already unbound.',
    zh: '这个 Activity 没有已绑定的连接 {connection}：它从未在这里绑定过，或者已经解绑。',
    caption: { en: 'Service not registered', zh: '连接未注册' },
  },
  implicitIntent: {
    en: 'The intent names neither a component nor a package, which is refused before the system is even asked.',
    zh: 'intent 既没有指定组件，也没有指定包名，在应用进程内就被拒绝了。',
    caption: { en: 'implicit intent', zh: '隐式 intent' },
  },
  nothingLeaked: {
    en: 'The activity had unbound all its connections, so nothing leaks.',
    zh: 'Activity 已解绑所有连接，没有泄漏。',
    caption: { en: 'nothing leaked', zh: '没有泄漏' },
  },
  leaked: {
    en: '{connection} was still bound when its activity was destroyed. Android logs ServiceConnectionLeaked, but does not crash.',
    zh: 'Activity 销毁时 {connection} 仍处于绑定状态。Android 会打印 ServiceConnectionLeaked，但不会崩溃。',
  },
  uncaught: {
    en: 'Nothing catches the {exception}, so the process dies.',
    zh: '没有代码捕获 {exception}，进程因此终止。',
  },
  nullIntentUsed: {
    en: 'onStartCommand uses the null intent. The log shows a RuntimeException caused by a NullPointerException.',
    zh: 'onStartCommand 使用了为 null 的 intent。日志里会是一个由 NullPointerException 引起的 RuntimeException。',
  },
  proxyCast: {
    en: "The client casts a BinderProxy to the service's own Binder class. That works only within one process.",
    zh: '客户端把 BinderProxy 强转为服务自己的 Binder 类，而这只在同一进程内才可行。',
  },
  crashedBySystem: {
    en: "The main thread throws {exception} on the system's order. No code of the app is on the stack to catch it.",
    zh: '主线程按系统的要求抛出 {exception}。调用栈上没有应用代码，因此无法捕获。',
  },
  onTaskRemoved: {
    en: "The service hears that the app's task is gone. That does not stop it.",
    zh: '服务得知应用的任务已被移除，但不会因此停止。',
  },
  mainThreadHeld: {
    en: "{callback} takes {takesMs}. Until it returns, nothing else runs on this process's main thread.",
    zh: '{callback} 耗时 {takesMs}。在它返回之前，该进程的主线程无法处理其他消息。',
    caption: { en: 'busy for {takesMs}', zh: '阻塞 {takesMs}' },
  },
  mainThreadFreed: {
    en: '{callback} returns, and the main thread goes on with its queue.',
    zh: '{callback} 返回，主线程继续处理队列。',
    caption: { en: '{callback} returns', zh: '{callback} 返回' },
  },
  receiverMayNotBind: {
    en: "A manifest receiver's Context refuses bindService, since the receiver is gone when onReceive returns.",
    zh: '静态注册的广播接收器在 onReceive 返回后即失效，因此它的 Context 不允许 bindService。',
    caption: { en: 'a receiver may not bind', zh: '接收器不能绑定' },
  },
};
