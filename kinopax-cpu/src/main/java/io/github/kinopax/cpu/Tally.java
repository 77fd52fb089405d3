package io.github.kinopax.cpu;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;

/** What has happened in each region. A thread that has a tally of its own counts without atomics. */
final class Tally {
    /** The count of invalid rollouts. */
    static final int INVALID = 0;

    /** The count of valid rollouts. */
    static final int VALID = 1;

    private static final int KINDS = 2;
    private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

    private final int[] counts;

    /** The counts that have left 0, in that order. One that wraps round is listed twice, while there is room. */
    private final int[] touched;

    private final AtomicInteger touchedCount = new AtomicInteger();
    private final boolean shared;

    Tally(int regions, boolean shared) {
        counts = new int[KINDS * regions];
        touched = new int[counts.length];
        this.shared = shared;
    }

    void count(int region, int kind) {
        int index = KINDS * region + kind;
        int before = shared ? (int) INTS.getAndAdd(counts, index, 1) : counts[index]++;
        if (before == 0) {
            int place = touchedCount.getAndIncrement();
            if (place < touched.length) {
                touched[place] = index;
            }
        }
    }

    int get(int region, int kind) {
        return counts[KINDS * region + kind];
    }

    void clear() {
        int listed = touchedCount.getAndSet(0);
        for (int i = 0; i < Math.min(listed, counts.length); i++) {
            counts[listed > counts.length ? i : touched[i]] = 0;
        }
    }
}
