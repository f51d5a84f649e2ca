// Stack traces written for these tests, in the shapes that devices print. Each has the failure it shows, the step of
// the stand-in's flow that it opens, and what the last step of its run observes.
const trace = (...lines) => lines.map((line) => (/^[\w$.<>]+\(/.test(line) ? `\tat ${line}` : line)).join('\n');
const MAIN = [
  'android.app.ActivityThread$H.handleMessage(ActivityThread.java:2176)',
  'android.os.Looper.loop(Looper.java:288)',
];
const inOnStart = (cause, ...frames) =>
  trace(
    `java.lang.RuntimeException: Unable to start service com.example.Sync@4f2 with Intent { cmp=com.example/.Sync }: ${cause}`,
    'android.app.ActivityThread.handleServiceArgs(ActivityThread.java:4657)',
    ...MAIN,
    `Caused by: ${cause}`,
    ...frames,
    'com.example.Sync.onStartCommand(Sync.kt:31)',
    '\t... 9 more',
  );
const START_FOREGROUND = [
  'android.app.IActivityManager$Stub$Proxy.setServiceForeground(IActivityManager.java:7214)',
  'android.app.Service.startForeground(Service.java:775)',
];
const IN_SYSTEM = /setServiceForeground\w*Locked/;

export const CRASHES = [
  [
    'start-foreground-in-background',
    'Caused by android.app.ForegroundServiceStartNotAllowedException\nandroid.app.Service.startForeground (Service.java:776)',
    IN_SYSTEM,
    'crash ForegroundServiceStartNotAllowedException',
  ],
  [
    'did-not-start-foreground',
    trace(
      'android.app.RemoteServiceException: Context.startForegroundService() did not then call Service.startForeground(): ServiceRecord{7d1 u0 com.example/.Sync}',
      ...MAIN,
    ),
    /sendServiceArgsLocked/,
    'crash RemoteServiceException',
  ],
  [
    'did-not-start-foreground',
    trace('android.app.RemoteServiceException$ForegroundServiceDidNotStartInTimeException', ...MAIN),
    /sendServiceArgsLocked/,
    'crash ForegroundServiceDidNotStartInTimeException',
  ],
  [
    'did-not-stop-in-time',
    trace(
      'android.app.RemoteServiceException$ForegroundServiceDidNotStopInTimeException: A foreground service of type dataSync did not stop within its timeout: ComponentInfo{com.example/com.example.Sync}',
      ...MAIN,
    ),
    IN_SYSTEM,
    'crash ForegroundServiceDidNotStopInTimeException',
  ],
  [
    'short-service-timeout',
    'Reason: A foreground service of FOREGROUND_SERVICE_TYPE_SHORT_SERVICE did not stop within a timeout: ComponentInfo{com.example/com.example.Sync}',
    IN_SYSTEM,
    'anr',
  ],
  [
    'foreground-start-from-background',
    trace(
      'android.app.ForegroundServiceStartNotAllowedException: startForegroundService() not allowed due to mAllowStartForeground false: service com.example/.Sync',
      'android.app.ContextImpl.startServiceCommon(ContextImpl.java:1892)',
    ),
    /startServiceLocked/,
    'crash ForegroundServiceStartNotAllowedException',
  ],
  [
    'start-foreground-in-background',
    inOnStart(
      'android.app.ForegroundServiceStartNotAllowedException: Service.startForeground() not allowed due to mAllowStartForeground false: service com.example/.Sync',
      ...START_FOREGROUND,
    ),
    IN_SYSTEM,
    'crash ForegroundServiceStartNotAllowedException',
  ],
  [
    'foreground-type-at-boot',
    inOnStart(
      'android.app.ForegroundServiceStartNotAllowedException: FGS type dataSync not allowed to start from BOOT_COMPLETED!',
      ...START_FOREGROUND,
    ),
    IN_SYSTEM,
    'crash ForegroundServiceStartNotAllowedException',
  ],
  [
    'foreground-time-spent',
    inOnStart(
      'android.app.ForegroundServiceStartNotAllowedException: Time limit already exhausted for foreground service type dataSync',
      ...START_FOREGROUND,
    ),
    IN_SYSTEM,
    'crash ForegroundServiceStartNotAllowedException',
  ],
  [
    'missing-foreground-type',
    trace(
      'android.app.MissingForegroundServiceTypeException: Starting FGS without a type  callerApp=ProcessRecord{1 2:com.example/u0a1} targetSDK=34',
      ...START_FOREGROUND,
    ),
    IN_SYSTEM,
    'crash MissingForegroundServiceTypeException',
  ],
  [
    'foreground-type-not-declared',
    inOnStart(
      'java.lang.IllegalArgumentException: foregroundServiceType 0x00000008 is not a subset of foregroundServiceType attribute 0x00000001',
      ...START_FOREGROUND,
    ),
    IN_SYSTEM,
    'crash IllegalArgumentException',
  ],
  [
    'missing-foreground-permission',
    inOnStart(
      'java.lang.SecurityException: Permission Denial: startForeground from pid=1, uid=2 requires android.permission.FOREGROUND_SERVICE',
      ...START_FOREGROUND,
    ),
    IN_SYSTEM,
    'crash SecurityException',
  ],
  [
    'missing-foreground-permission',
    inOnStart(
      'java.lang.SecurityException: Starting FGS with type location callerApp=ProcessRecord{1} targetSDK=34 requires permissions: all of the permissions',
      ...START_FOREGROUND,
    ),
    IN_SYSTEM,
    'crash SecurityException',
  ],
  [
    'bad-notification',
    trace('android.app.RemoteServiceException: Bad notification for startForeground', ...MAIN),
    /postNotification/,
  ],
  [
    'background-start',
    trace(
      'java.lang.RuntimeException: Unable to start receiver com.example.Boot',
      'Caused by: java.lang.IllegalStateException: Not allowed to start service Intent { cmp=com.example/.Sync }: app is in background uid UidRecord{1 u0a1 RCVR idle}',
    ),
    /startServiceCommon/,
    'crash IllegalStateException',
  ],
  [
    'background-start',
    trace(
      'java.lang.IllegalStateException:',
      '  at android.app.ContextImpl.startServiceCommon (ContextImpl.java:1577)',
    ),
    /startServiceCommon/,
    'crash IllegalStateException',
  ],
  [
    'implicit-intent',
    trace(
      'java.lang.IllegalArgumentException: Service Intent must be explicit: Intent { act=a }',
      'android.app.ContextImpl.validateServiceIntent(ContextImpl.java:1)',
      'android.app.ContextImpl.bindServiceCommon(ContextImpl.java:2)',
    ),
    /bindServiceCommon/,
    'crash IllegalArgumentException',
  ],
  [
    'leaked-connection',
    trace(
      'android.app.ServiceConnectionLeaked: Activity com.example.Main has leaked ServiceConnection com.example.Main$1@3 that was originally bound here',
      'android.content.ContextWrapper.bindService(ContextWrapper.java:7)',
    ),
    /bindServiceCommon/,
    'leak c1',
  ],
  [
    'not-registered',
    trace(
      'java.lang.IllegalArgumentException: Service not registered: com.example.Main$1@3',
      'android.app.LoadedApk.forgetServiceDispatcher(LoadedApk.java:1)',
    ),
    /ContextImpl#unbindService/,
    'crash IllegalArgumentException',
  ],
  [
    'local-binder-across-processes',
    trace(
      'java.lang.ClassCastException: android.os.BinderProxy cannot be cast to com.example.Sync$Local',
      'com.example.Main$1.onServiceConnected(Main.java:4)',
    ),
    /onServiceConnected/,
    'crash ClassCastException',
  ],
  [
    'bind-from-receiver',
    trace(
      'android.content.ReceiverCallNotAllowedException: BroadcastReceiver components are not allowed to bind to services',
      'android.app.ReceiverRestrictedContext.bindService(ContextImpl.java:1)',
    ),
    /bindService/,
    'crash ReceiverCallNotAllowedException',
  ],
  [
    'not-allowed',
    trace(
      'java.lang.SecurityException: Not allowed to bind to service Intent { cmp=org.other/.Job }',
      'android.app.ContextImpl.bindServiceCommon(ContextImpl.java:1)',
    ),
    /bindServiceLocked/,
    'crash SecurityException',
  ],
  [
    'null-intent',
    inOnStart(
      "java.lang.NullPointerException: Attempt to invoke virtual method 'java.lang.String android.content.Intent.getAction()' on a null object reference",
    ).replace(/with Intent \{.*?\}/, 'with null'),
    /onStartCommand/,
    'crash NullPointerException',
  ],
  [
    'null-intent',
    trace(
      'Caused by: java.lang.IllegalArgumentException: Parameter specified as non-null is null: method kotlin.jvm.internal.Intrinsics.checkParameterIsNotNull, parameter intent',
      'com.example.Sync.onStartCommand(Unknown Source:2)',
    ),
    /onStartCommand/,
    'crash NullPointerException',
  ],
  [
    'callback-threw',
    inOnStart(
      "java.lang.NullPointerException: Attempt to invoke virtual method 'int java.lang.String.length()' on a null object reference",
    ),
    /onStartCommand/,
    'crash RuntimeException',
  ],
  [
    'cannot-instantiate',
    'java.lang.RuntimeException: Unable to instantiate service com.example.Sync: java.lang.InstantiationException',
    /handleCreateService/,
  ],
  [
    'service-anr',
    trace(
      '"main" prio=5 tid=1 Waiting',
      'com.example.Sync.onCreate(Sync.java:3)',
      'android.app.ActivityThread.handleCreateService(ActivityThread.java:1)',
    ),
    /handleCreateService/,
    'anr',
  ],
  ['idle-stop', 'Stopping service due to app idle: u0a1 -1m2s com.example/.Sync', /bringDownService/, 'onDestroy'],
  [
    'undeclared-service',
    'Unable to start service Intent { cmp=com.example/.Sync } U=0: not found',
    /startServiceLocked/,
    'null',
  ],
  [
    'remote-death',
    trace(
      'android.os.DeadObjectException',
      'android.os.BinderProxy.transact(BinderProxy.java:1)',
      'com.example.IJob$Stub$Proxy.run(IJob.java:9)',
    ),
    /killServicesLocked/,
    'onServiceDisconnected',
  ],
  [
    'client-death',
    trace(
      'android.os.DeadObjectException',
      'com.example.IProgressCallback$Stub$Proxy.report(IProgressCallback.java:9)',
    ),
  ],
  [
    'did-not-start-foreground',
    'Bringing down service while still waiting for start foreground: ServiceRecord{7d1 u0 com.example/.Sync}',
    /sendServiceArgsLocked/,
    'crash RemoteServiceException',
  ],
  [
    'start-foreground-in-background',
    'java.lang.RuntimeException: Unable to start service com.example.Sync@4f2 with null: android.app.ForegroundServiceStartNotAllowedException: Service.startForeground() not allowed due to mAllowStartForeground false: service com.example/.Sync',
    IN_SYSTEM,
    'crash ForegroundServiceStartNotAllowedException',
  ],
  [
    'callback-threw',
    "java.lang.RuntimeException: Unable to start service com.example.Sync@4f2 with null: java.lang.NullPointerException: Attempt to invoke virtual method 'void com.example.Store.open()' on a null object reference",
    /./,
    'crash RuntimeException',
  ],
  [
    'missing-foreground-type',
    'android.app.InvalidForegroundServiceTypeException: Starting FGS with type none callerApp=ProcessRecord{1 2:com.example/u0a1} targetSDK=34 has been prohibited',
    IN_SYSTEM,
    'crash InvalidForegroundServiceTypeException',
  ],
  [
    'background-restricted',
    'Service.startForeground() not allowed due to bg restriction: service com.example/.Sync',
    IN_SYSTEM,
  ],
  [
    'projection-needs-foreground',
    'java.lang.SecurityException: Media projections require a foreground service of type ServiceInfo.FOREGROUND_SERVICE_TYPE_MEDIA_PROJECTION',
    IN_SYSTEM,
  ],
  [
    'no-while-in-use-access',
    'Foreground service started from background can not have location/camera/microphone access: service com.example/.Sync',
    IN_SYSTEM,
  ],
  [
    'transaction-too-large',
    trace(
      'android.os.TransactionTooLargeException: data parcel size 2000000 bytes',
      'android.app.ContextImpl.startServiceCommon(ContextImpl.java:1)',
    ),
    /startServiceCommon/,
  ],
  [
    'too-many-binds',
    'java.lang.IllegalStateException: Too many bind requests(999+) for service Intent { cmp=org.other/.Job }',
    /bindServiceCommon/,
  ],
  [
    'cannot-launch-process',
    trace(
      'java.lang.SecurityException: Unable to start service Intent { cmp=com.example/.Sync }: Unable to launch app com.example/10001 for service Intent { cmp=com.example/.Sync }: process is bad',
      'android.app.ContextImpl.startServiceCommon(ContextImpl.java:1)',
    ),
    /bringUpService/,
  ],
  ['remote-service-exception', trace('android.app.RemoteServiceException: ', ...MAIN)],
  ['job-anr', 'ANR in com.example\nReason: No response to onStopJob'],
  ['job-no-longer-running', 'java.lang.SecurityException: Caller no longer running, last stopped +1s because: timeout'],
  [
    'job-service-permission',
    'java.lang.IllegalArgumentException: Scheduled service ComponentInfo{com.example/com.example.Sync} does not require android.permission.BIND_JOB_SERVICE permission',
    undefined,
    'crash IllegalArgumentException',
  ],
  [
    'undeclared-service',
    'java.lang.IllegalArgumentException: No such service ComponentInfo{com.example/com.example.Sync}',
    /startServiceLocked/,
    'crash IllegalArgumentException',
  ],
  [
    'killed-and-restarted',
    'Scheduling restart of crashed service com.example/.Sync in 1000ms',
    /scheduleServiceRestart/,
    'onCreate',
  ],
];

export const NOT_SERVICE_FAILURES = [
  'W/Metrics( 42): UploadService not registered in the app manifest.',
  'W/ActivityManager( 42): java.lang.ClassCastException: android.os.BinderProxy cannot be cast to com.android.server.am.Token',
  trace(
    'android.os.TransactionTooLargeException: data parcel size 2000000 bytes',
    'android.app.IActivityManager$Stub$Proxy.activityStopped(IActivityManager.java:1)',
  ),
  trace(
    'android.os.DeadObjectException',
    'android.content.IIntentReceiver$Stub$Proxy.performReceive(IIntentReceiver.java:1)',
  ),
  '',
  'What is a service?',
  trace(
    "java.lang.NullPointerException: Attempt to invoke virtual method 'java.lang.String android.content.Intent.getAction()' on a null object reference",
    'com.example.Main.onCreate(Main.java:3)',
    ...MAIN,
  ),
  trace(
    'java.lang.IllegalArgumentException: Receiver not registered: com.example.Main$1@3',
    'android.app.LoadedApk.forgetReceiverDispatcher(LoadedApk.java:1)',
  ),
  trace("android.app.RemoteServiceException: can't deliver broadcast", ...MAIN),
  trace('android.app.IntentReceiverLeaked: Activity com.example.Main has leaked IntentReceiver', ...MAIN),
  trace(
    'java.lang.IllegalStateException: no user',
    'com.example.UserService.load(UserService.java:3)',
    'java.util.concurrent.Executors$DelegatedExecutorService.execute(Executors.java:1)',
  ),
  trace(
    'java.lang.ClassCastException: java.lang.String cannot be cast to java.lang.Integer',
    'com.example.Main.onClick(Main.java:1)',
  ),
];
