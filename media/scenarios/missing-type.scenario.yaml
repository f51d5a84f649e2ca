version: 1
title: Why does startForeground throw on Android 14?
answer: An app that targets 34 must declare a foregroundServiceType in its manifest, and hold the permission for that type.
zh:
  title: 为什么 startForeground 在 Android 14 上抛异常？
  answer: 目标版本为 34 的应用必须在清单中声明 foregroundServiceType，并持有该类型对应的权限。
topic: foreground
api: 34
steps:
  - do: startForegroundService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: startForeground
    expect: { result: throws MissingForegroundServiceTypeException }
