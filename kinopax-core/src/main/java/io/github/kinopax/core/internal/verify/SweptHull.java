package io.github.kinopax.core.internal.verify;

import static io.github.kinopax.core.internal.verify.Simplex.dot;

import io.github.kinopax.api.World;
import java.util.Arrays;

/**
 * All points within a radius of the convex hull of one body's box in three poses.
 *
 * <p>It is called apart from an obstacle only when a plane between the two has been found, so rounding or slow
 * convergence may invent a contact but cannot hide one.
 */
final class SweptHull {
    private static final int POSES = 3;
    private static final int MAX_ITERATIONS = 32;

    /** Covers rounding, as a share of the largest coordinate. */
    private static final double ROUNDING = 0x1p-48;

    private final double[] low = new double[3];
    private final double[] high = new double[3];

    /** Boxes and the obstacle are held relative to this point, so that a far origin costs no precision. */
    private final double[] origin = new double[3];

    private final double[] boxes = new double[POSES * Poses.BOX];
    private final double[] obstacleLow = new double[3];
    private final double[] obstacleHigh = new double[3];
    private final double[] support = new double[3];
    private final double[] direction = new double[3];
    private final Simplex simplex = new Simplex();
    private int width;
    private double radius;

    /** Sets the hull. Returns whether it is finite; one that is not must not be used. */
    boolean set(Poses.Shape shape, double[] a, double[] b, double[] c, double clearance) {
        width = shape.width();
        System.arraycopy(a, shape.at(), origin, 0, 3);
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        include(a, shape.at(), 0);
        include(b, shape.at(), Poses.BOX);
        include(c, shape.at(), 2 * Poses.BOX);
        double scale = shape.radius() + clearance;
        for (int axis = 0; axis < 3; axis++) {
            scale += Math.abs(origin[axis]) + (high[axis] - low[axis]);
        }
        radius = shape.radius() + clearance + scale * ROUNDING;
        return Double.isFinite(radius);
    }

    private void include(double[] pose, int from, int at) {
        for (int i = 3; i < width; i++) {
            boxes[at + i] = pose[from + i];
        }
        for (int axis = 0; axis < 3; axis++) {
            double center = pose[from + axis] - origin[axis];
            double extent = 0;
            for (int side = 3; side < width; side += 3) {
                extent += Math.abs(pose[from + side + axis]);
            }
            boxes[at + axis] = center;
            low[axis] = Math.min(low[axis], center - extent);
            high[axis] = Math.max(high[axis], center + extent);
        }
    }

    double low(int axis) {
        return origin[axis] + (low[axis] - radius);
    }

    double high(int axis) {
        return origin[axis] + (high[axis] + radius);
    }

    boolean touches(World world, int obstacle) {
        double reach = radius + world.obstacleRadius(obstacle) * (1 + ROUNDING);
        for (int axis = 0; axis < 3; axis++) {
            // Only the part of the obstacle that is within reach matters, and a small one is well conditioned.
            obstacleLow[axis] = Math.max(world.obstacleMin(obstacle, axis) - origin[axis], low[axis] - reach);
            obstacleHigh[axis] = Math.min(world.obstacleMax(obstacle, axis) - origin[axis], high[axis] + reach);
            if (obstacleLow[axis] > obstacleHigh[axis]) {
                return false;
            }
            direction[axis] = -Math.max(obstacleLow[axis], Math.min(0, obstacleHigh[axis]));
        }
        return !findsPlaneBetween(reach);
    }

    /** The GJK algorithm on the set of differences between the hull's points and the obstacle's. */
    private boolean findsPlaneBetween(double reach) {
        simplex.clear();
        double[] normal = direction;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double squared = dot(normal, 0, normal, 0);
            if (iteration > 0 && squared <= reach * reach) {
                return false;
            }
            findSupport(normal);
            double gap = dot(normal, 0, support, 0);
            if (gap > 0 && gap * gap > reach * reach * squared) {
                return true;
            }
            if (!simplex.add(support)) {
                return false;
            }
            normal = simplex.nearest();
        }
        return false;
    }

    /** Finds the difference that lies least far along a direction. */
    private void findSupport(double[] normal) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int at = 0; at < boxes.length; at += Poses.BOX) {
            double along = dot(normal, 0, boxes, at);
            for (int side = 3; side < width; side += 3) {
                along -= Math.abs(dot(normal, 0, boxes, at + side));
            }
            if (along < least) {
                least = along;
                best = at;
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            support[axis] = boxes[best + axis] - (normal[axis] > 0 ? obstacleHigh[axis] : obstacleLow[axis]);
        }
        for (int side = best + 3; side < best + width; side += 3) {
            double sign = dot(normal, 0, boxes, side) > 0 ? -1 : 1;
            for (int axis = 0; axis < 3; axis++) {
                support[axis] += sign * boxes[side + axis];
            }
        }
    }
}
