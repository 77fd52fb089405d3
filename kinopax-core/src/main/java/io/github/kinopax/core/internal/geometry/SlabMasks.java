package io.github.kinopax.core.internal.geometry;

import static io.github.kinopax.core.internal.backend.Slabs.SIDES;
import static io.github.kinopax.core.internal.backend.Slabs.SLABS;
import static io.github.kinopax.core.internal.backend.Slabs.slabOf;

import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.backend.LaneIndex;
import io.github.kinopax.core.internal.backend.Slabs;
import java.util.function.IntPredicate;

/**
 * The index of a few hundred obstacles. Each axis is cut into slabs, and each slab has a bit set of the obstacles that
 * end from it on and one of those that begin by it. Six look-ups and no branch find those that a box may overlap.
 */
final class SlabMasks implements LaneIndex {
    static final int MAX_OBSTACLES = 512;

    /** The words that one pass over the lanes covers, so that finding a lane's sets is paid for once. */
    private static final int GROUP = 3;

    private final float[] data;
    private final float[] prisms;
    private final float[] scale;

    /** The longs of one set. It is a multiple of {@link #GROUP}, unless one long is enough. */
    private final int words;

    /** The set of each side and slab. */
    private final long[] sets;

    SlabMasks(float[] data, float[] prisms, int count, ObstacleBounds bounds, float[] scale) {
        this.data = data;
        this.prisms = prisms;
        this.scale = scale;
        words = count <= Long.SIZE ? 1 : (count + GROUP * Long.SIZE - 1) / (GROUP * Long.SIZE) * GROUP;
        sets = new long[SIDES * SLABS * words];
        for (int axis = 0; axis < 3; axis++) {
            for (int obstacle = 0; obstacle < count; obstacle++) {
                sets[set(axis, bounds.high(obstacle, axis)) + obstacle / Long.SIZE] |= 1L << obstacle;
                sets[set(3 + axis, bounds.low(obstacle, axis)) + obstacle / Long.SIZE] |= 1L << obstacle;
            }
            for (int word = 0; word * Long.SIZE < count; word++) {
                accumulate(((axis + 1) * SLABS - 1) * words + word, -words);
                accumulate((3 + axis) * SLABS * words + word, words);
            }
        }
    }

    private void accumulate(int first, int step) {
        long union = 0;
        for (int slab = 0; slab < SLABS; slab++) {
            union |= sets[first + slab * step];
            sets[first + slab * step] = union;
        }
    }

    /** Returns where the set begins that one side of a box selects. */
    private int set(int side, float value) {
        return (side * SLABS + Slabs.slab(value, scale[side % 3])) * words;
    }

    @Override
    public float[] scales() {
        return scale;
    }

    @Override
    public void collide(
            Sweep sweep, float[] block, int values, int slabs, int status, int stride, int lanes, int[] suspects) {
        for (int word = 0; word < words; word += GROUP) {
            int count = words == 1
                    ? screen(block, slabs, stride, lanes, suspects)
                    : screenGroup(word, block, slabs, stride, lanes, suspects);
            for (int i = 0; i < count; i++) {
                int lane = suspects[i];
                if (block[status + lane] != 0 && touches(word, sweep, block, values + lane, slabs + lane, stride)) {
                    block[status + lane] = 0;
                }
            }
        }
    }

    /** Lists the lanes that may touch one of up to 64 obstacles. */
    private int screen(float[] block, int slabs, int stride, int lanes, int[] suspects) {
        int count = 0;
        for (int lane = 0; lane < lanes; lane++) {
            long near = common(
                    0,
                    slabOf(block[slabs + lane]),
                    SLABS + slabOf(block[slabs + stride + lane]),
                    2 * SLABS + slabOf(block[slabs + 2 * stride + lane]),
                    3 * SLABS + slabOf(block[slabs + 3 * stride + lane]),
                    4 * SLABS + slabOf(block[slabs + 4 * stride + lane]),
                    5 * SLABS + slabOf(block[slabs + 5 * stride + lane]));
            suspects[count] = lane;
            count += (int) ((near | -near) >>> 63);
        }
        return count;
    }

    /** Lists the lanes that may touch one of the obstacles of a group of words. */
    private int screenGroup(int word, float[] block, int slabs, int stride, int lanes, int[] suspects) {
        int count = 0;
        for (int lane = 0; lane < lanes; lane++) {
            int a = word + slabOf(block[slabs + lane]) * words;
            int b = word + (SLABS + slabOf(block[slabs + stride + lane])) * words;
            int c = word + (2 * SLABS + slabOf(block[slabs + 2 * stride + lane])) * words;
            int d = word + (3 * SLABS + slabOf(block[slabs + 3 * stride + lane])) * words;
            int e = word + (4 * SLABS + slabOf(block[slabs + 4 * stride + lane])) * words;
            int f = word + (5 * SLABS + slabOf(block[slabs + 5 * stride + lane])) * words;
            long near = common(2, a, b, c, d, e, f) | common(0, a, b, c, d, e, f) | common(1, a, b, c, d, e, f);
            suspects[count] = lane;
            count += (int) ((near | -near) >>> 63);
        }
        return count;
    }

    private long common(int word, int a, int b, int c, int d, int e, int f) {
        return sets[a + word] & sets[b + word] & sets[c + word] & sets[d + word] & sets[e + word] & sets[f + word];
    }

    private boolean touches(int firstWord, Sweep sweep, float[] block, int values, int slabs, int stride) {
        for (int word = firstWord; word < Math.min(words, firstWord + GROUP); word++) {
            long near = -1;
            for (int side = 0; side < SIDES; side++) {
                near &= sets[(side * SLABS + slabOf(block[slabs + side * stride])) * words + word];
            }
            if (touchesAny(word, near, sweep, block, values, stride)) {
                return true;
            }
        }
        return false;
    }

    boolean touches(Sweep sweep, float[] values, int at, int stride) {
        float radius = values[at + SIDES * stride];
        int a = set(0, values[at] - radius);
        int b = set(1, values[at + stride] - radius);
        int c = set(2, values[at + 2 * stride] - radius);
        int d = set(3, values[at + 3 * stride] + radius);
        int e = set(4, values[at + 4 * stride] + radius);
        int f = set(5, values[at + 5 * stride] + radius);
        for (int word = 0; word < words; word++) {
            if (touchesAny(word, common(word, a, b, c, d, e, f), sweep, values, at, stride)) {
                return true;
            }
        }
        return false;
    }

    private boolean touchesAny(int word, long set, Sweep sweep, float[] values, int at, int stride) {
        for (long left = set; left != 0; left &= left - 1) {
            if (Contact.touches(
                    data, prisms, Long.SIZE * word + Long.numberOfTrailingZeros(left), sweep, values, at, stride)) {
                return true;
            }
        }
        return false;
    }

    boolean anyNear(float[] from, float[] to, IntPredicate test) {
        int a = set(0, from[0]);
        int b = set(1, from[1]);
        int c = set(2, from[2]);
        int d = set(3, to[0]);
        int e = set(4, to[1]);
        int f = set(5, to[2]);
        for (int word = 0; word < words; word++) {
            for (long near = common(word, a, b, c, d, e, f); near != 0; near &= near - 1) {
                if (test.test(Long.SIZE * word + Long.numberOfTrailingZeros(near))) {
                    return true;
                }
            }
        }
        return false;
    }
}
