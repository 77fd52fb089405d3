package io.github.kinopax.cli.internal;

/** Words for a heap that is too small. */
final class Heap {
    private Heap() {}

    static String remedy() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "Java's heap is limited to " + megabytes + " MB; raise it, as with KINOPAX_OPTS=-Xmx"
                + (megabytes / 1024 * 2 + 2) + "g";
    }
}
