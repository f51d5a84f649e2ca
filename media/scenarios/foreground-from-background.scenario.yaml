version: 1
title: Why does startForegroundService throw in the background?
answer: With target 31 or later, an app must be on screen, or have left it in the last 5 s, unless an exemption applies.
zh:
  title: 为什么在后台调用 startForegroundService 会抛异常？
  answer: 目标版本为 31 及以上时，除非符合豁免条件，应用必须在前台，或退到后台不超过 5 秒。
topic: background
api: 34
service:
  foregroundServiceType: dataSync
steps:
  - do: background
    expect: {}
  - do: wait
    ms: 10000
    expect: {}
  - do: startForegroundService
    expect: { result: throws ForegroundServiceStartNotAllowedException }
  - do: foreground
    expect: {}
  - do: startForegroundService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: startForeground
    expect: {}
