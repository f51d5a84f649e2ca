version: 1
title: What does a client see when a remote service dies?
answer: onServiceDisconnected, and then onServiceConnected with a new binder once the system has restarted the service. There is no need to bind again.
zh:
  title: 远程服务死亡时客户端会看到什么？
  answer: 先收到 onServiceDisconnected；系统重启服务后，再收到带着新 binder 的 onServiceConnected。不需要重新绑定。
topic: death
service:
  process: :remote
steps:
  - do: bindService
    expect: { result: 'true', service: [onCreate, onBind(a)], connections: { c1: [onServiceConnected] } }
  - do: kill
    expect: { connections: { c1: [onServiceDisconnected] } }
  - do: wait
    ms: 2000
    expect: { service: [onCreate, onBind(a)], connections: { c1: [onServiceConnected] } }
  - do: unbindService
    expect: { service: [onUnbind(a), onDestroy] }
