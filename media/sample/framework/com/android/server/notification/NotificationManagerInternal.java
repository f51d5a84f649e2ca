// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package com.android.server.notification;

import android.app.Notification;

/** What the rest of system_server may ask of the notification service. */
public interface NotificationManagerInternal {
    void enqueueNotification(int id, Notification notification);
}
