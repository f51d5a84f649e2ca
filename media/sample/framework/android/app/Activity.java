// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

import android.content.ContextWrapper;
import android.os.Bundle;

/** One screen of an app. */
public class Activity extends ContextWrapper {
    protected void onCreate(Bundle savedState) {}

    protected void onStart() {}

    protected void onStop() {}

    protected void onDestroy() {}
}
