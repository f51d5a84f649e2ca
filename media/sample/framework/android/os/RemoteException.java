// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** The process at the other end of a Binder call is gone. */
public class RemoteException extends Exception {
    public RuntimeException rethrowFromSystemServer() {
        return new RuntimeException(this);
    }
}
