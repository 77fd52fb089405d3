package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.search.MinHeap;
import java.util.Arrays;

/**
 * The nodes worth expanding: the few with the lowest keys in each cell of some grid. Each expansion makes its node and
 * its cell dearer, so a dead end fills up and the search spills over into the next best place.
 */
final class OpenList {
    private static final int NODES_PER_CELL = 4;
    private static final int MAX_CELLS = 1 << 16;
    private static final int FIRST_CELLS = 1 << 10;

    private final MinHeap heap = new MinHeap();
    /** Open addressing: one more than the index of a cell, or 0. */
    private int[] table = new int[2 * FIRST_CELLS];

    private int[] slots = new int[FIRST_CELLS];
    private long[] names = new long[FIRST_CELLS];
    private float[] penalties = new float[FIRST_CELLS];
    /** Each cell's keys, ascending, and infinite where there is no node. */
    private float[] keys = new float[FIRST_CELLS * NODES_PER_CELL];

    private int[] nodes = new int[FIRST_CELLS * NODES_PER_CELL];
    private int count;
    private int taken;

    void clear() {
        for (int cell = 0; cell < count; cell++) {
            table[slots[cell]] = 0;
        }
        count = 0;
        heap.clear();
    }

    boolean isEmpty() {
        return heap.isEmpty();
    }

    /** Returns the cell of a name, which is any number. A list with no room for a new cell starts afresh. */
    int cell(long name) {
        int slot = slotOf(name);
        if (table[slot] != 0) {
            return table[slot] - 1;
        }
        if (count == names.length) {
            makeRoom();
            slot = slotOf(name);
        }
        slots[count] = slot;
        names[count] = name;
        penalties[count] = 0;
        for (int i = 0; i < NODES_PER_CELL; i++) {
            keys[count * NODES_PER_CELL + i] = Float.POSITIVE_INFINITY;
        }
        table[slot] = ++count;
        return count - 1;
    }

    private int slotOf(long name) {
        int mask = table.length - 1;
        int slot = (int) ((name * 0x9E3779B97F4A7C15L) >>> 40) & mask;
        while (table[slot] != 0 && names[table[slot] - 1] != name) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void makeRoom() {
        if (count == MAX_CELLS) {
            clear();
            return;
        }
        table = new int[4 * count];
        slots = new int[2 * count];
        names = Arrays.copyOf(names, 2 * count);
        penalties = Arrays.copyOf(penalties, 2 * count);
        keys = Arrays.copyOf(keys, 2 * count * NODES_PER_CELL);
        nodes = Arrays.copyOf(nodes, 2 * count * NODES_PER_CELL);
        for (int cell = 0; cell < count; cell++) {
            slots[cell] = slotOf(names[cell]);
            table[slots[cell]] = cell + 1;
        }
    }

    /** Returns whether a node with this key would be among a cell's best. */
    boolean wants(int cell, float key) {
        return key < keys[(cell + 1) * NODES_PER_CELL - 1];
    }

    /** Adds a node that its cell {@link #wants}. */
    void add(int cell, int node, float key) {
        int first = cell * NODES_PER_CELL;
        int at = first + NODES_PER_CELL - 1;
        for (; at > first && keys[at - 1] > key; at--) {
            keys[at] = keys[at - 1];
            nodes[at] = nodes[at - 1];
        }
        keys[at] = key;
        nodes[at] = node;
        if (at == first) {
            heap.lower(cell, key + penalties[cell]);
        }
    }

    /** Returns the best node of the best cell, and raises the key of each. The list must not be empty. */
    int next(float nodePenalty, float cellPenalty) {
        int node = take();
        putBack(nodePenalty, cellPenalty);
        return node;
    }

    /** Returns the best node of the best cell. The next call to this list must be {@link #putBack}. */
    int take() {
        taken = heap.pop();
        return nodes[taken * NODES_PER_CELL];
    }

    /** Raises the keys of the node that was taken, and of its cell. */
    void putBack(float nodePenalty, float cellPenalty) {
        int cell = taken;
        int first = cell * NODES_PER_CELL;
        int node = nodes[first];
        float key = keys[first] + nodePenalty;
        int at = first;
        for (; at < first + NODES_PER_CELL - 1 && keys[at + 1] < key; at++) {
            keys[at] = keys[at + 1];
            nodes[at] = nodes[at + 1];
        }
        keys[at] = key;
        nodes[at] = node;
        penalties[cell] += cellPenalty;
        heap.lower(cell, keys[first] + penalties[cell]);
    }
}
