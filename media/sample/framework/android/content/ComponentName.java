// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.content;

/** Names one class of one app. */
public final class ComponentName {
    private final String mClassName;

    public ComponentName(Context context, Class<?> type) {
        mClassName = type.getName();
    }

    public String getClassName() {
        return mClassName;
    }
}
