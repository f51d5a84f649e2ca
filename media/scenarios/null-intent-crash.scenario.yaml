version: 1
title: Why does my sticky service crash again and again?
answer: Each restart brings a null intent, which the service does not check. After the second crash the system waits half an hour, or before API 27 gives up.
zh:
  title: 为什么我的粘性服务反复崩溃？
  answer: 每次重启带来的 intent 都是 null，而服务没有检查。第二次崩溃后系统会等半小时；在 API 27 之前则直接放弃。
topic: death
service:
  process: :remote
  nullIntent: crash
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: kill
    expect: {}
  - do: wait
    ms: 10000
    expect:
      {
        service: [onCreate, 'onStartCommand(null, 0, 2)', onCreate, 'onStartCommand(null, 0, 3)'],
        faults: [crash NullPointerException, crash NullPointerException],
      }
