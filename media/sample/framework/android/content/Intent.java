// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.content;

import java.util.HashMap;
import java.util.Map;

/** A request addressed to a component. */
public class Intent {
    private final ComponentName mComponent;
    private final Map<String, String> mExtras = new HashMap<>();
    private String mAction;

    public Intent(Context context, Class<?> type) {
        mComponent = new ComponentName(context, type);
    }

    public ComponentName getComponent() {
        return mComponent;
    }

    public String getAction() {
        return mAction;
    }

    public Intent setAction(String action) {
        mAction = action;
        return this;
    }

    public String getStringExtra(String name) {
        return mExtras.get(name);
    }

    public Intent putExtra(String name, String value) {
        mExtras.put(name, value);
        return this;
    }
}
