version: 1
title: How do I keep my service alive?
answer: You cannot, but you can raise its process. A started service beside an activity ranks as cached once the app leaves the screen; only startForeground protects it.
zh:
  title: 怎样让服务一直存活？
  answer: 做不到，但可以提高进程的优先级。应用退到后台后，与 Activity 同进程的已启动服务只相当于缓存进程，只有 startForeground 才能保护它。
topic: death
service:
  foregroundServiceType: mediaPlayback
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: background
    expect: {}
  - do: wait
    ms: 2000
    expect: {}
  - do: startForeground
    expect: {}
  - do: stopForeground
    expect: {}
