version: 1
title: How long may a shortService run?
answer: Three minutes. Then it gets onTimeout, and an ANR if it has not stopped 10 s later.
zh:
  title: shortService 能运行多久？
  answer: 三分钟。之后它会收到 onTimeout；若 10 秒后仍未停止，就会 ANR。
topic: foreground
api: 34
service:
  foregroundServiceType: shortService
steps:
  - do: startForegroundService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: startForeground
    expect: {}
  - do: wait
    ms: 185000
    expect: { service: [onTimeout] }
  - do: wait
    ms: 10000
    expect: { faults: [anr] }
