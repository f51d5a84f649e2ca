// Wrong beliefs on binding.
import type { Belief } from './belief';

export const BINDING = {
  oneClientDestroys: {
    myth: {
      en: 'When one client goes, the service is destroyed for the others too.',
      zh: '一个客户端退出，其他客户端绑定的服务也会被销毁。',
    },
    truth: {
      en: 'It lives while it is started or any `BIND_AUTO_CREATE` connection remains.',
      zh: '只要服务处于已启动状态，或还有任何一个 `BIND_AUTO_CREATE` 连接，它就继续存活。',
    },
  },
  anyBindingCreates: {
    myth: { en: 'Any binding starts the service and keeps it alive.', zh: '只要绑定就会启动服务，并让它保持存活。' },
    truth: {
      en: 'Only a binding with `BIND_AUTO_CREATE` does either.',
      zh: '只有带 `BIND_AUTO_CREATE` 的绑定才有这两个作用。',
    },
  },
  noClientsDestroys: {
    myth: { en: 'A service with no clients left is destroyed.', zh: '没有客户端了，服务就会被销毁。' },
    truth: {
      en: 'Not if it was also started.',
      zh: '如果它同时被启动过且尚未停止，就不会。',
    },
  },
  boundExcludesStarted: {
    myth: { en: 'A bound service cannot also be started.', zh: '被绑定的服务不能再被启动。' },
    truth: {
      en: 'Started and bound are independent states, and may come in either order.',
      zh: '“已启动”和“已绑定”是两个互不相干的状态，谁先谁后都可以。',
    },
  },
  bringUpThroughCallback: {
    myth: {
      en: 'A bind reaches `bringUpServiceLocked` through the `RemoteCallback`.',
      zh: '绑定是经由 `RemoteCallback` 走到 `bringUpServiceLocked` 的。',
    },
    truth: {
      en: 'That callback is for permission review alone. The usual call is further down, under the test for `BIND_AUTO_CREATE`.',
      zh: '那个回调只用于权限审核。通常走的调用在更下面，位于 `BIND_AUTO_CREATE` 的判断之内。',
    },
  },
  bindDeliversStart: {
    myth: {
      en: 'A service created by binding also gets `onStartCommand`.',
      zh: '因绑定而创建的服务也会收到 `onStartCommand`。',
    },
    truth: {
      en: 'Only queued starts are delivered, and a bind queues none.',
      zh: '只有排队中的启动请求才会被投递，而绑定不会产生启动请求。',
    },
  },
  disconnectFollowsUnbind: {
    myth: {
      en: '`onServiceDisconnected` follows `unbindService`.',
      zh: '调用 `unbindService` 之后会收到 `onServiceDisconnected`。',
    },
    truth: {
      en: 'An unbind causes no callback. That one means the service’s process died or the service was brought down.',
      zh: '解绑本身不会触发任何回调。该回调表示服务所在进程死了，或服务被销毁了。',
    },
  },
  bindPerClient: {
    myth: { en: '`onBind` and `onUnbind` run for each client.', zh: '每个客户端都会触发一次 `onBind` 和 `onUnbind`。' },
    truth: {
      en: 'They run for each distinct intent: when its first client comes and when its last one leaves.',
      zh: '它们按 Intent 计：某个 Intent 的第一个客户端到来时、最后一个客户端离开时各一次。',
    },
  },
  onBindOnce: {
    myth: { en: '`onBind` runs only once.', zh: '`onBind` 只会执行一次。' },
    truth: {
      en: 'Once for each instance and each intent that differs by `filterEquals`, which ignores extras.',
      zh: '每个实例、每个不同的 Intent 各一次；是否相同由 `filterEquals` 判断，extras 不算在内。',
    },
  },
  repeatedBindIsSilent: {
    myth: { en: 'Binding a second time gets no answer.', zh: '重复绑定不会有任何回应。' },
    truth: {
      en: 'A new connection is given the cached binder. Only a connection that already holds that binder hears nothing.',
      zh: '新的连接会拿到缓存的 Binder；只有已经持有该 Binder 的连接才收不到回调。',
    },
  },
  rebindAlways: {
    myth: { en: 'Binding again after an unbind calls `onRebind`.', zh: '解绑后再次绑定就会调用 `onRebind`。' },
    truth: {
      en: 'Only if the instance survived and `onUnbind` returned true. After false, neither `onRebind` nor another `onUnbind` comes.',
      zh: '前提是实例还活着，且 `onUnbind` 返回了 true。返回 false 之后，`onRebind` 和 `onUnbind` 都不会再来。',
    },
  },
  unbindIsOptional: {
    myth: {
      en: 'A closing Activity unbinds for you, so `unbindService` is optional.',
      zh: 'Activity 关闭时会自动解绑，所以 `unbindService` 可有可无。',
    },
    truth: {
      en: 'The binding is dropped, but logged as `ServiceConnectionLeaked`. One made on the application context stays.',
      zh: '绑定确实会被清掉，但会记为 `ServiceConnectionLeaked`；用 Application 的 Context 建立的绑定则会一直保留。',
    },
  },
  binderAlwaysCasts: {
    myth: {
      en: 'A client can always cast the binder and call the service directly.',
      zh: '客户端总能把 Binder 强转后直接调用服务。',
    },
    truth: {
      en: 'Only in the same process. Anywhere else it receives a `BinderProxy`, and the cast throws.',
      zh: '只有同一进程内可以。跨进程拿到的是 `BinderProxy`，强转会抛异常。',
    },
  },
  connectionAlwaysOnMain: {
    myth: { en: 'Connection callbacks always come on the main thread.', zh: '连接回调总是在主线程执行。' },
    truth: {
      en: 'That is the default. From API 29 a bind may name an `Executor` instead.',
      zh: '这只是默认行为。从 API 29 起，绑定时可以指定 `Executor`。',
    },
  },
} satisfies Record<string, Belief>;
