package io.github.kinopax.service;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Query;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Planners of one builder, each lent to one query at a time. Any thread may use it, and they are served in turn. */
public final class PlannerPool implements AutoCloseable {
    /** How often a waiting query looks whether it was cancelled. */
    private static final long POLL_MS = 10;

    private final List<Planner> planners = new ArrayList<>();

    /** The planner that was used last is lent first, as its memory is still in the cache. */
    private final Deque<Planner> idle = new ConcurrentLinkedDeque<>();

    private final Semaphore turns;
    private final Semaphore places;
    private volatile boolean closed;

    /**
     * Builds the planners, which share their compiled code.
     *
     * @param size how many queries run at once
     * @param queue how many more may wait
     */
    public PlannerPool(PlannerBuilder builder, int size, int queue) {
        if (size < 1 || queue < 0) {
            throw new InvalidInputException("a pool of " + size + " planners has a queue of " + queue
                    + "; give 1 or more planners, and a queue of 0 or more");
        }
        turns = new Semaphore(size, true);
        places = new Semaphore((int) Math.min((long) size + queue, Integer.MAX_VALUE));
        try {
            while (planners.size() < size) {
                planners.add(builder.build());
            }
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
        idle.addAll(planners);
    }

    /**
     * Waits for a planner, and plans on the calling thread. The query's time limit begins after the wait.
     *
     * @throws BusyException if the queue is full, or the wait ends by cancellation, an interrupt or {@link #close}
     */
    public PlanResult plan(Query query) {
        if (!places.tryAcquire()) {
            throw new BusyException("every planner is busy and the queue is full; try again later");
        }
        try {
            awaitTurn(query);
            Planner planner = idle.pop();
            try {
                return planner.plan(query);
            } finally {
                idle.push(planner);
                turns.release();
            }
        } finally {
            places.release();
        }
    }

    private void awaitTurn(Query query) {
        try {
            while (!closed) {
                if (turns.tryAcquire(POLL_MS, TimeUnit.MILLISECONDS)) {
                    return;
                }
                if (query.cancelled().getAsBoolean()) {
                    break;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw new BusyException("the query was ended before a planner was free; try again later");
    }

    /** Waits until the backend runs at full speed. No query may run meanwhile. */
    public void warmUp() {
        planners.forEach(Planner::warmUp);
    }

    /** Cancels the queries that run or wait, and closes every planner. It may be repeated. */
    @Override
    public void close() {
        closed = true;
        planners.forEach(Planner::close);
    }
}
