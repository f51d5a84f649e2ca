// Starting a service later, in the name of the app that asked.
import { APP_CALLER, ITSELF, membersOf, type Entry } from './explanation';

export const PENDING_INTENT: readonly Entry[] = [
  ...membersOf('android.app.PendingIntent', {
    [ITSELF]: {
      en: 'A token for an intent that system_server keeps. Whoever holds it can have that intent sent in the name of the app that made it, even after that app’s process has died.',
      zh: '一个 token，代表保存在 system_server 中的 Intent。持有者可以用创建它的应用的名义发出这个 Intent，即使那个应用的进程已经不在了。',
    },
    getService: {
      en: 'Gets a token that will call `startService` when it is sent. Nothing starts now. Intents that differ only in extras give the same token, unless the request code differs.',
      zh: '取得一个 token，发送它就相当于调用 `startService`；此刻什么都不会启动。只有 extras 不同的 Intent 会得到同一个 token，除非 requestCode 不同。',
      lane: APP_CALLER,
    },
    getForegroundService: {
      en: 'Like `getService`, but sending it calls `startForegroundService`, so the service must call `startForeground` in time.',
      zh: '与 `getService` 类似，但发送时调用的是 `startForegroundService`，所以服务必须按时调用 `startForeground`。',
      lane: APP_CALLER,
    },
    buildServicePendingIntent: {
      en: 'Asks system_server to keep the intent, saying whether it is for a plain start or a foreground one, and wraps the token that comes back.',
      zh: '请 system_server 保存这个 Intent，说明是普通启动还是前台启动，再把返回的 token 包装起来。',
    },
    send: {
      en: 'Has system_server carry out what the token stands for. Any process that holds it may call this, such as the one that shows a notification. A cancelled token throws `CanceledException`.',
      zh: '让 system_server 执行这个 token 所代表的操作。任何持有它的进程都可以调用，例如显示通知的进程。token 已被取消时抛出 `CanceledException`。',
      lane: APP_CALLER,
    },
    sendAndReturnResult: {
      en: 'Makes the Binder call that sends the token. A negative result is what `send` turns into `CanceledException`.',
      zh: '发起发送 token 的 Binder 调用。结果为负数时，`send` 会把它转换成 `CanceledException`。',
    },
  }),
  ...membersOf('com.android.server.am.ActivityManagerService', {
    'getIntentSender getIntentSenderWithFeature getIntentSenderWithFeatureAsApp': {
      en: 'A request for a `PendingIntent` is checked in system_server: above all, that the caller really is the package in whose name it will be sent.',
      zh: 'system_server 检查创建 `PendingIntent` 的请求，最重要的是确认调用方确实是将来被借用名义的那个包。',
    },
    sendIntentSender: {
      en: 'A `PendingIntent` is sent. The token that comes in is the system’s own `PendingIntentRecord`, so it is called directly.',
      zh: '发送 `PendingIntent`。传进来的 token 正是系统自己的 `PendingIntentRecord`，所以直接调用它即可。',
    },
  }),
  ...membersOf(
    'com.android.server.am.ActivityManagerService com.android.server.am.ActivityManagerService.LocalService',
    {
      startServiceInPackage: {
        en: 'Starts a service in the name of the app that made the `PendingIntent`, with that app’s uid and permissions. From here on it is an ordinary start.',
        zh: '以创建 `PendingIntent` 的应用的名义启动服务，使用该应用的 uid 和权限。从这里起就与普通的启动一样了。',
      },
    },
  ),
  ...membersOf('com.android.server.am.ActivityManagerService', {
    getIntentSenderLocked: {
      en: 'Looks for a record with an equal key, which ignores extras. The flags say whether to reuse, update or cancel one that is found; otherwise a new one is made.',
      zh: '查找 key 相同的记录（不比较 extras）。找到后是复用、更新还是取消，由 flags 决定；没有则新建一条。',
    },
  }),
  ...membersOf('com.android.server.am.PendingIntentController', {
    getIntentSender: {
      en: 'Keeps every `PendingIntent`. It looks for a record with an equal key, which ignores extras, and by the flags reuses, updates or cancels it, or makes a new one.',
      zh: '所有 `PendingIntent` 都由它保管。它查找 key 相同的记录（不比较 extras），再按 flags 复用、更新、取消，或新建一条。',
    },
  }),
  ...membersOf('com.android.server.am.PendingIntentRecord', {
    'class <init>': {
      en: 'What a `PendingIntent` really is: the intent, and the uid of the app that made it, kept in system_server. The record is itself a binder, and is the token that apps pass around.',
      zh: '`PendingIntent` 的实体：Intent 和创建者的 uid，保存在 system_server 中。这条记录本身就是 Binder，也就是应用之间传递的那个 token。',
    },
    'send sendWithResult': {
      en: 'The token is sent, and the call lands on its own record in system_server.',
      zh: 'token 被发送，调用落到 system_server 中它自己的那条记录上。',
    },
    sendInner: {
      en: 'Fills in the kept intent from the sender’s, unless it is immutable, then starts the activity, broadcast or service that it was made for. A one-shot token is cancelled here.',
      zh: '用发送方的 Intent 补全保存的那个（不可变的除外），再按创建时的用途启动 Activity、发送广播或启动服务。一次性的 token 在这里被取消。',
    },
  }),
];
