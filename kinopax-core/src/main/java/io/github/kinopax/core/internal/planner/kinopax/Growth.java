package io.github.kinopax.core.internal.planner.kinopax;

import java.util.Arrays;

/** Remembers in which iteration each node joined a tree. */
final class Growth {
    private int[] iterations = new int[1024];
    private int[] sizes = new int[1024];
    private int count;

    void clear() {
        count = 0;
    }

    void record(int iteration, int size) {
        if (size == size()) {
            return;
        }
        if (count == sizes.length) {
            iterations = Arrays.copyOf(iterations, 2 * count);
            sizes = Arrays.copyOf(sizes, 2 * count);
        }
        iterations[count] = iteration;
        sizes[count++] = size;
    }

    /** Returns the tree's size after the last iteration that ran to its end. */
    int size() {
        return count == 0 ? 1 : sizes[count - 1];
    }

    int iterationOf(int node) {
        int found = Arrays.binarySearch(sizes, 0, count, node + 1);
        return iterations[found >= 0 ? found : -found - 1];
    }
}
