version: 1
title: When is onRebind called?
answer: When onUnbind returned true, the same instance is still alive, and a client binds with the same intent again.
zh:
  title: onRebind 什么时候会被调用？
  answer: onUnbind 返回了 true、同一个实例仍然存活，并且又有客户端用相同的 intent 绑定时。
topic: binding
service:
  onUnbind: true
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: bindService
    expect: { result: 'true', service: [onBind(a)], connections: { c1: [onServiceConnected] } }
  - do: unbindService
    expect: { service: [onUnbind(a)] }
  - do: bindService
    expect: { result: 'true', connections: { c1: [onServiceConnected] }, service: [onRebind(a)] }
  - do: unbindService
    expect: { service: [onUnbind(a)] }
  - do: stopService
    expect: { result: 'true', service: [onDestroy] }
