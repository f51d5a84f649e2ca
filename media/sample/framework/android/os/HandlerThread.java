// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

import java.util.concurrent.CompletableFuture;

/** A worker thread with a Looper of its own. */
public class HandlerThread extends Thread {
    private final CompletableFuture<Looper> mReady = new CompletableFuture<>();

    public HandlerThread(String name) {
        super(name);
    }

    @Override
    public void run() {
        Looper.prepare();
        mReady.complete(Looper.myLooper());
        Looper.loop();
    }

    public Looper getLooper() {
        return mReady.join();
    }
}
