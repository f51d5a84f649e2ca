package com.example.services;

import android.app.Activity;
import android.content.ComponentName;
import android.content.Context;
import android.content.Intent;
import android.content.ServiceConnection;
import android.os.IBinder;

/** Uses a service in each of the three ways. Hover over startService or bindService to follow the call. */
public class MainActivity extends Activity {
    private CounterService counter;

    private final ServiceConnection connection = new ServiceConnection() {
        @Override
        public void onServiceConnected(ComponentName name, IBinder binder) {
            counter = ((CounterService.LocalBinder) binder).getService();
            counter.increment();
        }

        @Override
        public void onServiceDisconnected(ComponentName name) {
            counter = null;
        }
    };

    @Override
    protected void onStart() {
        super.onStart();
        bindService(new Intent(this, CounterService.class), connection, Context.BIND_AUTO_CREATE);
    }

    @Override
    protected void onStop() {
        unbindService(connection);
        counter = null;
        super.onStop();
    }

    void onStartTimerClicked() {
        startService(new Intent(this, TimerService.class));
    }

    void onStopTimerClicked() {
        stopService(new Intent(this, TimerService.class));
    }

    void onUploadClicked(String path) {
        Intent upload = new Intent(this, UploadService.class);
        upload.putExtra(UploadService.EXTRA_PATH, path);
        startService(upload);
    }
}
