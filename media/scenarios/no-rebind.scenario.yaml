version: 1
title: Why was onRebind not called?
answer: onUnbind returned false. The next client gets the cached binder, and the service hears neither of its coming nor of its going.
zh:
  title: 为什么 onRebind 没有被调用？
  answer: onUnbind 返回了 false。下一个客户端直接拿到缓存的 binder，它的到来和离开服务都不会知道。
topic: binding
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: bindService
    expect: { result: 'true', service: [onBind(a)], connections: { c1: [onServiceConnected] } }
  - do: unbindService
    expect: { service: [onUnbind(a)] }
  - do: bindService
    expect: { result: 'true', connections: { c1: [onServiceConnected] } }
  - do: unbindService
    expect: {}
  - do: stopService
    expect: { result: 'true', service: [onDestroy] }
