package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Query;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;

/** The time that one query has, and its cancellation. Any thread may ask it. */
public final class Clock {
    /** Longer limits count as this one, which keeps them clear of overflow. */
    private static final Duration FOREVER = Duration.ofDays(36_500);

    private final long began = System.nanoTime();
    private final Thread owner = Thread.currentThread();
    private final long limitNanos;
    private final BooleanSupplier cancellation;
    private volatile boolean over;
    private volatile boolean cancelled;

    /** Unwinds work that has no use once the query is over. */
    public static final class Over extends RuntimeException {
        private static final long serialVersionUID = 1;

        Over() {
            super(null, null, false, false);
        }
    }

    /** Starts the clock of a query that runs on this thread. */
    public Clock(Query query) {
        Duration limit = query.timeLimit().compareTo(FOREVER) < 0 ? query.timeLimit() : FOREVER;
        if (query.deadline().isPresent()) {
            Instant now = Instant.now();
            Instant deadline = query.deadline().get();
            if (deadline.isBefore(now.plus(limit))) {
                limit = deadline.isBefore(now) ? Duration.ZERO : Duration.between(now, deadline);
            }
        }
        limitNanos = limit.toNanos();
        cancellation = query.cancelled();
    }

    private Clock(Clock whole, BooleanSupplier stop) {
        limitNanos = FOREVER.toNanos();
        cancellation = () -> stop.getAsBoolean() || whole.isOver();
    }

    /** Returns a clock for a part of the work, which is over when this one is or a condition holds. */
    public Clock until(BooleanSupplier stop) {
        return new Clock(this, stop);
    }

    /** Returns whether the time is up or the query is cancelled. Once true, it stays true. */
    public boolean isOver() {
        if (!over) {
            if (owner.isInterrupted() || cancellation.getAsBoolean()) {
                cancelled = true;
                over = true;
            } else if (elapsedNanos() >= limitNanos) {
                over = true;
            }
        }
        return over;
    }

    /** Throws {@link Over} if the query is over. Long work calls it at least every millisecond. */
    public void checkpoint() {
        if (isOver()) {
            throw new Over();
        }
    }

    public boolean wasCancelled() {
        return cancelled;
    }

    public long remainingNanos() {
        return Math.max(0, limitNanos - elapsedNanos());
    }

    public long elapsedNanos() {
        return System.nanoTime() - began;
    }
}
