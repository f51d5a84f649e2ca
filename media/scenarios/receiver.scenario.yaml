version: 1
title: Can a receiver start or bind my service?
answer: It may not bind. From API 26 it may start the service only while the app is not idle, or when what woke it brings an exemption, as a tap on a notification does.
zh:
  title: 广播接收器能启动或绑定服务吗？
  answer: 不能绑定。从 API 26 起，只有应用未空闲，或唤醒它的事件带有豁免（例如点击通知）时，才能启动服务。
topic: background
api: 34
steps:
  - do: background
    expect: {}
  - do: wait
    ms: 90000
    expect: {}
  - do: bindService
    from: receiver
    expect: { result: throws ReceiverCallNotAllowedException }
  - do: startService
    from: receiver
    expect: { result: throws BackgroundServiceStartNotAllowedException }
  - do: startService
    from: notification
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
