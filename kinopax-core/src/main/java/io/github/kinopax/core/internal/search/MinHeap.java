package io.github.kinopax.core.internal.search;

import java.util.Arrays;

/** A binary heap (Williams, CACM 7, 1964) of small whole numbers by priority, which knows where each one is. */
public final class MinHeap {
    private int[] items = new int[256];
    private float[] priorities = new float[256];
    /** One more than each item's place in the heap, or 0. */
    private int[] places = new int[256];

    private int size;

    public void clear() {
        for (int i = 0; i < size; i++) {
            places[items[i]] = 0;
        }
        size = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** Adds an item, or lowers its priority to this one. */
    public void lower(int item, float priority) {
        if (item >= places.length) {
            places = Arrays.copyOf(places, 2 * item);
            items = Arrays.copyOf(items, 2 * item);
            priorities = Arrays.copyOf(priorities, 2 * item);
        }
        rise(places[item] == 0 ? size++ : places[item] - 1, item, priority);
    }

    /** Removes and returns the item of the lowest priority. */
    public int pop() {
        int top = items[0];
        int last = --size;
        int at = 0;
        for (int child = 1; child < last; child = 2 * at + 1) {
            child += priorities[child + 1] < priorities[child] ? 1 : 0;
            if (priorities[child] >= priorities[last]) {
                break;
            }
            put(at, items[child], priorities[child]);
            at = child;
        }
        put(at, items[last], priorities[last]);
        places[top] = 0;
        return top;
    }

    private void rise(int from, int item, float priority) {
        int at = from;
        while (at > 0 && priorities[(at - 1) >> 1] > priority) {
            int parent = (at - 1) >> 1;
            put(at, items[parent], priorities[parent]);
            at = parent;
        }
        put(at, item, priority);
    }

    private void put(int at, int item, float priority) {
        items[at] = item;
        priorities[at] = priority;
        places[item] = at + 1;
    }
}
