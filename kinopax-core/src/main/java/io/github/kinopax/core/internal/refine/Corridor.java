package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.geometry.AlignedBox;
import io.github.kinopax.core.internal.geometry.Convex;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.SeamlessBoxes;
import io.github.kinopax.core.internal.geometry.Separation;
import io.github.kinopax.core.internal.geometry.SweptHull;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The planes that keep each leg of a body's way from the obstacles around it. A leg runs between two poses.
 *
 * <p>The nearest obstacle gets a plane, all that lie behind that plane are dropped, and so on, as in a safe flight
 * corridor (Liu et al., RA-L 2, 2017). So a leg has a few planes even in a cloud of a million points.
 */
final class Corridor {
    private static final int MAX_PLANES = 12;
    private static final int CHECKPOINT_INTERVAL = 1024;
    private static final Convex POINT = AlignedBox.between(new double[3], new double[3]);

    /** Any plane will do that leaves this share of an obstacle's distance, unless that is below this share of those heeded. */
    private static final double GOOD_ENOUGH = 0.85;

    private static final double CLOSE = 0.1;

    /**
     * A plane against a piece of the world, with a normal as in {@link Separation}.
     *
     * @param level how far the obstacle's core reaches along a normal that is not attached
     * @param inherited whether the body's previous leg has the same
     */
    record Plane(
            int piece,
            Convex obstacle,
            double x,
            double y,
            double z,
            boolean attached,
            double level,
            boolean inherited) {}

    final List<Plane> planes = new ArrayList<>();

    /** Leg i has the planes from {@code starts[i]} up to {@code starts[i + 1]}. */
    int[] starts = new int[64];

    private final WorldIndex index;
    private final SeamlessBoxes solids;
    private final double rounding;
    private final Runnable checkpoint;
    private final Separation separation;
    private final SweptHull way = new SweptHull();
    private final double[] point = new double[3];
    private final float[] low = new float[3];
    private final float[] high = new float[3];
    private final IntPredicate collect = this::collect;

    /** The last leg of each body, or -1. */
    private final int[] lastLegs;

    private final List<Convex> bodies;
    private int legs;
    private int[] near = new int[64];
    private int nearCount;
    private Convex[] shapes = {};
    private int[] open = {};
    private double[] distances = {};
    private int crowd;

    Corridor(World world, Frame frame, WorldIndex index, List<Convex> bodies, Runnable checkpoint) {
        this.index = index;
        this.bodies = bodies;
        lastLegs = new int[bodies.size()];
        this.checkpoint = checkpoint;
        solids = new SeamlessBoxes(world, frame, index, bodies, checkpoint);
        rounding = frame.rounding();
        separation = new Separation(world.dimension());
    }

    void clear() {
        planes.clear();
        legs = 0;
        crowd = 0;
        Arrays.fill(lastLegs, -1);
    }

    /** Returns the most obstacles that one {@link #survey} has found since the last {@link #clear}. */
    int crowd() {
        return crowd;
    }

    /** Collects the obstacles within a distance of a body in its first few poses, in the world's order. */
    void survey(Convex body, double distance, double[][] poses, int count) {
        way.set(body, poses, count);
        double reach = distance + body.radius();
        nearCount = 0;
        index.anyNear(way, reach, false, low, high, collect);
        Arrays.sort(near, 0, nearCount);
        if (open.length < nearCount) {
            open = new int[near.length];
            distances = new double[near.length];
            shapes = new Convex[near.length];
        }
        // How many an index proposes depends on its layers, so they are told apart from those that are truly near.
        int kept = 0;
        for (int i = 0; i < nearCount; i++) {
            if (kept == 0 || near[i] != near[kept - 1]) {
                shapes[kept] = index.shape(near[i]);
                near[kept] = near[i];
                kept += way.isNear(shapes[kept], reach + shapes[kept].radius()) ? 1 : 0;
            }
        }
        nearCount = kept;
        crowd = Math.max(crowd, nearCount);
    }

    /** Returns whether the straight line between the centres of two poses meets an obstacle. */
    boolean blocks(double[] from, double[] to) {
        survey(POINT, 0, new double[][] {from, to}, 2);
        separation.body(POINT, from, to);
        for (int i = 0; i < nearCount; i++) {
            pace(i);
            if (separation.choose(shapes[i]) <= 0) {
                return true;
            }
        }
        return false;
    }

    /** Adds a leg within the last survey, with planes for the obstacles that are less than a distance from the body. */
    void addLeg(int body, double[] from, double[] to, double distance) {
        separation.body(bodies.get(body), from, to);
        int count = 0;
        for (int i = 0; i < nearCount; i++) {
            pace(i);
            distances[count] = separation.estimate(shapes[i]);
            if (distances[count] < distance) {
                open[count++] = i;
            }
        }
        for (int made = 0; count > 0 && made < MAX_PLANES; made++) {
            int nearest = 0;
            for (int i = 1; i < count; i++) {
                nearest = distances[i] < distances[nearest] ? i : nearest;
            }
            double enough =
                    distances[nearest] > CLOSE * distance ? GOOD_ENOUGH * distances[nearest] : Double.POSITIVE_INFINITY;
            count = dropHidden(count, nearest, addPlane(near[open[nearest]], lastLegs[body], enough));
        }
        starts = legs + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
        lastLegs[body] = legs;
        starts[++legs] = planes.size();
    }

    /** Adds a plane, which is an earlier leg's if that will do, and returns the body's distance from it. */
    private double addPlane(int piece, int earlier, double enough) {
        int end = earlier >= 0 && enough < Double.POSITIVE_INFINITY ? starts[earlier + 1] : 0;
        for (int i = starts[Math.max(0, earlier)]; i < end; i++) {
            Plane old = planes.get(i);
            if (old.piece == piece) {
                double gap = separation.adopt(old.obstacle, old.x, old.y, old.z, old.attached);
                if (gap > enough) {
                    planes.add(
                            old.inherited
                                    ? old
                                    : new Plane(
                                            piece, old.obstacle, old.x, old.y, old.z, old.attached, old.level, true));
                    return gap;
                }
            }
        }
        Convex obstacle = solids.shape(piece);
        double gap = separation.choose(obstacle, enough);
        double[] n = separation.normal;
        obstacle.support(n[0], n[1], n[2], point);
        planes.add(new Plane(
                piece,
                obstacle,
                n[0],
                n[1],
                n[2],
                separation.attached,
                n[0] * point[0] + n[1] * point[1] + n[2] * point[2],
                false));
        return gap;
    }

    private boolean collect(int piece) {
        pace(nearCount);
        near = nearCount < near.length ? near : Arrays.copyOf(near, 2 * nearCount);
        near[nearCount++] = piece;
        return false;
    }

    private int dropHidden(int count, int chosen, double gap) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            pace(i);
            if (i != chosen && separation.gapAlongNormal(shapes[open[i]]) < gap - rounding) {
                distances[kept] = distances[i];
                open[kept++] = open[i];
            }
        }
        return kept;
    }

    private void pace(int done) {
        if (done % CHECKPOINT_INTERVAL == CHECKPOINT_INTERVAL - 1) {
            checkpoint.run();
        }
    }
}
