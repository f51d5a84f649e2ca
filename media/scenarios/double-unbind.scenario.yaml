version: 1
title: Why does unbindService say "Service not registered"?
answer: The connection was already unbound. An unbind brings no onServiceDisconnected, so a flag cleared only there stays set.
zh:
  title: 为什么 unbindService 报 “Service not registered”？
  answer: 连接已经解绑过了。主动解绑不会触发 onServiceDisconnected，所以只在那里清除的标志位会一直保持。
topic: mistakes
steps:
  - do: bindService
    expect: { result: 'true', service: [onCreate, onBind(a)], connections: { c1: [onServiceConnected] } }
  - do: unbindService
    expect: { service: [onUnbind(a), onDestroy] }
  - do: unbindService
    expect: { result: throws IllegalArgumentException }
