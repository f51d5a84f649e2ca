version: 1
title: Every key and action of version 1
answer: It still opens.
basis: Worked out from the rules of API 34.
zh: { title: 版本 1 的所有键和动作, answer: 它仍然可以打开。 }
api: 34
targetSdk: 34
permissions: [FOREGROUND_SERVICE, android.permission.FOREGROUND_SERVICE_DATA_SYNC]
clients:
  A: { app: own, castsBinder: false }
  B: { app: other }
service:
  name: SyncService
  base: Service
  process: :sync
  onStartCommand: START_STICKY
  onBind: binder
  onUnbind: true
  redelivery: false
  workMs: 1000
  declared: true
  enabled: true
  exported: true
  permission: com.example.SYNC
  foregroundServiceType: dataSync
  calls: { onTimeout: [stopForeground, stopSelf] }
  nullIntent: ignore
steps:
  - { do: startService, implicit: true, expect: { result: throws IllegalArgumentException } }
  - { do: startService, by: B, expect: { result: throws SecurityException } }
  - { do: startForegroundService, intent: sync, settle: false, expect: { result: component } }
  - do: bindService
    connection: ui
    flags: [BIND_AUTO_CREATE, BIND_IMPORTANT]
    expect:
      result: 'true'
      service: [onCreate, onBind(a), 'onStartCommand(sync, 0, 1)']
      connections: { ui: [onServiceConnected] }
  - { do: startForeground, uncaught: true, expect: {} }
  - { do: stopForeground }
  - { do: background }
  - { do: foreground }
  - { do: stopSelf, startId: 7, expect: { result: false } }
  - { do: kill, expect: { connections: { ui: [onServiceDisconnected] } } }
  - { do: unbindService, connection: ui, expect: {} }
  - { do: wait, ms: 1500, expect: { service: [onCreate, 'onStartCommand(null, 0, 2)'] } }
  - { do: crash, expect: { faults: [crash RuntimeException] } }
  - { do: stopService, expect: { result: true } }
  - { do: bindService, flags: [], expect: { result: true } }
  - { do: finish, by: A, expect: { faults: [leak c1] } }
