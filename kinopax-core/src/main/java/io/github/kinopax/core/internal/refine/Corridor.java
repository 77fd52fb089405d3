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

    /** A plane against an obstacle, with a normal as in {@link Separation}. */
    record Plane(Convex obstacle, double x, double y, double z, boolean attached) {}

    final List<Plane> planes = new ArrayList<>();

    /** Leg i has the planes from {@code starts[i]} up to {@code starts[i + 1]}. */
    int[] starts = new int[64];

    private final WorldIndex index;
    private final SeamlessBoxes solids;
    private final double rounding;
    private final Runnable checkpoint;
    private final Separation separation;
    private final SweptHull way = new SweptHull();
    private int legs;
    private int[] near = new int[64];
    private int nearCount;
    private Convex[] shapes = {};
    private int[] open = {};
    private double[] distances = {};
    private int crowd;

    Corridor(World world, Frame frame, WorldIndex index, List<Convex> bodies, Runnable checkpoint) {
        this.index = index;
        this.checkpoint = checkpoint;
        solids = new SeamlessBoxes(world, frame, index, bodies, checkpoint);
        rounding = frame.rounding();
        separation = new Separation(world.dimension());
    }

    void clear() {
        planes.clear();
        legs = 0;
        crowd = 0;
    }

    /** Returns the most obstacles that one {@link #survey} has found since the last {@link #clear}. */
    int crowd() {
        return crowd;
    }

    /** Collects the obstacles within a distance of a body in some poses, in the world's order. */
    void survey(Convex body, double distance, double[]... poses) {
        way.set(body, poses);
        double reach = distance + body.radius();
        nearCount = 0;
        index.anyNear(way, reach, obstacle -> {
            pace(nearCount);
            near = nearCount < near.length ? near : Arrays.copyOf(near, 2 * nearCount);
            near[nearCount++] = obstacle;
            return false;
        });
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
        survey(POINT, 0, from, to);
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
    void addLeg(Convex body, double[] from, double[] to, double distance) {
        separation.body(body, from, to);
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
            Convex obstacle = solids.shape(near[open[nearest]]);
            double gap = separation.choose(obstacle);
            double[] normal = separation.normal;
            planes.add(new Plane(obstacle, normal[0], normal[1], normal[2], separation.attached));
            count = dropHidden(count, nearest, gap);
        }
        starts = legs + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
        starts[++legs] = planes.size();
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
