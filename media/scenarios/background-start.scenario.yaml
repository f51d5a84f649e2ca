version: 1
title: Why does startService throw in the background?
answer: From API 26 an app goes idle a minute after it leaves the screen. Its started services are stopped, and it may start no more.
zh:
  title: 为什么在后台调用 startService 会抛异常？
  answer: 从 API 26 起，应用退到后台一分钟后进入空闲：已启动的服务会被停止，也不能再启动新的。
topic: background
api: 34
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: background
    expect: {}
  - do: wait
    ms: 90000
    expect: { service: [onDestroy] }
  - do: startService
    expect: { result: throws BackgroundServiceStartNotAllowedException }
