package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import java.util.function.BooleanSupplier;

/** The counters of one query. */
public final class Progress {
    private static final long REPORT_INTERVAL_NANOS = 100_000_000;

    /** A trial of ordinary patience takes no more rollouts than this, nor more than this share of what is left. */
    private static final double TRIAL_ROLLOUTS = 2_000_000;

    private static final double TRIAL_SHARE = 0.25;

    /** A trial also ends once its rollouts exceed this allowance, plus so many for each node of its tree. */
    private static final double STALL_ROLLOUTS = 4_000;

    private static final double STALL_ROLLOUTS_PER_NODE = 50;

    private final Query query;
    private final Clock clock;
    private final double setupMs;
    private long nextReportNanos = REPORT_INTERVAL_NANOS;
    private long nextReview = Long.MAX_VALUE;
    private long reviewInterval;
    private Runnable review = () -> {};
    private long iterations;
    private long nodes = 1;
    private long rollouts;
    private long iterationsBeforeSearch;
    private BooleanSupplier trialHasFailed = () -> false;
    private BooleanSupplier legHasEnded = () -> false;

    public Progress(Query query, Clock clock, double setupMs) {
        this.query = query;
        this.clock = clock;
        this.setupMs = setupMs;
    }

    /** Counts a finished iteration. */
    public void iterated(long treeSize, long newRollouts) {
        iterations++;
        nodes = treeSize;
        count(newRollouts);
    }

    /** Counts rollouts, which may be made beside the search's own iterations, and tells the listener if that is due. */
    public void count(long newRollouts) {
        rollouts += newRollouts;
        if (clock.elapsedNanos() >= nextReportNanos) {
            nextReportNanos = clock.elapsedNanos() + REPORT_INTERVAL_NANOS;
            query.listener().progressed(stats());
        }
        if (rollouts >= nextReview) {
            nextReview = rollouts + reviewInterval;
            reviewInterval *= 2;
            review.run();
        }
    }

    /** Says what to run between two iterations, after some rollouts and then ever more seldom. It may throw. */
    public void reviewWith(Runnable action, long after) {
        review = action;
        reviewInterval = after;
        nextReview = rollouts + after;
    }

    /** Returns whether the query's limit on iterations is reached, or the search has failed its trial or finished its leg. */
    public boolean isSpent() {
        return iterations >= query.maxIterations() || trialHasFailed.getAsBoolean() || legHasEnded.getAsBoolean();
    }

    /** Returns the rollouts so far. */
    public long rollouts() {
        return rollouts;
    }

    /** Marks the beginning of a search. A query may make several. */
    public void beginSearch() {
        iterationsBeforeSearch = iterations;
        nodes = 1;
    }

    /** Returns whether the latest search has finished an iteration. */
    public boolean hasSearched() {
        return iterations > iterationsBeforeSearch;
    }

    /**
     * Limits a search whose root may be a dead end, until it has a plan.
     *
     * @param patience a factor on the limits
     */
    public void beginTrial(double patience, BooleanSupplier hasPlan) {
        double share = Math.min(1, TRIAL_SHARE * patience);
        double lastIteration = iterations + share * (query.maxIterations() - iterations);
        double lastNanos = clock.elapsedNanos() + share * clock.remainingNanos();
        long before = rollouts;
        trialHasFailed = () -> {
            double stall = STALL_ROLLOUTS + STALL_ROLLOUTS_PER_NODE * nodes;
            boolean exhausted = rollouts - before >= patience * Math.min(TRIAL_ROLLOUTS, stall);
            return !hasPlan.getAsBoolean()
                    && (exhausted || iterations >= lastIteration || clock.elapsedNanos() >= lastNanos);
        };
    }

    /** Says when the searches from here on end early, as one for a leg of a plan does. */
    public void endLegWhen(BooleanSupplier condition) {
        legHasEnded = condition;
    }

    public void endTrial() {
        trialHasFailed = () -> false;
    }

    public Stats stats() {
        return new Stats(setupMs, clock.elapsedNanos() / 1e6, iterations, nodes, rollouts);
    }
}
