// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.app.IApplicationThread;
import android.app.IServiceConnection;
import android.app.Notification;
import android.content.ComponentName;
import android.content.Intent;

/** What an app may ask of system_server. */
interface IActivityManager {
    ComponentName startService(IApplicationThread caller, in Intent service, boolean requireForeground);
    int stopService(IApplicationThread caller, in Intent service);
    boolean stopServiceToken(in ComponentName name, IBinder token, int startId);
    int bindService(IApplicationThread caller, in Intent service, IServiceConnection connection, int flags);
    boolean unbindService(IServiceConnection connection);
    void publishService(IBinder token, in Intent intent, IBinder service);
    void unbindFinished(IBinder token, in Intent intent, boolean doRebind);
    void setServiceForeground(IBinder token, int id, in Notification notification);
    oneway void serviceDoneExecuting(IBinder token, int type, int startId, int result);
    void attachApplication(IApplicationThread thread);
}
