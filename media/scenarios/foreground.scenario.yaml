version: 1
title: How does a service keep running in the background?
answer: It calls startForeground in time. That keeps the app active; a minute after stopForeground the app is idle and the service is stopped.
zh:
  title: 服务怎样才能在后台一直运行？
  answer: 及时调用 startForeground，应用就会保持活跃。stopForeground 一分钟后应用进入空闲，服务被停止。
topic: foreground
api: 34
service:
  foregroundServiceType: dataSync
steps:
  - do: startForegroundService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: startForeground
    expect: {}
  - do: background
    expect: {}
  - do: wait
    ms: 600000
    expect: {}
  - do: stopForeground
    expect: {}
  - do: wait
    ms: 90000
    expect: { service: [onDestroy] }
