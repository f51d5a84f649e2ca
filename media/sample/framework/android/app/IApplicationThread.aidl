// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.content.ComponentName;
import android.content.Intent;

/** What system_server may tell an app. It is oneway, so a slow app never holds the system up. */
oneway interface IApplicationThread {
    void bindApplication(String processName);
    void scheduleCreateService(IBinder token, in ComponentName name);
    void scheduleServiceArgs(IBinder token, in Intent intent, int flags, int startId);
    void scheduleBindService(IBinder token, in Intent intent, boolean rebind);
    void scheduleUnbindService(IBinder token, in Intent intent);
    void scheduleStopService(IBinder token);
    void scheduleCrash(String reason);
}
