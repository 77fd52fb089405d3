package io.github.kinopax.cli.internal;

import java.util.concurrent.locks.LockSupport;

/** Turns Ctrl-C, or a request to terminate, into a cancellation after which the command still writes its files. */
final class Interruption {
    private static final long GRACE_NANOS = 30_000_000_000L;

    private final Thread hook = new Thread(this::holdShutdown, "kinopax-interruption");
    private volatile boolean deferred;
    private volatile boolean requested;

    static Interruption onSignal() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(interruption.hook);
        return interruption;
    }

    /** From now on a signal waits for the command. Until then it ends the process at once. */
    void defer() {
        deferred = true;
    }

    void request() {
        requested = true;
    }

    boolean isRequested() {
        return requested;
    }

    private void holdShutdown() {
        request();
        long began = System.nanoTime();
        while (deferred && System.nanoTime() - began < GRACE_NANOS) {
            LockSupport.parkNanos(GRACE_NANOS - (System.nanoTime() - began));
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
