// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.content.ComponentName;

/** How system_server reaches one ServiceConnection of a client. */
oneway interface IServiceConnection {
    void connected(in ComponentName name, IBinder service, boolean dead);
}
