package io.github.kinopax.cpu;

import java.util.Arrays;

/** Numbered nodes, in pages so that growing never copies them. Threads may fill distinct nodes at once. */
final class NodePages {
    static final int PAGE_SIZE = 2048;

    /** The nodes from one multiple of {@link #PAGE_SIZE} to the next. */
    static final class Page {
        final float[] states;
        final int[] parents = new int[PAGE_SIZE];
        final int[] streams = new int[PAGE_SIZE];
        final int[] regions = new int[PAGE_SIZE];

        /** The tree lists here which of the page's nodes to expand; an arrival keeps its sub-region here. */
        final int[] notes = new int[PAGE_SIZE];

        Page(int stateSize) {
            states = new float[PAGE_SIZE * stateSize];
        }
    }

    private final int stateSize;
    private volatile Page[] pages = new Page[0];
    private volatile int capacity;

    NodePages(int stateSize) {
        this.stateSize = stateSize;
    }

    /** Makes room for the nodes below a number. */
    void reserve(int count) {
        if (count > capacity) {
            grow(count);
        }
    }

    private synchronized void grow(int count) {
        int needed = Workshop.parts(count, PAGE_SIZE);
        Page[] grown = needed > pages.length ? Arrays.copyOf(pages, 2 * needed) : pages;
        for (int page = capacity / PAGE_SIZE; page < needed; page++) {
            grown[page] = new Page(stateSize);
        }
        pages = grown;
        capacity = Math.max(capacity, needed * PAGE_SIZE);
    }

    Page pageOf(int node) {
        return pages[node / PAGE_SIZE];
    }

    static int slotOf(int node) {
        return node & (PAGE_SIZE - 1);
    }
}
