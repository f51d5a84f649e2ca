version: 1
title: Which intents does START_REDELIVER_INTENT bring back?
answer: Every start that stopSelf(startId) has not ended, in order and with its old id.
zh:
  title: START_REDELIVER_INTENT 会重新送达哪些 intent？
  answer: 所有还没被 stopSelf(startId) 结束的启动请求，按原顺序、带着原来的 id。
topic: death
service:
  process: :remote
  onStartCommand: START_REDELIVER_INTENT
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: startService
    intent: b
    expect: { result: component, service: ['onStartCommand(b, 0, 2)'] }
  - do: startService
    intent: c
    expect: { result: component, service: ['onStartCommand(c, 0, 3)'] }
  - do: stopSelf
    startId: 1
    expect: { result: 'false' }
  - do: kill
    expect: {}
  - do: wait
    ms: 2000
    expect: { service: [onCreate, 'onStartCommand(b, 1, 2)', 'onStartCommand(c, 1, 3)'] }
