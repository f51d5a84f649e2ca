// What `<service>` and its attributes mean. Backticks mark code.
import type { Localized } from '../base/text';

export const SERVICE_ELEMENT: Localized = {
  en: 'Makes a service known to the system. A class without this entry cannot be started or bound: `startService` returns null and `bindService` false, with no exception.',
  zh: '向系统登记一个服务。没有此条目的类既不能启动也不能绑定：`startService` 返回 null，`bindService` 返回 false，不会抛出异常。',
};

export const SERVICE_ATTRIBUTES: Readonly<Record<string, Localized | undefined>> = {
  name: {
    en: "The service's class. A name that starts with a dot is relative to the module's namespace. The system makes one instance at a time, on the main thread, with the constructor that takes no arguments.",
    zh: '服务的类。以点开头的名字相对于模块的 namespace。系统在主线程上用无参构造函数创建它，同一时刻只有一个实例。',
  },
  process: {
    en: 'The process that hosts the service. `:name` is private to the app, a name with a dot is global, and any other fails the install. That process has its own Application object and its own static fields, and clients outside it get a `BinderProxy`, which cannot be cast to a local binder.',
    zh: '承载服务的进程。`:name` 是应用私有进程，带点号的名字是全局进程，其他写法会导致安装失败。该进程有自己的 Application 对象和静态字段；进程外的客户端拿到的是 `BinderProxy`，不能强转为本地 binder。',
  },
  exported: {
    en: 'Whether other apps may start or bind it. When false they get a `SecurityException`, even if they know its name. Left out, it is true exactly when there is an intent filter; with a filter and target 31 or later, it must be written.',
    zh: '其他应用能否启动或绑定它。为 false 时，即使知道名字也会得到 `SecurityException`。省略时，有 intent filter 即为 true；目标版本 31 及以上且带有 filter 时必须显式写出。',
  },
  enabled: {
    en: 'When false the system acts as if the service were not declared, until `setComponentEnabledSetting` turns it on. The `<application>` must be enabled too.',
    zh: '为 false 时，系统把它当作未声明，直到用 `setComponentEnabledSetting` 启用。`<application>` 本身也必须是启用的。',
  },
  permission: {
    en: 'What another app must hold to start, bind or stop the service. A caller without it gets a `SecurityException`. The app itself needs none.',
    zh: '其他应用启动、绑定或停止该服务所需的权限。没有该权限的调用方会得到 `SecurityException`。应用自身不受限制。',
  },
  foregroundServiceType: {
    en: 'What the service does in the foreground. With target 34 or later, `startForeground` throws without a type, or without the permissions of its type. A type passed in code must be among these.',
    zh: '服务在前台做哪类工作。目标版本为 34 及以上时，没有类型或缺少该类型的权限，`startForeground` 都会抛出异常。代码中传入的类型必须是其中之一。',
  },
  isolatedProcess: {
    en: "Runs the service in a process of its own under a separate user id, with none of the app's permissions or files. Clients always get a `BinderProxy`.",
    zh: '让服务在独立的进程中以单独的用户 ID 运行，不具有应用的任何权限，也访问不了应用的文件。客户端拿到的总是 `BinderProxy`。',
  },
  stopWithTask: {
    en: "When true, the system stops the started service as the user removes the app's task. When false, the default, the service gets `onTaskRemoved` instead.",
    zh: '为 true 时，用户移除应用的任务后系统会停止这个已启动的服务。为 false（默认）时，服务改为收到 `onTaskRemoved`。',
  },
  directBootAware: {
    en: 'Lets the service run before the user first unlocks the device, when only device-protected storage can be read.',
    zh: '允许服务在用户首次解锁设备之前运行，此时只能读取设备加密存储。',
  },
  externalService: {
    en: 'Lets a client that binds with `BIND_EXTERNAL_SERVICE` run the service as part of its own app. It must be exported and isolated.',
    zh: '允许用 `BIND_EXTERNAL_SERVICE` 绑定的客户端把该服务当作自己应用的一部分运行。它必须是导出且隔离的。',
  },
};

export const TIME_LIMITS: Readonly<Record<string, Localized | undefined>> = {
  shortService: { en: 'three minutes, then `onTimeout`', zh: '三分钟，之后收到 `onTimeout`' },
  dataSync: {
    en: 'six hours a day with target 35, then `onTimeout`',
    zh: '目标版本 35 起每天六小时，之后收到 `onTimeout`',
  },
  mediaProcessing: { en: 'six hours a day, then `onTimeout`', zh: '每天六小时，之后收到 `onTimeout`' },
};
