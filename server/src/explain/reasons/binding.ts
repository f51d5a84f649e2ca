// Connections and their binders.
import type { BindingReason } from '../../simulator/reason-ids';
import type { Wording } from './wording';

export const BINDING: Record<BindingReason, Wording> = {
  boundCreating: {
    en: '{connection} is recorded with BIND_AUTO_CREATE, which creates the service if need be and keeps it alive.',
    zh: '{connection} 以 BIND_AUTO_CREATE 绑定：必要时创建服务，并让它保持存活。',
    caption: { en: '{connection} holds the service', zh: '{connection} 让服务存活' },
  },
  boundWatching: {
    en: '{connection} is recorded without BIND_AUTO_CREATE, so it neither creates the service nor keeps it alive.',
    zh: '{connection} 绑定时没有 BIND_AUTO_CREATE，既不会创建服务，也不会让它保持存活。',
    caption: { en: '{connection} only watches', zh: '{connection} 仅登记' },
  },
  nothingToBindTo: {
    en: 'The service is not running, so {connection} waits until something else brings it up.',
    zh: '服务没有运行，{connection} 只能等别的操作把它拉起来。',
    caption: { en: 'not running: wait', zh: '未运行：等待' },
  },
  binderRequested: {
    en: 'This instance has not been asked for a binder for intent “{intent}” yet, so the system asks.',
    zh: '这个实例还没有为 intent {intent} 提供过 binder，系统现在向它索要。',
    caption: { en: 'ask for the binder', zh: '请求 binder' },
  },
  binderOnItsWay: {
    en: 'The binder for intent “{intent}” is already asked for, so {connection} waits for the same one.',
    zh: '系统已在索要 intent {intent} 的 binder，{connection} 等待同一个结果。',
    caption: { en: 'binder on its way', zh: 'binder 请求中' },
  },
  cachedBinder: {
    en: "The system has kept onBind's answer for intent “{intent}”, so it hands that over without another onBind.",
    zh: '系统缓存了 onBind 对 intent {intent} 的返回值，因此直接交出，不再调用 onBind。',
    caption: { en: 'cached binder, no onBind', zh: '缓存命中，无 onBind' },
  },
  cachedBinderNoRebind: {
    en: 'The client gets the cached answer. onUnbind returned false, so neither onBind nor onRebind is called.',
    zh: '客户端拿到缓存的结果。onUnbind 返回的是 false，因此 onBind 和 onRebind 都不会被调用。',
    caption: { en: 'cached binder, no onRebind', zh: '缓存命中，无 onRebind' },
  },
  rebindRequested: {
    en: 'onUnbind returned true for intent “{intent}”, so the service is told that a client is back.',
    zh: 'onUnbind 对 intent {intent} 返回过 true，因此系统通知服务有客户端回来了。',
    caption: { en: 'ask for onRebind', zh: '请求 onRebind' },
  },
  published: {
    en: 'The binder is cached for intent “{intent}”, and goes to every connection that waits with that intent.',
    zh: 'binder 按 intent {intent} 缓存起来，并发给所有用该 intent 等待的连接。',
    caption: { en: 'cache the binder', zh: '缓存 binder' },
  },
  publishedNull: {
    en: 'null is cached for intent “{intent}” like any binder, and goes to every connection that waits.',
    zh: 'null 也像普通 binder 一样按 intent {intent} 缓存，并发给所有等待的连接。',
    caption: { en: 'cache null', zh: '缓存 null' },
  },
  binderTooLate: {
    en: 'The service has been brought down meanwhile, so nobody gets this binder.',
    zh: '系统此前已决定销毁服务，这个 binder 不会交给任何人。',
    caption: { en: 'binder unwanted', zh: 'binder 无人接收' },
  },
  rebindArmed: {
    en: 'The system notes that the next client with intent “{intent}” should bring onRebind.',
    zh: '系统记下：再有客户端用 intent {intent} 绑定时，要回调 onRebind。',
    caption: { en: 'onRebind next time', zh: '下次调用 onRebind' },
  },
  clientAlreadyBack: {
    en: 'A client bound with intent “{intent}” again before onUnbind had returned, so onRebind follows at once.',
    zh: 'onUnbind 返回之前就又有客户端用 intent {intent} 绑定了，因此紧接着调用 onRebind。',
    caption: { en: 'a client is back', zh: '客户端已回来' },
  },
  rebindTooLate: {
    en: 'This instance is being destroyed, so there will be no onRebind. The next client gets a new instance.',
    zh: '这个实例正在销毁，因此不会有 onRebind。下一个客户端会得到新的实例。',
    caption: { en: 'no onRebind: being destroyed', zh: '正在销毁，无 onRebind' },
  },
  connectionRemoved: {
    en: '{connection} is removed. There is no instance to tell.',
    zh: '{connection} 被移除。没有需要通知的实例。',
    caption: { en: '{connection} removed', zh: '移除 {connection}' },
  },
  lastClientLeft: {
    en: '{connection} was the last connection with intent “{intent}”, so the service is told.',
    zh: '{connection} 是使用 intent {intent} 的最后一个连接，因此系统会通知服务。',
    caption: { en: '{connection} was the last', zh: '{connection} 是最后一个' },
  },
  othersStillBound: {
    en: '{connection} is removed, but intent “{intent}” is still in use ({connections}), so there is no onUnbind.',
    zh: '{connection} 被移除，但 {connections} 还在使用 intent {intent}，因此不会调用 onUnbind。',
    caption: { en: 'others remain, no onUnbind', zh: '还有连接，无 onUnbind' },
  },
  alreadyUnbound: {
    en: 'The service has had onUnbind for intent “{intent}” and no onRebind since, so it gets no second one.',
    zh: '服务已收到过 intent {intent} 的 onUnbind，之后也没有 onRebind，因此不会再收到第二次。',
    caption: { en: 'no second onUnbind', zh: '不再有 onUnbind' },
  },
  deadConnectionRemoved: {
    en: '{connection} belonged to a record that is gone, so removing it affects nothing.',
    zh: '{connection} 所属的记录已不存在，移除它没有任何影响。',
    caption: { en: 'dead connection removed', zh: '移除失效连接' },
  },
  unknownConnection: {
    en: 'The system has no record of {connection}, because its bind failed.',
    zh: '系统没有 {connection} 的记录，因为那次绑定失败了。',
    caption: { en: 'unknown connection', zh: '未知连接' },
  },
  pendingForgotten: {
    en: 'An unbind makes Android forget that the service waits for its process, though it is still wanted.',
    zh: '解绑使服务被移出等待进程的列表，尽管它仍有人使用。',
    caption: { en: 'launch forgotten', zh: '不再等待进程' },
  },
};
