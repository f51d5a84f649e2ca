// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.content;

/** The base of activities and services. It does no work itself: every call goes on to mBase. */
public class ContextWrapper extends Context {
    Context mBase;

    protected void attachBaseContext(Context base) {
        mBase = base;
    }

    @Override
    public ComponentName startService(Intent service) {
        return mBase.startService(service);
    }

    @Override
    public ComponentName startForegroundService(Intent service) {
        return mBase.startForegroundService(service);
    }

    @Override
    public boolean stopService(Intent service) {
        return mBase.stopService(service);
    }

    @Override
    public boolean bindService(Intent service, ServiceConnection conn, int flags) {
        return mBase.bindService(service, conn, flags);
    }

    @Override
    public void unbindService(ServiceConnection conn) {
        mBase.unbindService(conn);
    }
}
