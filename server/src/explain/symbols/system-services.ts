// How an app finds a system service.
import { APP_CALLER, ITSELF, membersOf, type Entry } from './explanation';

export const SYSTEM_SERVICES: readonly Entry[] = [
  ...membersOf('android.os.ServiceManager', {
    [ITSELF]: {
      en: 'The directory of system services: it maps a name such as `activity` to a binder. Those are not `Service` components, and an app’s own services are never listed here.',
      zh: '系统服务的名录，把 `activity` 这样的名字对应到 Binder。系统服务并不是 `Service` 组件，应用自己的服务也从不登记在这里。',
    },
    getService: {
      en: 'Gives the binder that is registered under a name, or null. A few are handed to each process as it starts; for the rest it asks the servicemanager process.',
      zh: '返回以该名字登记的 Binder，没有则返回 null。少数几个在进程启动时就已下发，其余的要向 servicemanager 进程查询。',
    },
    getServiceOrThrow: {
      en: '`getService`, but a name that nobody has registered throws, which `getSystemService` turns into null.',
      zh: '与 `getService` 相同，只是名字未登记时会抛异常，`getSystemService` 再把它转换成 null。',
    },
    addService: {
      en: 'Registers a system service’s binder under a name. SELinux keeps ordinary apps from doing so.',
      zh: '以某个名字登记系统服务的 Binder。SELinux 不允许普通应用这样做。',
    },
  }),
  ...membersOf('android.util.Singleton', {
    get: {
      en: 'Calls `create` the first time and keeps the result, so the look-up is made once in a process.',
      zh: '第一次调用时执行 `create` 并保存结果，所以每个进程只查找一次。',
    },
  }),
  ...membersOf('android.app.ActivityManager.<anonymous> android.app.ActivityManagerNative.<anonymous>', {
    create: {
      en: 'Looks up the binder named `activity`, and wraps it with `asInterface` as an `IActivityManager`. In an app that gives a proxy; in system_server, the service itself.',
      zh: '查找名为 `activity` 的 Binder，再用 `asInterface` 包装成 `IActivityManager`。在应用里得到的是代理，在 system_server 里则是服务本身。',
    },
  }),
  ...membersOf('android.content.Context android.content.ContextWrapper', {
    getSystemService: {
      en: 'Gives a manager, an object in this process that makes Binder calls to a system service for you. Despite the name, no `Service` is started or bound.',
      zh: '返回一个 Manager：它是本进程里的对象，替你向系统服务发起 Binder 调用。名字里虽有 Service，却不会启动或绑定任何 `Service`。',
      lane: APP_CALLER,
    },
  }),
  ...membersOf('android.app.ContextImpl', {
    getSystemService: {
      en: 'Where the abstract `Context#getSystemService` really lands. It looks the name up among the registered fetchers.',
      zh: '抽象方法 `Context#getSystemService` 真正的落点。它按名字查找已注册的 fetcher。',
    },
  }),
  ...membersOf('android.app.SystemServiceRegistry', {
    'class getSystemService': {
      en: 'A table, filled when the class loads, from each service’s name to the fetcher that makes its manager. An unknown name gives null.',
      zh: '一张在类加载时填好的表，把各个服务名对应到负责创建其 Manager 的 fetcher。名字不存在时返回 null。',
    },
  }),
  ...membersOf('android.app.SystemServiceRegistry.CachedServiceFetcher android.app.ContextImpl.ServiceFetcher', {
    getService: {
      en: 'Makes the manager the first time that a Context asks, and keeps it in that Context. So two Contexts have two managers for one system service.',
      zh: '某个 Context 第一次请求时创建 Manager，并缓存在该 Context 里。所以对同一个系统服务，两个 Context 各有各的 Manager。',
    },
  }),
  ...membersOf('android.app.SystemServiceRegistry.<anonymous> android.app.ContextImpl.<anonymous>', {
    createService: {
      en: 'One service’s recipe: look its binder up by name, wrap that with `asInterface`, and construct the manager around it.',
      zh: '某个服务的创建步骤：按名字查到它的 Binder，用 `asInterface` 包装，再以此构造 Manager。',
    },
  }),
  ...membersOf('android.os.PowerManager', {
    'class <init>': {
      en: 'The manager for power, taken here as an example of all managers. It lives in the app and holds the proxy on which it calls the real service in system_server.',
      zh: '电源管理的 Manager，这里用它作为各种 Manager 的例子。它位于应用进程，持有代理，借此调用 system_server 中真正的服务。',
    },
  }),
  ...membersOf('android.os.PowerManager.WakeLock', {
    acquire: {
      en: 'Keeps the device awake until `release` or a timeout. A running service does not do that by itself, even in the foreground.',
      zh: '让设备保持唤醒，直到调用 `release` 或超时。服务在运行并不能阻止设备休眠，前台服务也不例外。',
      lane: APP_CALLER,
    },
    acquireLocked: {
      en: 'Makes the Binder call on the manager’s proxy. It sends a binder of its own as the lock’s token, so that the system can release the lock if this process dies.',
      zh: '通过 Manager 持有的代理发起 Binder 调用。它把自己的一个 Binder 作为锁的 token 发过去，这样本进程死亡时系统就能释放这把锁。',
    },
  }),
  ...membersOf('com.android.server.power.PowerManagerService.BinderService', {
    acquireWakeLock: {
      en: 'The call arrives in system_server, at the binder that was registered as `power`. It checks the caller’s `WAKE_LOCK` permission, then records the lock.',
      zh: '调用到达 system_server 中以 `power` 为名登记的那个 Binder。它检查调用方的 `WAKE_LOCK` 权限，然后登记这把锁。',
    },
  }),
];
