// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package com.android.server;

import java.util.HashMap;
import java.util.Map;

/** How the parts of system_server find each other. These are plain calls, with no Binder. */
public final class LocalServices {
    private static final Map<Class<?>, Object> sByType = new HashMap<>();

    public static <T> void addService(Class<T> type, T service) {
        sByType.put(type, service);
    }

    public static <T> T getService(Class<T> type) {
        return type.cast(sByType.get(type));
    }
}
