package io.github.kinopax.service;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Planners of one builder, each lent to one query at a time. Any thread may use it, and they are served in turn. */
public final class PlannerPool implements AutoCloseable {
    /** How often a waiting query looks whether it was cancelled. */
    private static final long POLL_MS = 10;

    private final List<Planner> planners = new ArrayList<>();

    /** The planner that was used last is lent first, as its memory is still in the cache. */
    private final Deque<Planner> idle = new ArrayDeque<>();

    private final Deque<Thread> waiting = new ArrayDeque<>();
    private final int queue;
    private final Duration longestWait;
    private boolean closed;

    /** Builds a pool whose queries wait for as long as it takes. */
    public PlannerPool(PlannerBuilder builder, int size, int queue) {
        this(builder, size, queue, Duration.ofNanos(Long.MAX_VALUE));
    }

    /**
     * Builds the planners, which share their compiled code.
     *
     * @param size how many queries run at once
     * @param queue how many more may wait
     * @param longestWait how long one of those may wait
     */
    public PlannerPool(PlannerBuilder builder, int size, int queue, Duration longestWait) {
        if (size < 1) {
            throw new InvalidInputException("the number of concurrent queries is " + size + "; give 1 or more");
        }
        if (queue < 0) {
            throw new InvalidInputException("the queue's length is " + queue + "; give 0 or more");
        }
        this.queue = queue;
        this.longestWait = longestWait;
        try {
            while (planners.size() < size) {
                planners.add(builder.build());
            }
        } catch (RuntimeException | Error e) {
            planners.forEach(Planner::close);
            throw e;
        }
        idle.addAll(planners);
    }

    /**
     * Waits for a planner, and plans on the calling thread. The query's time limit begins after the wait.
     *
     * @throws BusyException if the queue is full, or the wait is too long or ends by cancellation, an interrupt or {@link #close}
     */
    public PlanResult plan(Query query) {
        Planner planner = borrow(query.cancelled());
        try {
            return planner.plan(query);
        } finally {
            giveBack(planner);
        }
    }

    private synchronized Planner borrow(BooleanSupplier cancelled) {
        if (waiting.size() - idle.size() >= queue) {
            throw new BusyException("every planner is busy and the queue is full; try again later");
        }
        Thread caller = Thread.currentThread();
        waiting.add(caller);
        long began = System.nanoTime();
        try {
            while (!closed) {
                if (!idle.isEmpty() && caller.equals(waiting.peek())) {
                    return idle.pop();
                }
                if (cancelled.getAsBoolean()
                        || Duration.ofNanos(System.nanoTime() - began).compareTo(longestWait) > 0) {
                    break;
                }
                wait(POLL_MS);
            }
        } catch (InterruptedException e) {
            caller.interrupt();
        } finally {
            waiting.remove(caller);
            notifyAll();
        }
        throw new BusyException("no planner came free in time; try again later");
    }

    private synchronized void giveBack(Planner planner) {
        idle.push(planner);
        notifyAll();
    }

    /** Waits until the backend runs at full speed. No query may run meanwhile. */
    public void warmUp() {
        planners.forEach(Planner::warmUp);
    }

    /** Cancels the queries that run or wait, and closes every planner. It may be repeated. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        planners.forEach(Planner::close);
    }
}
