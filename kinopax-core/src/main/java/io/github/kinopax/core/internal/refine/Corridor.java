package io.github.kinopax.core.internal.refine;

import io.github.kinopax.core.internal.compile.Frame;
import io.github.kinopax.core.internal.geometry.ObstacleIndex;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The planes that keep each leg of a body's way from the obstacles around it. A leg runs between two poses.
 *
 * <p>The nearest obstacle gets a plane, all that lie behind that plane are dropped, and so on. So a leg has a few planes
 * even in a cloud of a million points.
 */
final class Corridor {
    private static final int MAX_PLANES = 12;
    private static final int CHECKPOINT_INTERVAL = 1024;
    private static final double[] POINT = new double[3];

    /** The obstacle of each plane. */
    int[] obstacles = new int[64];

    /** The normal of each plane, as in {@link Separation}. */
    double[] normals = new double[3 * obstacles.length];

    boolean[] attached = new boolean[obstacles.length];

    /** Leg i has the planes from {@code starts[i]} up to {@code starts[i + 1]}. */
    int[] starts = new int[64];

    final SeamlessBoxes solids;

    private final ObstacleIndex index;
    private final Frame frame;
    private final Runnable checkpoint;
    private final Separation separation;
    private final IntPredicate collector = this::collect;
    private final float[] low = new float[3];
    private final float[] high = new float[3];
    private int legs;
    private int planes;
    private int[] near = new int[64];
    private int nearCount;
    private int[] open = new int[0];
    private double[] distances = new double[0];
    private int crowd;

    /** One bit for each obstacle, set while it is being collected, since the index may name it twice. */
    private final long[] collected;

    Corridor(SeamlessBoxes solids, Frame frame, ObstacleIndex index, Runnable checkpoint) {
        this.solids = solids;
        this.index = index;
        this.frame = frame;
        this.checkpoint = checkpoint;
        separation = new Separation(solids);
        collected = new long[solids.count() / Long.SIZE + 1];
    }

    void clear() {
        legs = 0;
        planes = 0;
        crowd = 0;
    }

    /** Returns the most obstacles that one {@link #survey} has found since the last {@link #clear}. */
    int crowd() {
        return crowd;
    }

    /** Collects the obstacles within a distance of the centres of the first few poses. */
    void survey(double[][] poses, int count, double distance) {
        for (int axis = 0; axis < 3; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < count; i++) {
                least = Math.min(least, poses[i][axis]);
                most = Math.max(most, poses[i][axis]);
            }
            low[axis] = (float) (least - distance - frame.center()[axis]);
            high[axis] = (float) (most + distance - frame.center()[axis]);
        }
        nearCount = 0;
        index.anyNear(low, high, collector);
        for (int i = 0; i < nearCount; i++) {
            collected[near[i] / Long.SIZE] = 0;
        }
        crowd = Math.max(crowd, nearCount);
        if (open.length < nearCount) {
            open = new int[near.length];
            distances = new double[near.length];
        }
    }

    /** Returns whether the straight line between the centres of two poses meets an obstacle. */
    boolean blocks(double[][] ends) {
        survey(ends, 2, 0);
        separation.body(POINT, ends[0], ends[1]);
        for (int i = 0; i < nearCount; i++) {
            pace(i);
            separation.obstacle(near[i]);
            separation.choose();
            if (separation.gap <= 0) {
                return true;
            }
        }
        return false;
    }

    private boolean collect(int obstacle) {
        if ((collected[obstacle / Long.SIZE] & (1L << obstacle)) == 0) {
            pace(nearCount);
            collected[obstacle / Long.SIZE] |= 1L << obstacle;
            near = nearCount < near.length ? near : Arrays.copyOf(near, 2 * nearCount);
            near[nearCount++] = obstacle;
        }
        return false;
    }

    /** Adds a leg within the last survey, with planes for the obstacles that are less than a distance from its box. */
    void addLeg(double[] halfSides, double[] from, double[] to, double distance) {
        separation.body(halfSides, from, to);
        int count = 0;
        for (int i = 0; i < nearCount; i++) {
            pace(i);
            separation.obstacle(near[i]);
            distances[count] = separation.estimate();
            if (distances[count] < distance) {
                open[count++] = near[i];
            }
        }
        for (int made = 0; count > 0 && made < MAX_PLANES; made++) {
            int nearest = 0;
            for (int i = 1; i < count; i++) {
                nearest = distances[i] < distances[nearest] ? i : nearest;
            }
            separation.grownObstacle(open[nearest]);
            separation.choose();
            addPlane(open[nearest]);
            count = dropHidden(count, nearest);
        }
        starts = legs + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
        starts[++legs] = planes;
    }

    private int dropHidden(int count, int chosen) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            pace(i);
            separation.obstacle(open[i]);
            if (i != chosen && separation.gapAlongNormal() < separation.gap - frame.rounding()) {
                distances[kept] = distances[i];
                open[kept++] = open[i];
            }
        }
        return kept;
    }

    private void addPlane(int obstacle) {
        if (planes == obstacles.length) {
            obstacles = Arrays.copyOf(obstacles, 2 * planes);
            normals = Arrays.copyOf(normals, 6 * planes);
            attached = Arrays.copyOf(attached, 2 * planes);
        }
        obstacles[planes] = obstacle;
        attached[planes] = separation.attached;
        System.arraycopy(separation.normal, 0, normals, 3 * planes++, 3);
    }

    private void pace(int done) {
        if (done % CHECKPOINT_INTERVAL == CHECKPOINT_INTERVAL - 1) {
            checkpoint.run();
        }
    }
}
