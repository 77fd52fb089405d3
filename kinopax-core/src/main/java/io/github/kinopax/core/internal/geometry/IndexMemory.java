package io.github.kinopax.core.internal.geometry;

/**
 * The large arrays of an {@link ObstacleIndex}, kept from one query to the next. Allocating them is the one part of
 * indexing that no deadline can interrupt. They may be longer than asked for, and hold stale numbers.
 */
public final class IndexMemory {
    private float[] data = {};
    private int[] starts = {};
    private int[] entries = {};
    private long[] bits = {};

    float[] data(int length) {
        data = data.length >= length ? data : new float[grown(data.length, length)];
        return data;
    }

    int[] starts(int length) {
        starts = starts.length >= length ? starts : new int[grown(starts.length, length)];
        return starts;
    }

    int[] entries(int length) {
        entries = entries.length >= length ? entries : new int[grown(entries.length, length)];
        return entries;
    }

    long[] bits(int length) {
        bits = bits.length >= length ? bits : new long[length];
        return bits;
    }

    /** Leaves room for a map that grows a little with every query. */
    private static int grown(int present, int needed) {
        return Math.max(needed, present + present / 4);
    }
}
