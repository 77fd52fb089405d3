package io.github.kinopax.device.internal;

/** The words that cross to the host in each iteration, in order. */
enum Counter {
    NODES,
    FRONTIER,
    /** The nodes in the goal among those that have just joined. */
    GOALS,
    /** The regions with a visited sub-region. */
    OCCUPIED,
    /** The bits of ΣScore. */
    SCORE_SUM;

    static final int COUNT = values().length;
}
