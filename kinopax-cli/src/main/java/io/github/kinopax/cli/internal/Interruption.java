package io.github.kinopax.cli.internal;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** Turns Ctrl-C, or a request to terminate, into a cancellation after which the command still writes its files. */
final class Interruption {
    private static final Duration GRACE = Duration.ofSeconds(30);

    private final Thread hook = new Thread(this::holdShutdown, "kinopax-interruption");
    private final CountDownLatch request = new CountDownLatch(1);
    private volatile long graceNanos;

    static Interruption onSignal() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(interruption.hook);
        return interruption;
    }

    /** From now on a signal waits for the command. Until then it ends the process at once. */
    void defer() {
        defer(Duration.ZERO);
    }

    /** Does as {@link #defer()}, for a command whose work goes on for up to this long after a signal. */
    void defer(Duration work) {
        graceNanos = GRACE.plus(work).toNanos();
    }

    void request() {
        request.countDown();
    }

    boolean isRequested() {
        return request.getCount() == 0;
    }

    /** Waits for a signal, or for an interrupt of this thread. */
    void await() {
        try {
            request.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void holdShutdown() {
        request();
        long began = System.nanoTime();
        while (System.nanoTime() - began < graceNanos) {
            LockSupport.parkNanos(graceNanos - (System.nanoTime() - began));
        }
    }

    /** Ends the process with this status, whether or not a signal has begun its shutdown. */
    void exit(int status) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            Runtime.getRuntime().halt(status);
        }
        System.exit(status);
    }
}
