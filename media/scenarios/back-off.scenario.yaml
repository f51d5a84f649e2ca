version: 1
title: Why does each restart take longer?
answer: 'A service that dies within a minute of its restart waits four times as long as before: 1 s, 4 s, 16 s. API 23 to 25 always wait 1 s.'
zh:
  title: 为什么每次重启都更慢？
  answer: 重启后一分钟内又死亡的服务，等待时间会变成四倍：1 秒、4 秒、16 秒。API 23 到 25 则总是等 1 秒。
topic: death
service:
  process: :remote
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: kill
    expect: {}
  - do: wait
    ms: 2000
    expect: { service: [onCreate, 'onStartCommand(null, 0, 2)'] }
  - do: kill
    expect: {}
  - do: wait
    ms: 5000
    expect: { service: [onCreate, 'onStartCommand(null, 0, 3)'] }
  - do: kill
    expect: {}
  - do: wait
    ms: 20000
    expect: { service: [onCreate, 'onStartCommand(null, 0, 4)'] }
