// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.app;

/** What the user sees while a service runs in the foreground. */
public class Notification {}
