package io.github.kinopax.core.internal;

import org.jspecify.annotations.Nullable;

/** A little heap that is given up when the rest has run out, since freeing a tree and saying so take some too. */
final class HeapReserve {
    /** With this much, a collector that divides the heap into regions gets a whole one back. */
    private static final int BYTES = 900 << 10;

    private static volatile byte @Nullable [] held;

    private HeapReserve() {}

    static void hold() {
        if (held == null) {
            held = new byte[BYTES];
        }
    }

    static void release() {
        held = null;
    }
}
