package io.github.kinopax.core.internal.geometry;

import static io.github.kinopax.core.internal.geometry.Simplex.dot;

/**
 * The distance between two convex shapes, by Gilbert, Johnson and Keerthi (IEEE Journal of Robotics and Automation 4,
 * 1988). Shapes are called apart only when a plane between them has been found, so rounding or slow convergence may
 * invent a contact but cannot hide one. It serves one thread.
 */
final class Gjk {
    private static final int MAX_ITERATIONS = 32;

    /** Covers rounding, as a share of the largest coordinate. */
    private static final double ROUNDING = 0x1p-48;

    private final Simplex simplex = new Simplex();
    private final double[] onFirst = new double[3];
    private final double[] onSecond = new double[3];

    /** The normal of the best plane so far, from the second shape toward the first, of any length. */
    final double[] normal = new double[3];

    /** Returns how far apart two shapes must be for a plane to show it, whatever the rounding. It is NaN if one is not finite. */
    static double reach(Convex a, double clearance) {
        double reach = a.radius() + clearance;
        double scale = reach;
        for (int axis = 0; axis < 3; axis++) {
            scale += Math.abs(a.low(axis)) + 2 * (a.high(axis) - a.low(axis));
        }
        return scale < Double.POSITIVE_INFINITY ? reach + scale * ROUNDING : Double.NaN;
    }

    /** Returns whether the second shape may be within a {@link #reach} of the first one's core. */
    boolean touches(Convex a, double reach, Convex b) {
        double distance = reach + b.radius() * (1 + ROUNDING);
        return a.isNear(b, distance) && distance(a, b.near(a, distance), distance, distance) <= distance;
    }

    /**
     * Returns a lower bound on the distance between two cores. It is that distance, or 0 if they overlap, unless the
     * distance is at most {@code near} or above {@code far}.
     */
    double distance(Convex a, Convex b, double near, double far) {
        for (int axis = 0; axis < 3; axis++) {
            double middle = (a.low(axis) + a.high(axis)) / 2;
            normal[axis] = middle - Math.max(b.low(axis), Math.min(middle, b.high(axis)));
        }
        simplex.clear();
        double[] direction = normal;
        double best = 0;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double length = Math.sqrt(dot(direction, 0, direction, 0));
            if (iteration > 0 && length <= Math.max(near, best)) {
                break;
            }
            a.support(-direction[0], -direction[1], -direction[2], onFirst);
            b.support(direction[0], direction[1], direction[2], onSecond);
            for (int axis = 0; axis < 3; axis++) {
                onFirst[axis] -= onSecond[axis];
            }
            double gap = dot(direction, 0, onFirst, 0) / length;
            if (gap > best) {
                best = gap;
                System.arraycopy(direction, 0, normal, 0, 3);
            }
            if (best > far || !simplex.add(onFirst)) {
                break;
            }
            direction = simplex.nearest();
        }
        return best;
    }
}
