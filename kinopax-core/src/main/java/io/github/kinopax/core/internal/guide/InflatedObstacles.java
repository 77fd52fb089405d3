package io.github.kinopax.core.internal.guide;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.core.internal.geometry.ResumableWork;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.search.Clock;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The obstacles as the guide sees them: boxes that the robot's position cannot enter. Prisms and maps are left to a {@link ShapeProbe}. */
final class InflatedObstacles {
    /** The floats of a block: its lower corner (3), its upper corner (3), its opacity and whether it is large. */
    static final int STRIDE = 8;

    static final int HIGH = 3;
    /** The share of the box's largest face that it shades: 1, unless it stands for many small obstacles. */
    static final int OPACITY = 6;
    /** 1 if it is large, else 0. */
    static final int LARGE = 7;

    /** The side of the smallest square wall that is large, as a share of the workspace's scale. */
    private static final float LARGE_SIDE = 0.2f;
    /** A sphere stands as a cube whose side is this share of its diameter, which gives it the same volume. */
    private static final float SPHERE_AS_CUBE = 0.8f;
    /** Among more obstacles than this, the small ones merge with their neighbours. */
    private static final int CROWD = 1 << 13;

    private static final int MAX_BINS = 1 << 16;
    private static final int MAX_BLOCKS = 2 * MAX_BINS;
    /** So few obstacles are all seen at once, since that costs next to nothing. */
    private static final int FEW = 24;

    final Terms terms;
    private float[] data;
    private final Workspace space;
    private final ResumableWork work = new ResumableWork();
    private int count;
    private boolean hasSmall;

    /** For each bin of a uniform grid, one more than the index of the block of its small obstacles, or 0. */
    private final int[] bins;

    private final int[] binsAlong = new int[3];
    private float binSide;

    /**
     * All that the blocks of a layer, and of those below it, depend on.
     *
     * @param clearance how far the position stays from any obstacle; above 0, so that no block is flat
     * @param onlyLarge whether to leave out the small obstacles
     * @param merges whether small ones merge with their neighbours
     */
    record Terms(Obstacles layer, float clearance, boolean onlyLarge, boolean merges) {
        static Terms of(Obstacles layer, int obstaclesInAll, float clearance, Detail detail) {
            boolean onlyLarge = detail == Detail.LARGE && obstaclesInAll > FEW;
            return new Terms(layer, clearance, onlyLarge, obstaclesInAll > CROWD && !onlyLarge);
        }
    }

    /** Prepares to add a layer's blocks to a copy of those below it. */
    InflatedObstacles(@Nullable InflatedObstacles below, Terms terms, Workspace space) {
        this.terms = terms;
        this.space = space;
        data = below == null ? new float[FEW * STRIDE] : below.data.clone();
        bins = below == null ? new int[terms.merges ? MAX_BINS : 0] : below.bins.clone();
        count = below == null ? 0 : below.count;
        hasSmall = below != null && below.hasSmall;
        if (terms.merges) {
            layBins();
        }
        work.forEach(terms.layer.count(), this::add);
    }

    /** Adds the blocks that are still missing. What is done when the time is up stays done. */
    Blocks finish(Clock clock) {
        work.finish(clock::checkpoint);
        return new Blocks(data, count, hasSmall);
    }

    private void add(int obstacle) {
        if (WorldIndex.isPrism(terms.layer, obstacle)) {
            return;
        }
        if ((count + 1) * STRIDE > data.length) {
            data = Arrays.copyOf(data, 2 * data.length);
        }
        int at = count * STRIDE;
        boolean inside = write(terms.layer.data(), obstacle * Obstacles.STRIDE, terms.clearance, at);
        boolean small = data[at + LARGE] == 0;
        hasSmall |= inside && small;
        boolean matters = inside && !(small && terms.onlyLarge);
        if (matters && count < MAX_BLOCKS && !(terms.merges && merge(at))) {
            count++;
        }
    }

    /** Writes an obstacle's block, and returns whether it reaches into the workspace. */
    private boolean write(float[] obstacles, int from, float clearance, int at) {
        float radius = obstacles[from + 3];
        float reach = radius > 0 ? SPHERE_AS_CUBE * (radius + clearance) : clearance;
        boolean inside = true;
        for (int axis = 0; axis < 3; axis++) {
            float half = space.half()[axis];
            data[at + axis] = axis < space.dimension() ? obstacles[from + axis] - reach : -half;
            data[at + HIGH + axis] = axis < space.dimension() ? obstacles[from + 4 + axis] + reach : half;
            inside &= data[at + axis] < half && data[at + HIGH + axis] > -half;
        }
        data[at + OPACITY] = 1;
        data[at + LARGE] = isLarge(at) ? 1 : 0;
        return inside;
    }

    /** In 3D the width counts for more than the length, since a pole is passed on either side however long it is. */
    private boolean isLarge(int at) {
        float unit = LARGE_SIDE * space.scale();
        float longer = Math.max(side(at, 0), side(at, 1));
        if (space.dimension() == 2) {
            return longer >= unit;
        }
        float length = Math.max(longer, side(at, 2));
        float width = Math.max(Math.min(side(at, 0), side(at, 1)), Math.min(longer, side(at, 2)));
        return (double) width * width * length >= (double) unit * unit * unit;
    }

    private float side(int at, int axis) {
        return data[at + HIGH + axis] - data[at + axis];
    }

    private void layBins() {
        binSide = space.scale() / 256;
        double total;
        do {
            binSide *= 1.1f;
            total = 1;
            for (int axis = 0; axis < 3; axis++) {
                binsAlong[axis] = axis < space.dimension() ? (int) Math.ceil(2 * space.half()[axis] / binSide) : 1;
                total *= binsAlong[axis];
            }
        } while (total > MAX_BINS);
    }

    /** Returns whether a new block is small and has joined an earlier one of its bin. */
    private boolean merge(int at) {
        int bin = 0;
        for (int axis = 0; axis < space.dimension(); axis++) {
            if (side(at, axis) > 2 * binSide) {
                return false;
            }
            float centre = data[at + axis] + side(at, axis) / 2 + space.half()[axis];
            bin = bin * binsAlong[axis] + Math.max(0, Math.min((int) (centre / binSide), binsAlong[axis] - 1));
        }
        if (bins[bin] == 0) {
            bins[bin] = count + 1;
            return false;
        }
        int into = (bins[bin] - 1) * STRIDE;
        float shade = face(into) * data[into + OPACITY] + face(at);
        for (int axis = 0; axis < 3; axis++) {
            data[into + axis] = Math.min(data[into + axis], data[at + axis]);
            data[into + HIGH + axis] = Math.max(data[into + HIGH + axis], data[at + HIGH + axis]);
        }
        data[into + OPACITY] = Math.min(1, shade / face(into));
        return true;
    }

    /** Returns the area of a block's largest face; in 2D, its longer side. */
    private float face(int at) {
        float longer = Math.max(side(at, 0), side(at, 1));
        return space.dimension() == 2 ? longer : Math.max(side(at, 0) * side(at, 1), longer * side(at, 2));
    }
}
