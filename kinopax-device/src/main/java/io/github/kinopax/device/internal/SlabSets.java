package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.Obstacles;

/** Lays out the struct of this name in {@code collision.h}: the index of a few hundred obstacles on a device with vectors. */
final class SlabSets {
    static final int SLABS = 64;

    /** The words of a set, and of the scales before the sets. */
    private static final int WIDTH = 8;

    static final int WORDS = WIDTH + 6 * SLABS * WIDTH;

    /** Testing so few obstacles takes less time than finding them. */
    private static final int FEW = 16;

    /** The share of an obstacle's coordinates by which it is widened against rounding. */
    private static final float SLACK = 0x1p-18f;

    private SlabSets() {}

    static boolean suit(Obstacles obstacles, Shape shape) {
        return shape.lanes() > 1 && obstacles.count() > FEW && obstacles.count() <= WIDTH * Integer.SIZE;
    }

    /** Returns the words. The slabs divide what a grid covers. */
    static int[] of(Obstacles obstacles, Obstacles.Grid grid) {
        int[] words = new int[WORDS];
        float[] data = obstacles.data();
        for (int axis = 0; axis < 3; axis++) {
            float scale = grid.scale()[axis] * SLABS / grid.cells()[axis];
            words[axis] = Float.floatToRawIntBits(scale);
            for (int obstacle = 0; obstacle < obstacles.count(); obstacle++) {
                int at = obstacle * Obstacles.STRIDE;
                float low = data[at + axis];
                float high = data[at + 4 + axis];
                float radius = data[at + 3];
                int first = slab((low - radius - SLACK * (Math.abs(low) + radius) - grid.low()[axis]) * scale);
                int last = slab((high + radius + SLACK * (Math.abs(high) + radius) - grid.low()[axis]) * scale);
                add(words, axis, 0, last, obstacle);
                add(words, 3 + axis, first, SLABS - 1, obstacle);
            }
        }
        return words;
    }

    private static int slab(float at) {
        return Math.max(0, Math.min((int) at, SLABS - 1));
    }

    private static void add(int[] words, int side, int first, int last, int obstacle) {
        for (int slab = first; slab <= last; slab++) {
            words[WIDTH + (side * SLABS + slab) * WIDTH + obstacle / Integer.SIZE] |= 1 << obstacle;
        }
    }
}
