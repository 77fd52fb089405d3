package io.github.kinopax.core.internal.geometry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntConsumer;

/** A queue of short steps. A deadline may stop it between two, and any thread may go on from there. */
public final class ResumableWork {
    private static final int ITEMS_PER_STEP = 4096;

    private final Deque<Runnable> steps = new ArrayDeque<>();

    /** It is fair, so that a thread with a deadline waits for one step of another's, and not for all of them. */
    private final Lock turn = new ReentrantLock(true);

    /** Adds a step, which may add more. One that runs out of memory is tried again, so it allocates first. */
    public void then(Runnable step) {
        steps.add(step);
    }

    /** Adds the steps of a loop. After an item that runs out of memory, it goes on with that item. */
    public void forEach(int count, IntConsumer body) {
        int[] next = {0};
        for (int first = 0; first < count; first += ITEMS_PER_STEP) {
            int end = Math.min(count, first + ITEMS_PER_STEP);
            then(() -> {
                for (; next[0] < end; next[0]++) {
                    body.accept(next[0]);
                }
            });
        }
    }

    /** Takes all steps that are left. The checkpoint may throw, but not before one has been taken. */
    public void finish(Runnable checkpoint) {
        while (advance()) {
            checkpoint.run();
        }
    }

    private boolean advance() {
        turn.lock();
        try {
            if (!steps.isEmpty()) {
                steps.element().run();
                steps.remove();
            }
            return !steps.isEmpty();
        } finally {
            turn.unlock();
        }
    }
}
