package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;

/** The counters of one query. */
public final class Progress {
    private static final long REPORT_INTERVAL_NANOS = 100_000_000;

    private final Query query;
    private final Clock clock;
    private final double setupMs;
    private long nextReportNanos = REPORT_INTERVAL_NANOS;
    private long iterations;
    private long nodes = 1;
    private long rollouts;

    public Progress(Query query, Clock clock, double setupMs) {
        this.query = query;
        this.clock = clock;
        this.setupMs = setupMs;
    }

    /** Counts a finished iteration, and tells the listener if that is due. */
    public void iterated(long treeSize, long newRollouts) {
        iterations++;
        nodes = treeSize;
        rollouts += newRollouts;
        if (clock.elapsedNanos() >= nextReportNanos) {
            nextReportNanos = clock.elapsedNanos() + REPORT_INTERVAL_NANOS;
            query.listener().progressed(stats());
        }
    }

    /** Returns whether the query's limit on iterations is reached. */
    public boolean isSpent() {
        return iterations >= query.maxIterations();
    }

    public Stats stats() {
        return new Stats(setupMs, clock.elapsedNanos() / 1e6, iterations, nodes, rollouts);
    }
}
