// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package com.android.server.am;

import android.app.IServiceConnection;
import android.content.Context;

/** One bindService call that has not been undone. */
final class ConnectionRecord {
    final IntentBindRecord binding;
    final IServiceConnection conn;
    final int flags;

    ConnectionRecord(IntentBindRecord binding, IServiceConnection conn, int flags) {
        this.binding = binding;
        this.conn = conn;
        this.flags = flags;
    }

    boolean keepsServiceAlive() {
        return (flags & Context.BIND_AUTO_CREATE) != 0;
    }
}
