package io.github.kinopax.core.internal.collision;

import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.program.Frame;
import java.util.function.IntPredicate;

/**
 * The index of a few hundred obstacles. Each axis is cut into slabs, and each slab has a bit set of the obstacles that
 * begin by it and one of those that end from it on. Six look-ups and no branch find those that a box may overlap.
 */
final class SlabMasks {
    static final int MAX_OBSTACLES = 512;
    private static final int SLABS = 256;

    private final float[] data;
    private final int words;
    private final float[] low = new float[3];
    private final float[] scale = new float[3];

    /** For each axis, the sets "begins by this slab", then the sets "ends from this slab on". */
    private final long[] masks;

    SlabMasks(float[] data, int count, Bounds bounds, Frame frame) {
        this.data = data;
        words = (count + 63) / 64;
        masks = new long[6 * SLABS * words];
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = (float) -frame.halfSize()[axis];
            scale[axis] = low[axis] == 0 ? 0 : SLABS / (-2 * low[axis]);
            for (int obstacle = 0; obstacle < count; obstacle++) {
                masks[begunBy(axis, bounds.low(obstacle, axis)) + obstacle / 64] |= 1L << obstacle;
                masks[endingFrom(axis, bounds.high(obstacle, axis)) + obstacle / 64] |= 1L << obstacle;
            }
            int first = 2 * axis * SLABS * words;
            int last = first + 2 * SLABS * words - 1;
            for (int i = words; i < SLABS * words; i++) {
                masks[first + i] |= masks[first + i - words];
                masks[last - i] |= masks[last - i + words];
            }
        }
    }

    private int begunBy(int axis, float value) {
        return (2 * axis * SLABS + Bounds.cell(value, low[axis], scale[axis], SLABS)) * words;
    }

    private int endingFrom(int axis, float value) {
        return begunBy(axis, value) + SLABS * words;
    }

    boolean touches(Sweep sweep, float[] values, int at, int stride) {
        float radius = values[at + 6 * stride];
        int x0 = endingFrom(0, values[at] - radius);
        int y0 = endingFrom(1, values[at + stride] - radius);
        int z0 = endingFrom(2, values[at + 2 * stride] - radius);
        int x1 = begunBy(0, values[at + 3 * stride] + radius);
        int y1 = begunBy(1, values[at + 4 * stride] + radius);
        int z1 = begunBy(2, values[at + 5 * stride] + radius);
        for (int w = 0; w < words; w++) {
            long near = masks[x0 + w] & masks[y0 + w] & masks[z0 + w] & masks[x1 + w] & masks[y1 + w] & masks[z1 + w];
            for (; near != 0; near &= near - 1) {
                if (Contact.touches(data, 64 * w + Long.numberOfTrailingZeros(near), sweep, values, at, stride)) {
                    return true;
                }
            }
        }
        return false;
    }

    boolean anyNear(float[] from, float[] to, IntPredicate test) {
        for (int w = 0; w < words; w++) {
            long near = -1;
            for (int axis = 0; axis < 3; axis++) {
                near &= masks[endingFrom(axis, from[axis]) + w] & masks[begunBy(axis, to[axis]) + w];
            }
            for (; near != 0; near &= near - 1) {
                if (test.test(64 * w + Long.numberOfTrailingZeros(near))) {
                    return true;
                }
            }
        }
        return false;
    }
}
