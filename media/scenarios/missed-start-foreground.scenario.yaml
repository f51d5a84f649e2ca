version: 1
title: What if startForeground is never called?
answer: At the deadline the system stops the service and crashes the app. The deadline is 5 s on API 26, 10 s from 28 and 30 s from 33.
zh:
  title: 一直不调用 startForeground 会怎样？
  answer: 时限一到，系统就停止服务并让应用崩溃。时限在 API 26 是 5 秒，28 起是 10 秒，33 起是 30 秒。
topic: foreground
api: 34
service:
  foregroundServiceType: dataSync
steps:
  - do: startForegroundService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: wait
    ms: 45000
    expect: { service: [onDestroy], faults: [crash ForegroundServiceDidNotStartInTimeException] }
