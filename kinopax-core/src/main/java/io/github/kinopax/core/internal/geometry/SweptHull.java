package io.github.kinopax.core.internal.geometry;

import static io.github.kinopax.core.internal.geometry.Poses.alongAxis;
import static io.github.kinopax.core.internal.geometry.Poses.turned;

/** The convex hull of one body in a few poses. It is set anew for each use, and holds on to their arrays. */
public final class SweptHull implements Convex {
    private final double[] low = new double[3];
    private final double[] high = new double[3];
    private final double[] local = new double[3];
    private Convex body = AlignedBox.between(low, high);
    private final double[][] pair = new double[2][];
    private double[][] poses = {};
    private int count;

    public SweptHull set(Convex shape, double[] from, double[] to) {
        pair[0] = from;
        pair[1] = to;
        return set(shape, pair, 2);
    }

    /** Takes the first few poses. Its bounds are those of the body's own, turned (Arvo, "Transforming axis-aligned bounding boxes", 1990). */
    public SweptHull set(Convex shape, double[][] placed, int poseCount) {
        count = poseCount;
        body = shape;
        poses = placed;
        double x = (body.high(0) - body.low(0)) / 2;
        double y = (body.high(1) - body.low(1)) / 2;
        double z = (body.high(2) - body.low(2)) / 2;
        for (int axis = 0; axis < 3; axis++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < count; k++) {
                double[] pose = poses[k];
                double middle = pose[axis] + turned(pose, axis, body.low(0) + x, body.low(1) + y, body.low(2) + z);
                double half =
                        Math.abs(pose[3 + axis]) * x + Math.abs(pose[6 + axis]) * y + Math.abs(pose[9 + axis]) * z;
                least = Math.min(least, middle - half);
                most = Math.max(most, middle + half);
            }
            low[axis] = least;
            high[axis] = most;
        }
        return this;
    }

    @Override
    public double low(int axis) {
        return low[axis];
    }

    @Override
    public double high(int axis) {
        return high[axis];
    }

    @Override
    public double radius() {
        return body.radius();
    }

    @Override
    public void support(double x, double y, double z, double[] point) {
        double most = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            double[] pose = poses[k];
            body.support(alongAxis(pose, 0, x, y, z), alongAxis(pose, 1, x, y, z), alongAxis(pose, 2, x, y, z), local);
            double px = pose[0] + turned(pose, 0, local[0], local[1], local[2]);
            double py = pose[1] + turned(pose, 1, local[0], local[1], local[2]);
            double pz = pose[2] + turned(pose, 2, local[0], local[1], local[2]);
            double along = x * (px - low[0]) + y * (py - low[1]) + z * (pz - low[2]);
            if (along > most) {
                most = along;
                point[0] = px;
                point[1] = py;
                point[2] = pz;
            }
        }
    }
}
