// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** An interface whose calls can travel between processes. */
public interface IInterface {
    IBinder asBinder();
}
