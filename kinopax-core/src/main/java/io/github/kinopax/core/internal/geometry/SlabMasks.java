package io.github.kinopax.core.internal.geometry;

import static io.github.kinopax.core.internal.backend.Slabs.SIDES;
import static io.github.kinopax.core.internal.backend.Slabs.SLABS;
import static io.github.kinopax.core.internal.backend.Slabs.slabOf;

import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.backend.LaneIndex;
import io.github.kinopax.core.internal.backend.Slabs;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The index of a few hundred obstacles. Each axis is cut into slabs, and each slab has a bit set of the obstacles that
 * end from it on and one of those that begin by it. Six look-ups and no branch find those that a box may overlap.
 */
final class SlabMasks implements LaneIndex {
    static final int MAX_OBSTACLES = 512;

    /** The words that one pass over the lanes covers, so that finding a lane's sets is paid for once. */
    private static final int GROUP = 3;

    /** After so many tests, {@link FreeCubes} will repay their building. */
    static final int LANES_BEFORE_CUBES = 1 << 18;

    /** Fewer lanes at a time would not keep the cubes in the cache. */
    private static final int FEWEST_LANES = 32;

    private final float[] data;
    private final float[] prisms;
    private final float[] scale;

    /** The longs of one set. It is a multiple of {@link #GROUP}, unless one long is enough. */
    private final int words;

    /** The set of each side and slab. */
    private final long[] sets;

    /** The slabs of each obstacle's sides. */
    private final int[] sides;

    /** Threads count without a lock, since a lost count only delays the cubes. */
    private int lanesUntilCubes = LANES_BEFORE_CUBES;

    private volatile @Nullable FreeCubes cubes;

    SlabMasks(float[] data, float[] prisms, int count, ObstacleBounds bounds, float[] scale) {
        this.data = data;
        this.prisms = prisms;
        this.scale = scale;
        words = count <= Long.SIZE ? 1 : (count + GROUP * Long.SIZE - 1) / (GROUP * Long.SIZE) * GROUP;
        sets = new long[SIDES * SLABS * words];
        sides = new int[SIDES * count];
        for (int axis = 0; axis < 3; axis++) {
            for (int obstacle = 0; obstacle < count; obstacle++) {
                int low = Slabs.slab(bounds.low(obstacle, axis), scale[axis]);
                int high = Slabs.slab(bounds.high(obstacle, axis), scale[axis]);
                sides[SIDES * obstacle + axis] = low;
                sides[SIDES * obstacle + 3 + axis] = high;
                sets[(axis * SLABS + high) * words + obstacle / Long.SIZE] |= 1L << obstacle;
                sets[((3 + axis) * SLABS + low) * words + obstacle / Long.SIZE] |= 1L << obstacle;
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
        FreeCubes free = lanes < FEWEST_LANES ? null : cubes;
        if (free == null && lanes >= FEWEST_LANES && lanesUntilCubes > 0) {
            count(lanes);
        }
        for (int first = 0; first < lanes; first += Long.SIZE) {
            int count = Math.min(Long.SIZE, lanes - first);
            long doubtful = free == null ? -1L >>> -count : free.screen(block, slabs + SIDES * stride + first, count);
            for (int word = 0; word < words; word += GROUP) {
                long left = words == 1
                        ? screen(block, slabs + first, stride, doubtful)
                        : screenGroup(word, block, slabs + first, stride, doubtful);
                for (; left != 0; left &= left - 1) {
                    int lane = first + Long.numberOfTrailingZeros(left);
                    if (block[status + lane] != 0 && touches(word, sweep, block, values + lane, slabs + lane, stride)) {
                        block[status + lane] = 0;
                    }
                }
            }
        }
    }

    private void count(int lanes) {
        int left = lanesUntilCubes - lanes;
        lanesUntilCubes = left;
        if (left <= 0 && FreeCubes.isAffordable(sides)) {
            cubes = new FreeCubes(sides);
        }
    }

    /**
     * Returns those of some lanes, a bit to each, that may touch one of up to 64 obstacles.
     */
    private long screen(float[] block, int slabs, int stride, long lanes) {
        long suspects = 0;
        for (long left = lanes; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            long near = common(
                    0,
                    slabOf(block[slabs + lane]),
                    SLABS + slabOf(block[slabs + stride + lane]),
                    2 * SLABS + slabOf(block[slabs + 2 * stride + lane]),
                    3 * SLABS + slabOf(block[slabs + 3 * stride + lane]),
                    4 * SLABS + slabOf(block[slabs + 4 * stride + lane]),
                    5 * SLABS + slabOf(block[slabs + 5 * stride + lane]));
            suspects |= (near | -near) >>> 63 << lane;
        }
        return suspects;
    }

    /** Does the same for the obstacles of a group of words. */
    private long screenGroup(int word, float[] block, int slabs, int stride, long lanes) {
        long suspects = 0;
        for (long left = lanes; left != 0; left &= left - 1) {
            int lane = Long.numberOfTrailingZeros(left);
            int a = word + slabOf(block[slabs + lane]) * words;
            int b = word + (SLABS + slabOf(block[slabs + stride + lane])) * words;
            int c = word + (2 * SLABS + slabOf(block[slabs + 2 * stride + lane])) * words;
            int d = word + (3 * SLABS + slabOf(block[slabs + 3 * stride + lane])) * words;
            int e = word + (4 * SLABS + slabOf(block[slabs + 4 * stride + lane])) * words;
            int f = word + (5 * SLABS + slabOf(block[slabs + 5 * stride + lane])) * words;
            long near = common(2, a, b, c, d, e, f) | common(0, a, b, c, d, e, f) | common(1, a, b, c, d, e, f);
            suspects |= (near | -near) >>> 63 << lane;
        }
        return suspects;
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
