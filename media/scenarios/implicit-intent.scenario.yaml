version: 1
title: Why must a service intent be explicit?
answer: Any app could answer an implicit one. With target 21 or later, start, bind and stop throw unless the intent names a component or a package.
zh:
  title: 为什么服务的 intent 必须是显式的？
  answer: 任何应用都可能响应隐式 intent。目标版本为 21 及以上时，intent 若未指定组件或包名，启动、绑定和停止都会抛出异常。
topic: mistakes
steps:
  - do: startService
    implicit: true
    expect: { result: throws IllegalArgumentException }
  - do: bindService
    implicit: true
    expect: { result: throws IllegalArgumentException }
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
