package io.github.kinopax.core.internal.geometry;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A convex section, or a disc, drawn out to both sides. Its distances come from searching along edges, and share nothing with
 * the code under test.
 *
 * @param pose a centre and three unit axes
 * @param section x and y in turn, counter-clockwise; none for a disc
 */
record BruteShape(double[] pose, double[] section, double radius, double halfHeight) {
    private static final int RIM_SAMPLES = 24;

    static BruteShape box(double[] pose, double x, double y, double z) {
        return new BruteShape(pose, new double[] {-x, -y, x, -y, x, y, -x, y}, 0, z);
    }

    /** Returns the pose at a centre that a quaternion of any length turns. */
    static double[] pose(double[] at, double x, double y, double z, double w) {
        double s = 2 / (x * x + y * y + z * z + w * w);
        return new double[] {
            at[0],
            at[1],
            at[2],
            1 - s * (y * y + z * z),
            s * (x * y + z * w),
            s * (x * z - y * w),
            s * (x * y - z * w),
            1 - s * (x * x + z * z),
            s * (y * z + x * w),
            s * (x * z + y * w),
            s * (y * z - x * w),
            1 - s * (x * x + y * y)
        };
    }

    double[] place(double x, double y, double z) {
        double[] point = new double[3];
        for (int i = 0; i < 3; i++) {
            point[i] = pose[i] + pose[3 + i] * x + pose[6 + i] * y + pose[9 + i] * z;
        }
        return point;
    }

    /** Two such shapes are nearest, or meet, on an edge or the axis of one of them. */
    double distance(BruteShape other) {
        return Math.min(fromEdges(other), other.fromEdges(this));
    }

    /** Returns the distance of a point. */
    double distance(double px, double py, double pz) {
        double x = along(3, px, py, pz);
        double y = along(6, px, py, pz);
        double z = Math.max(0, Math.abs(along(9, px, py, pz)) - halfHeight);
        double squared = Double.POSITIVE_INFINITY;
        if (section.length == 0) {
            double beyond = Math.max(0, Math.sqrt(x * x + y * y) - radius);
            squared = beyond * beyond;
        }
        boolean inside = section.length > 0;
        for (int a = 0; a < section.length; a += 2) {
            int b = a + 2 < section.length ? a + 2 : 0;
            double ex = section[b] - section[a];
            double ey = section[b + 1] - section[a + 1];
            double dx = x - section[a];
            double dy = y - section[a + 1];
            double t = (ex * dx + ey * dy) / (ex * ex + ey * ey + Double.MIN_NORMAL);
            t = t < 0 ? 0 : t > 1 ? 1 : t;
            squared = Math.min(squared, (dx - t * ex) * (dx - t * ex) + (dy - t * ey) * (dy - t * ey));
            inside &= ex * dy > ey * dx;
        }
        return Math.sqrt((inside ? 0 : squared) + z * z);
    }

    private double along(int axis, double x, double y, double z) {
        return pose[axis] * (x - pose[0]) + pose[axis + 1] * (y - pose[1]) + pose[axis + 2] * (z - pose[2]);
    }

    private double fromEdges(BruteShape other) {
        double least = other.fromSegment(place(0, 0, -halfHeight), place(0, 0, halfHeight));
        for (int side = halfHeight > 0 ? -1 : 1; side <= 1; side += 2) {
            double z = side * halfHeight;
            for (int a = 0; a < section.length; a += 2) {
                int b = (a + 2) % section.length;
                double[] corner = place(section[a], section[a + 1], z);
                least = Math.min(least, other.fromSegment(corner, place(section[b], section[b + 1], z)));
                if (side < 0) {
                    least = Math.min(least, other.fromSegment(corner, place(section[a], section[a + 1], -z)));
                }
            }
            DoubleUnaryOperator rim = turns -> {
                double[] p = place(radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns), z);
                return other.distance(p[0], p[1], p[2]);
            };
            for (int k = 0; k < RIM_SAMPLES && section.length == 0; k++) {
                least = Math.min(least, minimum(rim, (double) k / RIM_SAMPLES, (k + 1.0) / RIM_SAMPLES));
            }
        }
        return least;
    }

    private double fromSegment(double[] a, double[] b) {
        return minimum(
                t -> distance(a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2])),
                0,
                Arrays.equals(a, b) ? 0 : 1);
    }

    /** A golden-section search. */
    private static double minimum(DoubleUnaryOperator f, double from, double to) {
        double share = (Math.sqrt(5) - 1) / 2;
        double near = from;
        double far = to;
        double best = near + share * (far - near);
        double least = f.applyAsDouble(best);
        while (Math.abs(far - near) > 1e-8) {
            double probe = near + share * (best - near);
            double value = f.applyAsDouble(probe);
            if (value < least) {
                far = best;
                best = probe;
                least = value;
            } else {
                near = far;
                far = probe;
            }
        }
        return least;
    }
}
