version: 1
title: Does a START_NOT_STICKY service ever come back?
answer: Not for a start that it has handled. A BIND_AUTO_CREATE client does bring it back, without onStartCommand.
zh:
  title: START_NOT_STICKY 的服务还会恢复吗？
  answer: 不会因为已处理过的启动请求而恢复。但 BIND_AUTO_CREATE 客户端会让它恢复，只是没有 onStartCommand。
topic: death
service:
  process: :remote
  onStartCommand: START_NOT_STICKY
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: kill
    expect: {}
  - do: wait
    ms: 5000
    expect: {}
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: bindService
    expect: { result: 'true', service: [onBind(a)], connections: { c1: [onServiceConnected] } }
  - do: kill
    expect: { connections: { c1: [onServiceDisconnected] } }
  - do: wait
    ms: 2000
    expect: { service: [onCreate, onBind(a)], connections: { c1: [onServiceConnected] } }
