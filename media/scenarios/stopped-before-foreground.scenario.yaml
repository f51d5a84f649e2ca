version: 1
title: Why did stopping the service crash the app?
answer: After startForegroundService the service owes a startForeground call, even if it has nothing to do. Ending before that is a crash at once.
zh:
  title: 为什么停止服务会让应用崩溃？
  answer: startForegroundService 之后，服务即使无事可做也必须调用 startForeground。在那之前结束会立即崩溃。
topic: foreground
api: 34
service:
  foregroundServiceType: dataSync
  calls: { onStartCommand: [stopSelf] }
steps:
  - do: startForegroundService
    expect:
      {
        result: component,
        service: [onCreate, 'onStartCommand(a, 0, 1)', onDestroy],
        faults: [crash ForegroundServiceDidNotStartInTimeException],
      }
