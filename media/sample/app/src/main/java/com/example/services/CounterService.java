package com.example.services;

import android.app.Service;
import android.content.Intent;
import android.os.Binder;
import android.os.IBinder;

/** A bound service: it lives while a client is bound. */
public class CounterService extends Service {
    /** Hands out the service itself, which works because its clients are in the same process. */
    public class LocalBinder extends Binder {
        CounterService getService() {
            return CounterService.this;
        }
    }

    private int count;

    @Override
    public void onCreate() {
        count = 0;
    }

    @Override
    public IBinder onBind(Intent intent) {
        return new LocalBinder();
    }

    int increment() {
        return ++count;
    }
}
