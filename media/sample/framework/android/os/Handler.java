// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** Hands work to the thread of one Looper. */
public class Handler {
    private final Looper mLooper;

    public Handler() {
        this(Looper.myLooper());
    }

    public Handler(Looper looper) {
        mLooper = looper;
    }

    public void handleMessage(Message msg) {}

    public void dispatchMessage(Message msg) {
        if (msg.callback != null) {
            msg.callback.run();
        } else {
            handleMessage(msg);
        }
    }

    public final Message obtainMessage() {
        return Message.obtain();
    }

    public final Message obtainMessage(int what, Object obj) {
        Message msg = Message.obtain();
        msg.what = what;
        msg.obj = obj;
        return msg;
    }

    public final boolean sendMessage(Message msg) {
        return sendMessageDelayed(msg, 0);
    }

    public final boolean sendMessageDelayed(Message msg, long delayMillis) {
        msg.target = this;
        return mLooper.mQueue.enqueueMessage(msg, delayMillis);
    }

    public final boolean post(Runnable work) {
        return postDelayed(work, 0);
    }

    public final boolean postDelayed(Runnable work, long delayMillis) {
        Message msg = Message.obtain();
        msg.callback = work;
        return sendMessageDelayed(msg, delayMillis);
    }

    public final void removeMessages(int what, Object obj) {
        mLooper.mQueue.removeMessages(this, what, obj);
    }
}
