package io.github.kinopax.core.internal.search;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Does a search's work while the trajectory optimiser has the planning thread. A planner with one thread does that work
 * afterwards, and only if its outcome is asked for, so the outcome is the same with any number of threads.
 */
public final class SecondThread {
    private final @Nullable Function<BooleanSupplier, Run> copier;
    private @Nullable Run copy;
    private @Nullable Runnable waiting;
    private @Nullable Thread thread;
    private volatile @Nullable Throwable failure;
    private volatile boolean abandoned;

    /** Takes a way to make a run that shares no scratch memory with the first and also ends on a condition; null for one thread. */
    public SecondThread(@Nullable Function<BooleanSupplier, Run> copier) {
        this.copier = copier;
    }

    /** Returns what the work may use in place of a run. It must leave the counters and the refinement alone. */
    public Run view(Run run) {
        if (copier == null) {
            return run;
        }
        copy = copy == null ? copier.apply(() -> abandoned) : copy;
        return copy;
    }

    /** Begins some work. Until {@link #await} the caller touches nothing that it does. */
    public void begin(Runnable work) {
        await();
        if (copier == null) {
            waiting = work;
            return;
        }
        Thread begun = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (RuntimeException | Error e) {
                        failure = e;
                    }
                },
                "kinopax-routes");
        begun.setDaemon(true);
        begun.start();
        thread = begun;
    }

    /** Returns once the work, if any, is done, and throws what it threw. */
    public void await() {
        Runnable work = waiting;
        waiting = null;
        if (work != null) {
            work.run();
        }
        join();
        Throwable thrown = failure;
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Stops the work, and waits until it has let go of all that it uses. Its {@link #view} is then of no more use. */
    public void abandon() {
        abandoned = true;
        waiting = null;
        join();
        copy = null;
        failure = null;
        abandoned = false;
    }

    /** An interrupt cancels the query, and so the work, and stays set. */
    private void join() {
        boolean interrupted = false;
        while (thread != null) {
            try {
                thread.join();
                thread = null;
            } catch (InterruptedException e) {
                interrupted = true;
                abandoned = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
