package io.github.kinopax.core.internal.geometry;

import static io.github.kinopax.core.internal.backend.Slabs.SLABS;
import static io.github.kinopax.core.internal.backend.Slabs.slabOf;

import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.backend.LaneIndex;
import io.github.kinopax.core.internal.backend.Slabs;
import java.util.stream.IntStream;

/**
 * A screen in front of {@link CellLists}: one bit for each voxel that an obstacle may reach, in rows along x. Level k
 * holds the union of the 2ᵏ by 2ᵏ rows from each row on, so four look-ups and no branch cover a box of almost any size.
 */
final class Occupancy implements LaneIndex {
    private static final int LEVELS = 5;

    /** Finer voxels than these lose more to cache misses than they save in tests. */
    private static final int MAX_VOXELS_PER_OBSTACLE = 32;

    /** Keeps the time to build linear, however large the obstacles. */
    private static final int MAX_ROWS_PER_OBSTACLE = 12;

    private final CellLists lists;
    private final float[] scale;

    /** On each axis, a voxel is 2 to this power slabs long. */
    private final int[] shift = new int[3];

    private int rowWords;
    private int layerWords;
    private int levelWords;
    private long[] bits = {};
    private long rowsMarked;

    /** Adds the making of the screen to some work. */
    Occupancy(CellLists lists, int count, ObstacleBounds bounds, Frame frame, float[] scale, ResumableWork work) {
        this.lists = lists;
        this.scale = scale;
        choose(0, count, bounds, frame, work);
    }

    /** Tries voxels of one size, and goes on to coarser ones or to marking them. */
    private void choose(int coarseness, int count, ObstacleBounds bounds, Frame frame, ResumableWork work) {
        divide(frame, coarseness);
        boolean fits = (long) voxels(0) * voxels(1) * voxels(2) <= (long) MAX_VOXELS_PER_OBSTACLE * count;
        rowsMarked = 0;
        work.forEach(fits ? count : 0, obstacle -> rowsMarked += rows(bounds, obstacle));
        work.then(() -> {
            if (!fits || rowsMarked > (long) MAX_ROWS_PER_OBSTACLE * count) {
                choose(coarseness + 1, count, bounds, frame, work);
                return;
            }
            rowWords = (voxels(0) + 63) / 64;
            layerWords = rowWords * voxels(1);
            levelWords = layerWords * voxels(2);
            bits = new long[LEVELS * levelWords + 1];
            work.forEach(count, obstacle -> mark(bounds, obstacle));
            IntStream.range(1, LEVELS).forEach(level -> work.then(() -> widen(level)));
        });
    }

    /** Makes the voxels about cubes. */
    private void divide(Frame frame, int coarseness) {
        for (int axis = 0; axis < 3; axis++) {
            int thinness = Math.getExponent(frame.side() / (2 * frame.halfSize()[axis]));
            shift[axis] = Math.min(coarseness + thinness, Integer.numberOfTrailingZeros(SLABS));
        }
    }

    private int voxels(int axis) {
        return SLABS >> shift[axis];
    }

    private int voxel(int axis, float value) {
        return Slabs.slab(value, scale[axis]) >> shift[axis];
    }

    private long rows(ObstacleBounds bounds, int obstacle) {
        return (voxel(1, bounds.high(obstacle, 1)) - voxel(1, bounds.low(obstacle, 1)) + 1L)
                * (voxel(2, bounds.high(obstacle, 2)) - voxel(2, bounds.low(obstacle, 2)) + 1);
    }

    private void mark(ObstacleBounds bounds, int obstacle) {
        int x0 = voxel(0, bounds.low(obstacle, 0));
        int x1 = voxel(0, bounds.high(obstacle, 0));
        int y0 = voxel(1, bounds.low(obstacle, 1));
        int y1 = voxel(1, bounds.high(obstacle, 1));
        int z1 = voxel(2, bounds.high(obstacle, 2));
        for (int word = x0 / 64; word <= x1 / 64; word++) {
            long run = (-1L << Math.max(x0, 64 * word)) & (-1L >>> ~Math.min(x1, 64 * word + 63));
            for (int z = voxel(2, bounds.low(obstacle, 2)); z <= z1; z++) {
                for (int y = y0; y <= y1; y++) {
                    bits[z * layerWords + y * rowWords + word] |= run;
                }
            }
        }
    }

    /** Builds a level from the one below. */
    private void widen(int level) {
        int half = 1 << (level - 1);
        for (int z = 0; z < voxels(2); z++) {
            int to = level * levelWords + z * layerWords;
            int from = to - levelWords;
            int above = from + (z + half < voxels(2) ? half * layerWords : 0);
            for (int i = 0; i < layerWords; i++) {
                int beside = i + half * rowWords < layerWords ? i + half * rowWords : i;
                bits[to + i] = bits[from + i] | bits[from + beside] | bits[above + i] | bits[above + beside];
            }
        }
    }

    @Override
    public float[] scales() {
        return scale;
    }

    @Override
    public void collide(
            Sweep sweep, float[] block, int values, int slabs, int status, int stride, int lanes, int[] suspects) {
        int count = 0;
        for (int lane = 0; lane < lanes; lane++) {
            long found = occupied(block, slabs + lane, stride);
            suspects[count] = lane;
            count += (int) ((found | -found) >>> 63);
        }
        for (int i = 0; i < count; i++) {
            int lane = suspects[i];
            if (block[status + lane] != 0 && lists.touches(sweep, block, values + lane, stride)) {
                block[status + lane] = 0;
            }
        }
    }

    /** Returns zero only if a box holds no occupied voxel. The slabs of an invalid step may be in any order. */
    private long occupied(float[] block, int at, int stride) {
        int x = slabOf(block[at]) >> shift[0];
        int y = slabOf(block[at + stride]) >> shift[1];
        int z = slabOf(block[at + 2 * stride]) >> shift[2];
        int dx = (slabOf(block[at + 3 * stride]) >> shift[0]) - x;
        int dy = (slabOf(block[at + 4 * stride]) >> shift[1]) - y;
        int dz = (slabOf(block[at + 5 * stride]) >> shift[2]) - z;
        if ((dx >>> 6 | (dy | dz) >>> LEVELS) != 0) {
            return 1;
        }
        int level = 31 - Integer.numberOfLeadingZeros(dy | dz | 1);
        int first = level * levelWords + z * layerWords + y * rowWords + (x >> 6);
        int beside = Math.max(0, dy + 1 - (1 << level)) * rowWords;
        int above = first + Math.max(0, dz + 1 - (1 << level)) * layerWords;
        long low = bits[first] | bits[first + beside] | bits[above] | bits[above + beside];
        long high = bits[first + 1] | bits[first + beside + 1] | bits[above + 1] | bits[above + beside + 1];
        return (low >>> x | high << 1 << ~x) << ~dx;
    }
}
