// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** A reference to an object that may live in another process. */
public interface IBinder {
    /** Told when the process that owns the object is gone. */
    interface DeathRecipient {
        void binderDied();
    }

    void linkToDeath(DeathRecipient recipient, int flags) throws RemoteException;
}
