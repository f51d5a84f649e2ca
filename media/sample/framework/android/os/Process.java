// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** Creates processes. */
public class Process {
    /** Asks the zygote to fork. The child runs the main method of the named class. Returns its pid. */
    public static int start(String processClass, String niceName) {
        return askZygote(processClass, niceName);
    }

    private static native int askZygote(String processClass, String niceName);
}
