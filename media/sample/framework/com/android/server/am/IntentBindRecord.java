// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package com.android.server.am;

import android.content.Intent;
import android.os.IBinder;
import java.util.ArrayList;
import java.util.List;

/** All bindings made with one intent. They share one call of onBind and the binder it returned. */
final class IntentBindRecord {
    final ServiceRecord service;
    final Intent intent;
    final List<ConnectionRecord> connections = new ArrayList<>();
    IBinder binder;
    /** onBind has been asked for. */
    boolean requested;
    /** onBind has answered. */
    boolean received;
    /** The service is owed an onUnbind. */
    boolean hasBound;
    /** The last onUnbind returned true. */
    boolean doRebind;

    IntentBindRecord(ServiceRecord service, Intent intent) {
        this.service = service;
        this.intent = intent;
    }

    void forgetInstance() {
        binder = null;
        requested = received = hasBound = doRebind = false;
    }
}
