version: 1
title: Why did bindService return true but never connect?
answer: Without BIND_AUTO_CREATE a binding neither creates the service nor keeps it alive, and it dies when the service is stopped.
zh:
  title: 为什么 bindService 返回了 true 却一直连不上？
  answer: 没有 BIND_AUTO_CREATE 的绑定既不会创建服务，也不会留住服务；服务停止时它也随之失效。
topic: binding
steps:
  - do: bindService
    flags: []
    expect: { result: 'true' }
  - do: startService
    expect:
      {
        result: component,
        service: [onCreate, onBind(a), 'onStartCommand(a, 0, 1)'],
        connections: { c1: [onServiceConnected] },
      }
  - do: stopService
    expect:
      { result: 'true', connections: { c1: [onServiceDisconnected, onBindingDied] }, service: [onUnbind(a), onDestroy] }
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: unbindService
    expect: {}
