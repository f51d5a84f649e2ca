version: 1
title: Why is a client refused though the service is exported?
answer: The service has android:permission, and the client's app does not hold it. The service's own app never needs it.
zh:
  title: 服务已经导出，为什么客户端还是被拒绝？
  answer: 服务声明了 android:permission，而客户端所在的应用没有这个权限。服务自己的应用则不需要它。
topic: mistakes
clients:
  B:
    app: other
  C:
    app: other
    permissions: [com.example.USE_SERVICE]
service:
  exported: true
  permission: com.example.USE_SERVICE
steps:
  - do: bindService
    by: B
    expect: { result: throws SecurityException }
  - do: bindService
    by: C
    connection: c2
    expect: { result: 'true', service: [onCreate, onBind(a)], connections: { c2: [onServiceConnected] } }
