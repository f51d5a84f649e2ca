version: 1
title: Does a sticky service come back after a force stop?
answer: No. It gets no onDestroy and no restart, and no alarm or broadcast reaches the app until the user opens it.
zh:
  title: 强行停止后，粘性服务会恢复吗？
  answer: 不会。它收不到 onDestroy，也不会重启；用户再次打开应用之前，闹钟和广播都不会送到。
topic: user
steps:
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
  - do: forceStop
    expect: {}
  - do: wait
    ms: 60000
    expect: {}
  - do: startService
    from: exactAlarm
    expect: {}
  - do: foreground
    expect: {}
  - do: startService
    expect: { result: component, service: [onCreate, 'onStartCommand(a, 0, 1)'] }
