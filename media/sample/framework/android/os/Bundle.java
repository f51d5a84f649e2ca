// STAND-IN written for ServiceFlow: Android's names around simplified code. This is not AOSP.
package android.os;

/** Saved state. The sample keeps none. */
public final class Bundle {}
