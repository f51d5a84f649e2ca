version: 1
title: Why did stopService not stop it?
answer: stopService clears only the started state. A BIND_AUTO_CREATE connection keeps the service alive until it is unbound.
zh:
  title: 为什么 stopService 没能停止服务？
  answer: stopService 只清除“已启动”状态。BIND_AUTO_CREATE 连接会让服务一直存活到解绑为止。
topic: binding
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: bindService
    expect: { result: 'true', service: [onBind(a)], connections: { c1: [onServiceConnected] } }
  - do: stopService
    expect: { result: 'true' }
  - do: unbindService
    expect: { service: [onUnbind(a), onDestroy] }
