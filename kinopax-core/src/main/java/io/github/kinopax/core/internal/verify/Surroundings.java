package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.World;
import io.github.kinopax.core.internal.compile.Frame;
import io.github.kinopax.core.internal.geometry.ObstacleIndex;
import java.util.function.IntPredicate;

/** Finds the obstacle that a body meets. The index only proposes; the world's own doubles decide. */
final class Surroundings {
    /** What a search returns when the body meets no obstacle. */
    static final int CLEAR = -1;

    /** What a search returns when the body's pose is not finite. */
    static final int UNDEFINED = -2;

    private final World world;
    private final double[] center;
    private final ObstacleIndex index;
    private final SweptHull hull = new SweptHull();
    private final float[] low = new float[3];
    private final float[] high = new float[3];
    private final IntPredicate touchesHull = this::touchesHull;
    private int met;

    Surroundings(World world, Frame frame, ObstacleIndex index) {
        this.world = world;
        this.center = frame.center();
        this.index = index;
    }

    /** Returns an obstacle within a clearance of the hull of a body in three poses. */
    int touched(Poses.Shape shape, double[] a, double[] b, double[] c, double clearance) {
        return hull.set(shape, a, b, c, clearance) ? find(touchesHull) : UNDEFINED;
    }

    /** Returns an obstacle that a body, grown by a margin, enters by at least a depth. */
    int penetrated(Poses.Shape shape, double[] pose, double margin, double depth) {
        if (!hull.set(shape, pose, pose, pose, margin)) {
            return UNDEFINED;
        }
        return find(obstacle -> {
            met = obstacle;
            double reach = shape.radius() + margin + world.obstacleRadius(obstacle) - depth;
            if (reach < 0) {
                return Penetration.depth(shape, pose, world, obstacle) >= -reach;
            }
            return hull.set(shape, pose, pose, pose, margin - depth) && hull.touches(world, obstacle);
        });
    }

    private int find(IntPredicate test) {
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = (float) (hull.low(axis) - center[axis]);
            high[axis] = (float) (hull.high(axis) - center[axis]);
        }
        return index.anyNear(low, high, test) ? met : CLEAR;
    }

    private boolean touchesHull(int obstacle) {
        met = obstacle;
        return hull.touches(world, obstacle);
    }
}
