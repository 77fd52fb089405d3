package io.github.kinopax.core.internal.planner.guided;

import java.util.Arrays;

/** The cheapest node of each of two trees in every cell that either has reached. A cell is found by its place in a table. */
final class Holders {
    /** The most that a cell takes: the table is between a quarter and half full. */
    static final int BYTES_PER_CELL = 4 * 3 * Long.BYTES;

    private static final int FIRST_BITS = 12;
    private static final int WIDTH = 3;

    /** Open addressing. A cell's name or 0, then for each tree a cost's bits over one more than a node, or 0. */
    private long[] table = new long[WIDTH << FIRST_BITS];

    private int bits = FIRST_BITS;
    private int count;

    /** Forgets all cells. It keeps no more room than it has just needed. */
    void clear() {
        int wanted = Math.max(FIRST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(2 * count));
        if (bits > wanted + 1) {
            table = new long[WIDTH << wanted];
            bits = wanted;
        } else {
            Arrays.fill(table, 0);
        }
        count = 0;
    }

    /** Makes room for so many more cells, which moves all. */
    void reserve(int cells) {
        while (2 * (count + cells) > 1 << bits) {
            long[] old = table;
            table = new long[WIDTH << (bits + 1)];
            bits++;
            for (int at = 0; at < old.length; at += WIDTH) {
                if (old[at] != 0) {
                    System.arraycopy(old, at, table, find(old[at]), WIDTH);
                }
            }
        }
    }

    /** Returns the place of a cell, or the empty one that it would take. */
    int find(long cell) {
        int slot = (int) (((cell ^ (cell >>> 29)) * 0xBF58476D1CE4E5B9L) >>> (Long.SIZE - bits));
        while (table[slot * WIDTH] != 0 && table[slot * WIDTH] != cell) {
            slot = (slot + 1) & ((1 << bits) - 1);
        }
        return slot * WIDTH;
    }

    /** Returns the node of tree 0 or 1 that holds a cell, or {@link Tree#NONE}. */
    int node(int place, int side) {
        return (int) table[place + 1 + side] - 1;
    }

    /** Returns that node's cost. */
    float cost(int place, int side) {
        return Float.intBitsToFloat((int) (table[place + 1 + side] >>> Integer.SIZE));
    }

    void give(int place, long cell, int side, int node, float cost) {
        count += table[place] == 0 ? 1 : 0;
        table[place] = cell;
        table[place + 1 + side] = (long) Float.floatToRawIntBits(cost) << Integer.SIZE | (node + 1);
    }
}
