version: 1
title: What does ServiceConnectionLeaked mean?
answer: An activity was destroyed with a connection still bound. The system drops the binding and the app logs the leak.
zh:
  title: ServiceConnectionLeaked 是什么意思？
  answer: Activity 销毁时还有连接没有解绑。系统会丢弃该绑定，应用则打印这条泄漏日志。
topic: mistakes
steps:
  - do: bindService
    expect: { result: 'true', service: [onCreate, onBind(a)], connections: { c1: [onServiceConnected] } }
  - do: finish
    expect: { faults: [leak c1], service: [onUnbind(a), onDestroy] }
