version: 1
title: Why do three starts give only one onCreate?
answer: onCreate runs once for each instance and onStartCommand once for each start. Starts are not counted, so one stop ends them all.
zh:
  title: 为什么启动三次却只有一次 onCreate？
  answer: onCreate 每个实例只执行一次，onStartCommand 每次启动都执行。启动不计数，所以停止一次就够了。
topic: starting
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: startService
    intent: b
    expect: { result: component, service: ['onStartCommand(b, 0, 2)'] }
  - do: startService
    intent: c
    expect: { result: component, service: ['onStartCommand(c, 0, 3)'] }
  - do: stopService
    expect: { result: 'true', service: [onDestroy] }
