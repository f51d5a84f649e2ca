version: 1
title: Why is the intent null in onStartCommand?
answer: START_STICKY brings the service back after a kill, but the system has not kept its intent.
zh:
  title: 为什么 onStartCommand 里的 intent 是 null？
  answer: START_STICKY 会在进程被杀后恢复服务，但系统并没有保留原来的 intent。
topic: death
service:
  process: :remote
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: kill
    expect: {}
  - do: wait
    ms: 2000
    expect: { service: [onCreate, 'onStartCommand(null, 0, 2)'] }
