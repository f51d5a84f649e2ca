// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package com.android.server.notification;

import android.app.Notification;
import com.android.server.LocalServices;
import java.util.HashMap;
import java.util.Map;

/** Keeps the notifications that are showing. */
public class NotificationManagerService {
    private final Map<Integer, Notification> mShowing = new HashMap<>();

    private final NotificationManagerInternal mInternalService = new NotificationManagerInternal() {
        @Override
        public void enqueueNotification(int id, Notification notification) {
            enqueueNotificationInternal(id, notification);
        }
    };

    public void onStart() {
        LocalServices.addService(NotificationManagerInternal.class, mInternalService);
    }

    void enqueueNotificationInternal(int id, Notification notification) {
        mShowing.put(id, notification);
    }
}
