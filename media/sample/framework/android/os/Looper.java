// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** Turns a thread into a loop that handles one message at a time. */
public final class Looper {
    private static final ThreadLocal<Looper> sCurrent = new ThreadLocal<>();
    private static Looper sMainLooper;

    final MessageQueue mQueue = new MessageQueue();

    public static void prepare() {
        sCurrent.set(new Looper());
    }

    public static void prepareMainLooper() {
        prepare();
        sMainLooper = myLooper();
    }

    public static Looper myLooper() {
        return sCurrent.get();
    }

    public static Looper getMainLooper() {
        return sMainLooper;
    }

    public static void loop() {
        MessageQueue queue = myLooper().mQueue;
        for (Message msg = queue.next(); msg != null; msg = queue.next()) {
            msg.target.dispatchMessage(msg);
        }
    }

    public void quit() {
        mQueue.quit();
    }
}
