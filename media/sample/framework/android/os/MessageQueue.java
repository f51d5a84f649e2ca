// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** Messages in the order they fall due. */
public final class MessageQueue {
    native boolean enqueueMessage(Message msg, long delayMillis);

    native void removeMessages(Handler target, int what, Object obj);

    /** Blocks until a message is due. Null after quit. */
    native Message next();

    native void quit();
}
