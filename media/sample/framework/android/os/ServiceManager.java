// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** The phone book in which system services are listed by name. */
public final class ServiceManager {
    public static native IBinder getService(String name);
}
