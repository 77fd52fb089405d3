package io.github.kinopax.cli.internal.serve;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * The threads that read requests and write answers. One that a client holds up for too long is interrupted, which closes
 * its connection. The JDK's own limit on an answer would count the planning too.
 */
final class Workers implements Executor, AutoCloseable {
    private static final int CHECKS_PER_LIMIT = 10;
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> daemon(task, "kinopax-http"));
    private final ScheduledExecutorService watch =
            Executors.newSingleThreadScheduledExecutor(task -> daemon(task, "kinopax-http-watch"));
    private final Map<Thread, Long> deadlines = new ConcurrentHashMap<>();
    private final long limitNanos;

    @SuppressWarnings("FutureReturnValueIgnored") // The watch ends with close.
    Workers(Duration limit) {
        limitNanos = limit.toNanos();
        long period = limitNanos / CHECKS_PER_LIMIT;
        watch.scheduleWithFixedDelay(this::interruptLate, period, period, TimeUnit.NANOSECONDS);
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void execute(Runnable exchange) {
        threads.execute(() -> {
            renew();
            try {
                exchange.run();
            } finally {
                deadlines.remove(Thread.currentThread());
            }
        });
    }

    /** Starts the calling worker's limit anew. */
    void renew() {
        deadlines.put(Thread.currentThread(), System.nanoTime() + limitNanos);
    }

    /** Runs work that waits for no client, and so has no limit. */
    <T> Future<T> unwatched(Supplier<T> work) {
        return threads.submit(work::get);
    }

    /** The entry is locked meanwhile, so that the interrupt cannot reach the thread's next exchange. */
    private void interruptLate() {
        for (Thread worker : deadlines.keySet()) {
            deadlines.computeIfPresent(worker, (thread, deadline) -> {
                if (System.nanoTime() - deadline > 0) {
                    thread.interrupt();
                }
                return deadline;
            });
        }
    }

    @Override
    public void close() {
        watch.shutdownNow();
        threads.shutdownNow();
    }
}
