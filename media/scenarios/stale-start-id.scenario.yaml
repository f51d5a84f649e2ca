version: 1
title: Why did stopSelf(startId) not stop the service?
answer: Only the latest start id stops it, so that finishing old work cannot cut off a newer request.
zh:
  title: 为什么 stopSelf(startId) 没有停止服务？
  answer: 只有最新的 start id 才能停止服务，这样旧任务结束时就不会打断更新的请求。
topic: starting
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: startService
    intent: b
    expect: { result: component, service: ['onStartCommand(b, 0, 2)'] }
  - do: stopSelf
    startId: 1
    expect: { result: 'false' }
  - do: stopSelf
    startId: 2
    expect: { result: 'true', service: [onDestroy] }
