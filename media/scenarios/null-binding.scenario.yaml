version: 1
title: What happens when onBind returns null?
answer: The client never gets onServiceConnected. From API 28 it gets onNullBinding, and its binding still keeps the service alive.
zh:
  title: onBind 返回 null 会怎样？
  answer: 客户端永远收不到 onServiceConnected。从 API 28 起它会收到 onNullBinding，而这个绑定仍会让服务存活。
topic: binding
service:
  onBind: none
steps:
  - do: bindService
    expect: { result: 'true', service: [onCreate, onBind(a)], connections: { c1: [onNullBinding] } }
  - do: unbindService
    expect: { service: [onUnbind(a), onDestroy] }
