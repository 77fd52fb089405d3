package io.github.kinopax.core.internal.search;

import java.util.Arrays;

/** Nodes by a key that is not negative, the lowest first. Of equal keys the oldest node comes first. */
public final class NodeQueue {
    /** The most that a node takes here, as the array grows by doubling. */
    public static final int BYTES_PER_NODE = 2 * Long.BYTES;

    private static final int FIRST_LENGTH = 256;

    /** A binary heap of a key's bits in the high half, which sort as the key does, and a node in the low half. */
    private long[] entries = new long[FIRST_LENGTH];

    private int size;

    /** Empties the queue. It keeps no more room than it has just needed, since the next need may be another queue's. */
    public void clear() {
        if (entries.length > Math.max(FIRST_LENGTH, 2 * size)) {
            entries = new long[Math.max(FIRST_LENGTH, size)];
        }
        size = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void add(int node, float key) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        long entry = (long) Float.floatToIntBits(key) << Integer.SIZE | node;
        int at = size++;
        for (; at > 0 && entries[(at - 1) / 2] > entry; at = (at - 1) / 2) {
            entries[at] = entries[(at - 1) / 2];
        }
        entries[at] = entry;
    }

    public float lowestKey() {
        return Float.intBitsToFloat((int) (entries[0] >>> Integer.SIZE));
    }

    /** Removes and returns the node of the lowest key. */
    public int poll() {
        int node = (int) entries[0];
        long last = entries[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += entries[child + 1] < entries[child] ? 1 : 0;
            if (entries[child] >= last) {
                break;
            }
            entries[at] = entries[child];
            at = child;
        }
        entries[at] = last;
        return node;
    }
}
