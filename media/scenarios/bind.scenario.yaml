version: 1
title: How does the binder get from onBind to my client?
answer: It goes through system_server, which keeps it and calls the connection back. bindService has long returned by then.
zh:
  title: binder 是怎样从 onBind 到达客户端的？
  answer: 它要经过 system_server：系统缓存它，再回调客户端的连接。那时 bindService 早已返回。
topic: binding
steps:
  - do: bindService
    expect: { result: 'true', service: [onCreate, onBind(a)], connections: { c1: [onServiceConnected] } }
  - do: unbindService
    expect: { service: [onUnbind(a), onDestroy] }
