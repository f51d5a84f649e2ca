// Logs written for these tests, in the shapes that devices print.
import { explainCrash } from '../../server/src/device/crash/explain';
import { reportOn } from '../../server/src/device/report';

export const explain = (text, options = {}) => explainCrash({ text }, { language: 'en', ...options });
export const report = (text, options = {}) => reportOn({ text }, { language: 'en', ...options });

/** Lines of `logcat -v threadtime`, some seconds after 09:26. */
export const said = (seconds, pid, tag, ...messages) =>
  messages
    .map((message) => `03-14 09:26:${seconds.toFixed(3).padStart(6, '0')}  ${pid}  ${pid} W ${tag}: ${message}`)
    .join('\n');
export const system = (seconds, ...messages) => said(seconds, 1000, 'ActivityManager', ...messages);
export const event = (seconds, tag, fields) => said(seconds, 1000, tag, `[${fields}]`);
export const crash = (seconds, pid, process, ...messages) =>
  said(seconds, pid, 'AndroidRuntime', 'FATAL EXCEPTION: main', `Process: ${process}, PID: ${pid}`, ...messages);
export const log = (...parts) => parts.join('\n');

export const NULL_INTENT = [
  "java.lang.RuntimeException: Unable to start service com.example.Sync@4f2 with null: java.lang.NullPointerException: Attempt to invoke virtual method 'java.lang.String android.content.Intent.getAction()' on a null object reference",
  '\tat android.app.ActivityThread.handleServiceArgs(ActivityThread.java:4657)',
  'Caused by: java.lang.NullPointerException',
  '\tat com.example.Sync.onStartCommand(Sync.kt:31)',
];

export const refusal = (app) =>
  `Background start not allowed: service Intent { cmp=${app}/.Push } to ${app}/.Push from pid=77 uid=10077 pkg=${app}`;

/** A sticky service is killed, restarts and crashes, while another app is refused. */
export const STICKY_CRASH = log(
  system(1, 'Start proc 4100:com.example/u0a1 for service {com.example/com.example.Sync}'),
  system(2, refusal('org.other')),
  system(10, 'Killing 4100:com.example/u0a1 (adj 900): remove task'),
  system(10.1, 'Scheduling restart of crashed service com.example/.Sync in 1000ms'),
  system(11.1, 'Start proc 4242:com.example/u0a1 for service {com.example/com.example.Sync}'),
  crash(11.5, 4242, 'com.example', ...NULL_INTENT),
  system(11.6, 'Process com.example (pid 4242) has died: svc SVC'),
  system(11.6, 'Scheduling restart of crashed service com.example/.Sync in 4000ms'),
);

export const DUMP = `ACTIVITY MANAGER SERVICES (dumpsys activity services)
  User 0 active services:
  * ServiceRecord{a1 u0 com.example/.Player c:com.example}
    intent={act=play cmp=com.example/.Player}
    processName=com.example
    app=ProcessRecord{b1 4242:com.example/u0a1}
    isForeground=true foregroundId=1 types=0x00000002 foregroundNoti=Notification(channel=startRequested=true)
    Bindings:
    * IntentBindRecord{c1 CREATE}:
      intent={act=play cmp=com.example/.Player}
      requested=true received=true hasBound=true doRebind=false
      * Client AppBindRecord{d1 ProcessRecord{b2 900:org.car/u0a2}}
        Per-process Connections:
          ConnectionRecord{e1 u0 CR FGS com.example/.Player:@f1 flags=0x1}
      * Client AppBindRecord{d2 ProcessRecord{b3 901:org.watch/u0a3}}
        Per-process Connections:
          ConnectionRecord{e2 u0 com.example/.Player:@f2 flags=0x0}
    All Connections:
      ConnectionRecord{e1 u0 CR FGS com.example/.Player:@f1 flags=0x1}
      ConnectionRecord{e2 u0 com.example/.Player:@f2 flags=0x0}

  * ServiceRecord{a2 u0 com.example/.Sync}
    processName=com.example
    app=null
    startRequested=true delayedStop=false stopIfKilled=false callStart=true lastStartId=3
    restartCount=1 restartDelay=+4s0ms nextRestartTime=+2s5ms crashCount=1

  Restarting services:
  * Restarting ServiceRecord{a2 u0 com.example/.Sync}
    isForeground=true`;
