package com.example.services;

import android.app.Service;
import android.content.Intent;
import android.os.IBinder;

/** A started service: it runs until someone stops it. */
public class TimerService extends Service {
    public static final String EXTRA_LABEL = "label";

    private long startedAt;
    private String label;

    @Override
    public void onCreate() {
        startedAt = System.currentTimeMillis();
    }

    @Override
    public int onStartCommand(Intent intent, int flags, int startId) {
        // A sticky service is restarted with a null intent after its process is killed.
        if (intent != null) {
            label = intent.getStringExtra(EXTRA_LABEL);
        }
        return START_STICKY;
    }

    @Override
    public IBinder onBind(Intent intent) {
        return null;
    }

    @Override
    public void onDestroy() {
        System.out.println(label + " ran for " + (System.currentTimeMillis() - startedAt) + " ms");
    }
}
