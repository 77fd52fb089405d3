package io.github.kinopax.cpu;

import io.github.kinopax.core.internal.backend.Workers;
import java.util.Arrays;
import java.util.function.Supplier;

/** Numbered entries in pages, so that growing never copies them. Threads may fill distinct entries at once. */
final class Pages<P> {
    /** The entries of a page. */
    static final int SIZE = 2048;

    private final Supplier<P> newPage;
    private volatile P[] pages;
    private volatile int capacity;

    /** Starts with no page; the array gives only their type. */
    Pages(P[] none, Supplier<P> newPage) {
        pages = none;
        this.newPage = newPage;
    }

    /** Makes room for the entries below a number. */
    void reserve(int count) {
        if (count > capacity) {
            grow(count);
        }
    }

    private synchronized void grow(int count) {
        int needed = Workers.parts(count, SIZE);
        P[] grown = needed > pages.length ? Arrays.copyOf(pages, 2 * needed) : pages;
        for (int page = capacity / SIZE; page < needed; page++) {
            grown[page] = newPage.get();
        }
        pages = grown;
        capacity = Math.max(capacity, needed * SIZE);
    }

    P pageOf(int entry) {
        return pages[entry / SIZE];
    }

    static int slotOf(int entry) {
        return entry & (SIZE - 1);
    }
}
