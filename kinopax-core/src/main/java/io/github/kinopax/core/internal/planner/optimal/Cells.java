package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;

/** The node that holds each cell of a grid. Only cells that were reached take memory, so the grid may be very fine. */
final class Cells {
    /** The most that a node takes here: the table is between a quarter and half full. */
    static final int BYTES_PER_NODE = 4 * Long.BYTES;

    /** Open addressing. An entry is a cell in the high half and one more than its node in the low half, or 0. */
    private long[] table = new long[0];

    private int mask;

    /** Empties all cells, and makes room for this many to be held. */
    void clear(int nodes) {
        int length = 4 * Integer.highestOneBit(Math.max(1, nodes - 1));
        if (table.length < length) {
            table = new long[length];
        } else {
            Arrays.fill(table, 0, length, 0);
        }
        mask = length - 1;
    }

    /** Returns the node that holds a cell, or {@link Tree#NONE}. */
    int holder(int cell) {
        return (int) table[slotOf(cell)] - 1;
    }

    void give(int cell, int node) {
        table[slotOf(cell)] = (long) cell << Integer.SIZE | (node + 1);
    }

    private int slotOf(int cell) {
        int slot = (int) ((cell * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & mask;
        while (table[slot] != 0 && table[slot] >>> Integer.SIZE != cell) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
