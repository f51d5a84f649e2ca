// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package com.android.server.am;

import android.app.IApplicationThread;

/** What system_server knows of an app's process. */
final class ProcessRecord {
    final String processName;
    int pid;
    /** The way into the process. Null until it has attached, and again once it has died. */
    IApplicationThread thread;

    ProcessRecord(String processName) {
        this.processName = processName;
    }
}
