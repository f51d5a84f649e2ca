// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.content.ComponentName;
import android.content.Context;
import android.content.ContextWrapper;
import android.content.Intent;
import android.os.IBinder;
import android.os.RemoteException;

/** A component with no screen. The system calls every on… method on the main thread of its process. */
public abstract class Service extends ContextWrapper {
    public static final int START_STICKY_COMPATIBILITY = 0;
    public static final int START_STICKY = 1;
    public static final int START_NOT_STICKY = 2;
    public static final int START_REDELIVER_INTENT = 3;

    public static final int START_FLAG_REDELIVERY = 1;
    public static final int START_FLAG_RETRY = 2;

    private IActivityManager mActivityManager;
    private IBinder mToken;

    final void attach(Context base, IBinder token, IActivityManager activityManager) {
        attachBaseContext(base);
        mToken = token;
        mActivityManager = activityManager;
    }

    public void onCreate() {}

    public void onStart(Intent intent, int startId) {}

    public int onStartCommand(Intent intent, int flags, int startId) {
        onStart(intent, startId);
        return START_STICKY;
    }

    public abstract IBinder onBind(Intent intent);

    /** Return true to get onRebind when a client comes back. */
    public boolean onUnbind(Intent intent) {
        return false;
    }

    public void onRebind(Intent intent) {}

    public void onDestroy() {}

    public final void stopSelf() {
        stopSelf(-1);
    }

    /** Does nothing when a start newer than startId has been made. */
    public final void stopSelf(int startId) {
        try {
            mActivityManager.stopServiceToken(name(), mToken, startId);
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    public final boolean stopSelfResult(int startId) {
        try {
            return mActivityManager.stopServiceToken(name(), mToken, startId);
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    public final void startForeground(int id, Notification notification) {
        try {
            mActivityManager.setServiceForeground(mToken, id, notification);
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    public final void stopForeground(boolean removeNotification) {
        try {
            mActivityManager.setServiceForeground(mToken, 0, null);
        } catch (RemoteException e) {
            throw e.rethrowFromSystemServer();
        }
    }

    private ComponentName name() {
        return new ComponentName(this, getClass());
    }
}
