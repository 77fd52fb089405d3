package io.github.kinopax.cpu;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one engine, the caller's among them. They share out numbered parts of a task without allocating.
 *
 * <p>A pass can take a few microseconds, less than it takes to wake a thread, so helpers spin for a while before they
 * sleep, and the caller waits for the parts to be done, never for a helper to arrive.
 */
final class Crew {
    /** Work in parts. */
    interface Task {
        /** Does one part on the thread of one member, numbered from 0. */
        void run(int member, int part);
    }

    private static final long SPIN_NANOS = 200_000;
    private static final int SPINS_BEFORE_YIELD = 2000;

    private final @Nullable Helper[] helpers;
    private final AtomicInteger untaken = new AtomicInteger();
    private final AtomicInteger undone = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean closed;

    /** Published by the write to {@link #untaken}, and unchanged until every part is done. */
    private Task task = (member, part) -> {};

    private int parts;

    Crew(int size) {
        helpers = new Helper[size - 1];
    }

    int size() {
        return helpers.length + 1;
    }

    /** Does all parts, which are begun in ascending order, and throws what any of them threw. */
    void run(Task work, int count) {
        if (count <= 1 || helpers.length == 0) {
            for (int part = 0; part < count; part++) {
                work.run(0, part);
            }
            return;
        }
        task = work;
        parts = count;
        undone.set(count);
        untaken.set(count);
        for (int i = 0; i < Math.min(helpers.length, count - 1); i++) {
            wake(i);
        }
        takeParts(0);
        for (int spins = 0; undone.get() > 0; spins++) {
            pause(spins);
        }
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException exception ? exception : new IllegalStateException(thrown);
        }
    }

    private static void pause(int spins) {
        if (spins >= 0 && spins < SPINS_BEFORE_YIELD) {
            Thread.onSpinWait();
        } else {
            LockSupport.parkNanos(10_000);
        }
    }

    private void wake(int index) {
        Helper helper = helpers[index];
        if (helper == null) {
            helper = new Helper(index + 1);
            helpers[index] = helper;
            helper.start();
        } else if (helper.sleeping) {
            LockSupport.unpark(helper);
        }
    }

    private void takeParts(int member) {
        for (int left = untaken.get(); left > 0; left = untaken.get()) {
            if (untaken.compareAndSet(left, left - 1)) {
                try {
                    if (failure.get() == null) {
                        task.run(member, parts - left);
                    }
                } catch (Throwable thrown) {
                    failure.compareAndSet(null, thrown);
                }
                undone.decrementAndGet();
            }
        }
    }

    /** Ends the helpers, and waits for them. */
    void close() {
        closed = true;
        for (Helper helper : helpers) {
            for (int spins = 0; helper != null && helper.isAlive(); spins++) {
                LockSupport.unpark(helper);
                pause(spins);
            }
        }
    }

    private final class Helper extends Thread {
        private final int member;
        private volatile boolean sleeping;

        Helper(int member) {
            super("kinopax-cpu-" + member);
            this.member = member;
            setDaemon(true);
        }

        @Override
        public void run() {
            while (!closed) {
                takeParts(member);
                long idleSince = System.nanoTime();
                while (untaken.get() == 0 && System.nanoTime() - idleSince < SPIN_NANOS) {
                    Thread.onSpinWait();
                }
                sleeping = true;
                if (untaken.get() == 0 && !closed) {
                    LockSupport.park();
                }
                sleeping = false;
            }
        }
    }
}
