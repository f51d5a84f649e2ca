version: 1
title: What happens to my service when the user swipes the app away?
answer: A started service gets onTaskRemoved. Up to API 34 its process is then killed, unless it is in the foreground; from 35 the process stays while the service is started.
zh:
  title: 用户划掉应用后，服务会怎样？
  answer: 已启动的服务会收到 onTaskRemoved。API 34 及以前，除非它是前台服务，进程随后就会被杀；从 35 起，只要服务仍处于启动状态，进程就会保留。
topic: user
service:
  onStartCommand: START_NOT_STICKY
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: removeTask
    expect: { service: [onTaskRemoved] }
  - do: wait
    ms: 2000
    expect: {}
