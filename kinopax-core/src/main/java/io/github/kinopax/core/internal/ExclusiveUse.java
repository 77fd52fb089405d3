package io.github.kinopax.core.internal;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lets one caller at a time use a planner, and releases the planner's resources only once nobody does. */
public final class ExclusiveUse {
    /** A query that was told to stop does so in milliseconds, unless a callback of the user's holds it up. */
    private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final Runnable release;
    private volatile boolean closed;

    /** While there is a turn: whether its caller has given it up, so that it is about to end. */
    private @Nullable BooleanSupplier abandoned;

    private @Nullable Thread thread;

    /** Takes what to run, once, when the planner is closed and idle. */
    public ExclusiveUse(Runnable release) {
        this.release = release;
    }

    /**
     * Begins a turn, which {@link #end} must follow. It waits only for a turn that was abandoned.
     *
     * @throws IllegalStateException if the planner is closed or busy
     */
    public synchronized void begin(BooleanSupplier isAbandoned) {
        BooleanSupplier present = abandoned;
        if (present != null && present.getAsBoolean()) {
            awaitEnd();
        }
        if (closed) {
            throw new IllegalStateException("this planner is closed; build a new one");
        }
        if (abandoned != null) {
            throw new IllegalStateException("this planner is busy with a query"
                    + (thread == null ? "" : " on the thread '" + thread.getName() + "'")
                    + "; wait for it, cancel it, or build a planner for each thread");
        }
        abandoned = isAbandoned;
    }

    /** Says that the turn runs on this thread. */
    public synchronized void runHere() {
        thread = Thread.currentThread();
    }

    public synchronized void end() {
        abandoned = null;
        thread = null;
        notifyAll();
        if (closed) {
            release.run();
        }
    }

    public boolean isClosed() {
        return closed;
    }

    /** Refuses further turns. A turn under way releases the resources as it ends, and this waits for that. */
    public synchronized void close() {
        boolean releases = !closed && abandoned == null;
        closed = true;
        if (releases) {
            release.run();
        }
        awaitEnd();
    }

    /** Waits for the present turn, unless that is the caller's own. An interrupt stays set. */
    private void awaitEnd() {
        BooleanSupplier awaited = abandoned;
        long deadline = System.nanoTime() + STOP_NANOS;
        boolean interrupted = false;
        while (awaited != null
                && awaited.equals(abandoned)
                && !Thread.currentThread().equals(thread)
                && deadline - System.nanoTime() > 0) {
            try {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
