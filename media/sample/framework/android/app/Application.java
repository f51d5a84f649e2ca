// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.content.ContextWrapper;

/** One for each process, created before any of the app's components. */
public class Application extends ContextWrapper {
    public void onCreate() {}
}
