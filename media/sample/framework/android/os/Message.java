// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** One piece of work waiting in a thread's queue. */
public final class Message {
    public int what;
    public int arg1;
    public Object obj;
    Handler target;
    Runnable callback;

    public static Message obtain() {
        return new Message();
    }
}
