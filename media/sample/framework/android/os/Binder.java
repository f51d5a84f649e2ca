// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** The serving end of an IBinder. Calls from other processes arrive on a pool of binder threads. */
public class Binder implements IBinder {
    public static native int getCallingPid();

    @Override
    public void linkToDeath(DeathRecipient recipient, int flags) {
        // An object in this process cannot die before its listener does.
    }
}
