// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.os.ServiceManager;

/** The app's way to ActivityManagerService. */
public class ActivityManager {
    public static IActivityManager getService() {
        return IActivityManager.Stub.asInterface(ServiceManager.getService("activity"));
    }
}
