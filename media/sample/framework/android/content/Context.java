// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.content;

/** What a component may ask of the system. */
public abstract class Context {
    public static final int BIND_AUTO_CREATE = 1;

    public abstract ComponentName startService(Intent service);

    public abstract ComponentName startForegroundService(Intent service);

    public abstract boolean stopService(Intent service);

    public abstract boolean bindService(Intent service, ServiceConnection conn, int flags);

    public abstract void unbindService(ServiceConnection conn);
}
