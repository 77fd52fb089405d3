package io.github.kinopax.cpu;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;

/** The rollouts that have ended in each region. A thread that has one of its own counts without atomics. */
final class Tally {
    private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

    /** The invalid and then the valid rollouts of each region. */
    private final int[] counts;

    /** The counts that are not 0. */
    private final int[] touched;

    private final AtomicInteger touchedCount = new AtomicInteger();
    private final boolean shared;

    Tally(int regions, boolean shared) {
        counts = new int[2 * regions];
        touched = new int[counts.length];
        this.shared = shared;
    }

    /** Counts a rollout, given 1 if it is valid and 0 if not. */
    void count(int region, int valid) {
        int index = 2 * region + valid;
        int before = shared ? (int) INTS.getAndAdd(counts, index, 1) : counts[index]++;
        if (before == 0) {
            // A count that wraps round is listed twice.
            touched[touchedCount.getAndIncrement() % touched.length] = index;
        }
    }

    int invalid(int region) {
        return counts[2 * region];
    }

    int valid(int region) {
        return counts[2 * region + 1];
    }

    void clear() {
        int listed = touchedCount.getAndSet(0);
        for (int i = 0; i < Math.min(listed, counts.length); i++) {
            counts[listed > counts.length ? i : touched[i]] = 0;
        }
    }
}
