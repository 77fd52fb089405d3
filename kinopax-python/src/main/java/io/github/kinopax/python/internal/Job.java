package io.github.kinopax.python.internal;

import io.github.kinopax.service.PlannerPool;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Work on a thread of Java's. Python sees Ctrl-C only between its calls, so it waits for the work in short spells. */
public final class Job {
    private static final long SPELL_MS = 20;
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "kinopax-python");
        thread.setDaemon(true);
        return thread;
    });

    private final FutureTask<Object> future;
    private final CountDownLatch ended = new CountDownLatch(1);

    Job(Callable<Object> work) {
        future = new FutureTask<>(work);
        THREADS.execute(() -> {
            future.run();
            ended.countDown();
        });
    }

    /** Waits one spell. Returns the work's result or null if it goes on, or throws what it threw. */
    public @Nullable Object poll() throws Throwable {
        try {
            return future.get(SPELL_MS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
            return null;
        } catch (ExecutionException failure) {
            throw failure.getCause() == null ? failure : failure.getCause();
        }
    }

    /** Interrupts the work, which ends a query or its wait for a planner, and waits until it has ended. */
    public void cancel() throws InterruptedException {
        future.cancel(true);
        ended.await();
    }

    /** Starts to warm up a pool's planners. */
    public static Job warmingUp(PlannerPool pool) {
        return new Job(Executors.callable(pool::warmUp, pool));
    }
}
