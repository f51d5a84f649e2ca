// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.content;

import android.os.IBinder;

/** How a client hears about the service it bound to. Every method runs on the client's main thread. */
public interface ServiceConnection {
    void onServiceConnected(ComponentName name, IBinder service);

    void onServiceDisconnected(ComponentName name);

    default void onBindingDied(ComponentName name) {}

    default void onNullBinding(ComponentName name) {}
}
