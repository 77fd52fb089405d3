package io.github.kinopax.core.internal.geometry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;

/** A queue of short steps. A deadline may stop it between two, and any thread may go on from there. */
public final class ResumableWork {
    private static final int ITEMS_PER_STEP = 4096;

    private final Deque<Runnable> steps = new ArrayDeque<>();

    /** Adds a step, which may add more. One that runs out of memory is tried again, so it allocates first. */
    public void then(Runnable step) {
        steps.add(step);
    }

    /** Adds the steps of a loop. */
    public void forEach(int count, IntConsumer body) {
        for (int first = 0; first < count; first += ITEMS_PER_STEP) {
            int from = first;
            then(() -> {
                for (int item = from; item < Math.min(count, from + ITEMS_PER_STEP); item++) {
                    body.accept(item);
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

    private synchronized boolean advance() {
        if (!steps.isEmpty()) {
            steps.element().run();
            steps.remove();
        }
        return !steps.isEmpty();
    }
}
