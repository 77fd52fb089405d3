package io.github.kinopax.cpu;

import io.github.kinopax.core.internal.backend.Workers;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one engine, the caller's among them. They share out numbered parts of a task without allocating.
 *
 * <p>A pass can take a few microseconds, less than it takes to wake a thread, so helpers spin for a while before they
 * sleep, and the caller waits for the parts to be done, never for a helper to arrive.
 *
 * <p>Each worker begins with a run of consecutive parts, and helps the others when it is through. Neighbouring parts
 * touch the same memory, and moving a cache line between cores can cost more than a rollout.
 */
final class WorkerPool {

    private static final long SPIN_NANOS = 200_000;
    private static final int SPINS_BEFORE_SLEEP = 20_000;

    /** Keeps the workers' counters on separate cache lines. */
    private static final int SPACING = 32;

    private final @Nullable Helper[] helpers;

    /** How many parts of each worker's share nobody has begun. */
    private final AtomicIntegerArray untaken;

    private final AtomicInteger undone = new AtomicInteger();

    /** A plain field, since the first use of an atomic reference allocates, and the heap may be full. */
    private volatile @Nullable Throwable failure;

    private volatile boolean closed;

    /** Published by the writes to {@link #untaken}, and unchanged until every part is done. */
    private Workers.Task task = (worker, part) -> {};

    private int parts;

    WorkerPool(int size) {
        helpers = new Helper[size - 1];
        untaken = new AtomicIntegerArray(size * SPACING);
    }

    int size() {
        return helpers.length + 1;
    }

    /**
     * Does all parts, in any order, and throws what any of them threw.
     *
     * @param fewestToShare with fewer parts than this, sharing does not pay, and the calling thread does them alone
     */
    void run(Workers.Task work, int count, int fewestToShare) {
        if (count < fewestToShare || helpers.length == 0) {
            for (int part = 0; part < count; part++) {
                work.run(0, part);
            }
            return;
        }
        task = work;
        parts = count;
        undone.set(count);
        for (int worker = 0; worker < size(); worker++) {
            int share = firstPart(worker + 1, count) - firstPart(worker, count);
            untaken.set(worker * SPACING, share);
            if (worker > 0 && share > 0) {
                wake(worker - 1);
            }
        }
        takeParts(0);
        for (int spins = 0; undone.get() > 0; spins++) {
            pause(spins);
        }
        Throwable thrown = failure;
        failure = null;
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException exception ? exception : new IllegalStateException(thrown);
        }
    }

    private static void pause(int spins) {
        if (spins >= 0 && spins < SPINS_BEFORE_SLEEP) {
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

    private int firstPart(int worker, int count) {
        return (int) (((long) worker * count + size() - 1) / size());
    }

    private void takeParts(int worker) {
        int done = 0;
        try {
            for (int i = 0; i < size(); i++) {
                int owner = (worker + i) % size();
                for (int left = untaken.get(owner * SPACING); left > 0; left = untaken.get(owner * SPACING)) {
                    if (untaken.compareAndSet(owner * SPACING, left, left - 1)) {
                        done++;
                        attempt(worker, firstPart(owner + 1, parts) - left);
                    }
                }
            }
        } finally {
            undone.addAndGet(-done);
        }
    }

    private void attempt(int worker, int part) {
        try {
            if (failure == null) {
                task.run(worker, part);
            }
        } catch (Throwable thrown) {
            failure = thrown;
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
        private final int worker;
        private volatile boolean sleeping;

        Helper(int worker) {
            super("kinopax-cpu-" + worker);
            this.worker = worker;
            setDaemon(true);
        }

        @Override
        public void run() {
            while (!closed) {
                takeParts(worker);
                long idleSince = System.nanoTime();
                while (untaken.get(worker * SPACING) == 0 && System.nanoTime() - idleSince < SPIN_NANOS) {
                    Thread.onSpinWait();
                }
                sleeping = true;
                if (untaken.get(worker * SPACING) == 0 && !closed) {
                    LockSupport.park();
                }
                sleeping = false;
            }
        }
    }
}
