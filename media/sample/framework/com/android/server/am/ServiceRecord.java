// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package com.android.server.am;

import android.app.Notification;
import android.content.ComponentName;
import android.content.Intent;
import android.os.Binder;
import com.android.server.LocalServices;
import com.android.server.notification.NotificationManagerInternal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What system_server knows of a service. It outlives the service's process, and is the token the app quotes. */
final class ServiceRecord extends Binder {
    /** One startService call. */
    static final class StartItem {
        final int id;
        final Intent intent;
        int flags;

        StartItem(int id, Intent intent) {
            this.id = id;
            this.intent = intent;
        }
    }

    final ActivityManagerService ams;
    final ComponentName name;
    final Runnable restarter;
    final List<StartItem> pendingStarts = new ArrayList<>();
    final List<StartItem> deliveredStarts = new ArrayList<>();
    final Map<String, IntentBindRecord> bindings = new HashMap<>();
    ProcessRecord app;
    int lastStartId;
    boolean startRequested;
    boolean stopIfKilled;
    boolean fgRequired;
    boolean isForeground;
    long restartDelay;

    ServiceRecord(ActivityManagerService ams, ComponentName name, Runnable restarter) {
        this.ams = ams;
        this.name = name;
        this.restarter = restarter;
    }

    /** Extras do not make an intent a different one. */
    IntentBindRecord bindingFor(Intent intent) {
        return bindings.computeIfAbsent(intent.getAction(), action -> new IntentBindRecord(this, intent));
    }

    boolean hasAutoCreateConnections() {
        for (IntentBindRecord binding : bindings.values()) {
            for (ConnectionRecord c : binding.connections) {
                if (c.keepsServiceAlive()) return true;
            }
        }
        return false;
    }

    void postNotification(int id, Notification notification) {
        // Posted, so that the notification service is not called with our lock held.
        ams.mHandler.post(new Runnable() {
            @Override
            public void run() {
                NotificationManagerInternal notifications = LocalServices.getService(NotificationManagerInternal.class);
                notifications.enqueueNotification(id, notification);
            }
        });
    }
}
