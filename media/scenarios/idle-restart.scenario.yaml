version: 1
title: Why is my sticky service destroyed right after its restart?
answer: When the app has no other process, it comes back idle. API 27 to 33 stop the service at once, and from 35 it has a minute.
zh:
  title: 为什么粘性服务刚重启就被销毁了？
  answer: 应用没有其他进程时，重新拉起后即处于空闲状态。API 27 到 33 会立即停止服务，从 35 起则有一分钟时间。
topic: death
api: 31
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: background
    expect: {}
  - do: kill
    expect: {}
  - do: wait
    ms: 2000
    expect: { service: [onCreate, onDestroy] }
