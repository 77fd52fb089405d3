package io.github.kinopax.core.internal.backend;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/** The least estimate that has reached each cell. Estimates are not negative, so their bits compare as they do. */
final class CellCosts {
    static final int GOAL = 0;

    /** Where planted nodes lie. No rollout reaches it. */
    static final int NOWHERE = 1;

    /** The first cell of the grid. */
    static final int GRID = 2;

    private static final int UNREACHED = Integer.MAX_VALUE;
    private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);

    private int[] least = new int[0];

    void clear(int cellBits) {
        int count = GRID + (1 << cellBits);
        if (least.length < count) {
            least = new int[count];
        }
        Arrays.fill(least, 0, count, UNREACHED);
    }

    void clearGoal() {
        least[GOAL] = UNREACHED;
    }

    /** Lowers a cell's estimate, on any thread. Returns whether the given one is the least so far. */
    boolean lower(int cell, float estimate) {
        int bits = Float.floatToRawIntBits(estimate);
        int held = least[cell];
        while (bits < held) {
            int found = (int) INTS.compareAndExchange(least, cell, held, bits);
            held = found == held ? bits : found;
        }
        return bits == held;
    }

    boolean beats(CostNodes nodes, int node) {
        return least[nodes.cells[node]] < Float.floatToRawIntBits(nodes.estimates[node]);
    }
}
