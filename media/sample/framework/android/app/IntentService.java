// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.content.Intent;
import android.os.Handler;
import android.os.HandlerThread;
import android.os.IBinder;
import android.os.Looper;
import android.os.Message;

/** A service that works through its intents in order on one worker thread, and stops after the last. */
public abstract class IntentService extends Service {
    private final String mName;
    private Looper mServiceLooper;
    private ServiceHandler mServiceHandler;
    private boolean mRedelivery;

    public IntentService(String name) {
        mName = name;
    }

    public void setIntentRedelivery(boolean enabled) {
        mRedelivery = enabled;
    }

    @Override
    public void onCreate() {
        HandlerThread worker = new HandlerThread(mName);
        worker.start();
        mServiceLooper = worker.getLooper();
        mServiceHandler = new ServiceHandler(mServiceLooper);
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        onStart(intent, startId);
        if (mRedelivery) return START_REDELIVER_INTENT;
        return START_NOT_STICKY;
    }

    @Override
    public void onStart(Intent intent, int startId) {
        Message job = mServiceHandler.obtainMessage();
        job.obj = intent;
        job.arg1 = startId;
        mServiceHandler.sendMessage(job);
    }

    @Override
    public IBinder onBind(Intent intent) {
        return null;
    }

    @Override
    public void onDestroy() {
        mServiceLooper.quit();
    }

    /** Runs on the worker thread, so it may block. */
    protected abstract void onHandleIntent(Intent intent);

    private final class ServiceHandler extends Handler {
        ServiceHandler(Looper worker) {
            super(worker);
        }

        @Override
        public void handleMessage(Message job) {
            onHandleIntent((Intent) job.obj);
            // The id is stale while later jobs wait, so only the last job stops the service.
            stopSelf(job.arg1);
        }
    }
}
