version: 1
title: Why does startService do nothing?
answer: 'A service that is disabled, or missing from the manifest, is not found. Nothing throws: a start returns null and a bind false.'
zh:
  title: 为什么 startService 没有任何反应？
  answer: 被禁用或未在清单中声明的服务是找不到的。不会抛出异常：启动返回 null，绑定返回 false。
topic: mistakes
service:
  enabled: false
steps:
  - do: startService
    expect: { result: 'null' }
  - do: bindService
    expect: { result: 'false' }
