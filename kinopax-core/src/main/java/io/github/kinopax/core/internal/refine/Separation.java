package io.github.kinopax.core.internal.refine;

/**
 * The plane that best parts one obstacle from one body on its way between two poses.
 *
 * <p>Any plane with the obstacle on one side and both poses on the other clears the whole way, so the choice need not be
 * exact. It is the best of the separating axes of two boxes and of the direction between their nearest points. A plane
 * along a face of the body turns with it, which lets the body swing around a corner.
 */
final class Separation {
    private static final int PROJECTIONS = 4;

    /** The unit normal, from the obstacle toward the body: in the body's frame if {@link #attached}. */
    final double[] normal = new double[3];

    /** Whether the plane turns with the body. */
    boolean attached;

    /** How far the body's box is from the obstacle along the normal. It is negative if they overlap. */
    double gap;

    /** The obstacle's centre and half sides. */
    final double[] center = new double[3];

    final double[] extent = new double[3];

    /** How far the obstacle reaches beyond its box. */
    double radius;

    private final SeamlessBoxes solids;
    private final double[] onBody = new double[3];
    private final double[] onObstacle = new double[3];
    private final double[] motion = new double[3];
    private double[] half = new double[3];
    private double[] from = new double[Equations.POSE];
    private double[] to = from;
    private boolean solid;

    Separation(SeamlessBoxes solids) {
        this.solids = solids;
    }

    /** Takes up a body of these half sides between two poses. */
    void body(double[] halfSides, double[] firstPose, double[] secondPose) {
        half = halfSides;
        from = firstPose;
        to = secondPose;
        solid = half[0] + half[1] + half[2] > 0;
        for (int i = 0; i < 3; i++) {
            motion[i] = to[i] - from[i];
        }
    }

    /** Takes up an obstacle. */
    void obstacle(int obstacle) {
        radius = solids.describe(obstacle, false, center, extent);
    }

    /** Takes up an obstacle as its plane sees it: grown across its seams. */
    void grownObstacle(int obstacle) {
        radius = solids.describe(obstacle, true, center, extent);
    }

    /** Returns about how far the two are apart, and never less than that. */
    double estimate() {
        for (int i = 0; i < 3; i++) {
            onBody[i] = from[i] + motion[i] / 2;
        }
        project();
        return length(onBody[0] - onObstacle[0], onBody[1] - onObstacle[1], onBody[2] - onObstacle[2]) - radius;
    }

    /** Chooses the plane. */
    void choose() {
        gap = Double.NEGATIVE_INFINITY;
        int dimension = solids.dimension();
        for (int axis = 0; axis < dimension; axis++) {
            tryBothWays(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, false);
        }
        estimate();
        for (int i = 1; i < PROJECTIONS; i++) {
            project();
        }
        attempt(onBody[0] - onObstacle[0], onBody[1] - onObstacle[1], onBody[2] - onObstacle[2], false);
        tryAcross(motion, 0);
        for (int axis = 0; solid && axis < dimension; axis++) {
            tryBothWays(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, true);
            if (dimension == 3) {
                tryAcross(from, 3 + 3 * axis);
            }
        }
    }

    /** Returns the gap along the chosen normal, for whichever obstacle is taken up now. */
    double gapAlongNormal() {
        return gapAlong(normal[0], normal[1], normal[2], attached);
    }

    /** Moves the point on the obstacle, and then that on the body, to the place nearest the other. */
    private void project() {
        double along = 0;
        double squared = 0;
        for (int i = 0; i < 3; i++) {
            onObstacle[i] = center[i] + clamp(onBody[i] - center[i], extent[i]);
            along += (onObstacle[i] - from[i]) * motion[i];
            squared += motion[i] * motion[i];
        }
        double share = squared > 0 ? 0.5 + clamp(along / squared - 0.5, 0.5) : 0;
        for (int i = 0; i < 3; i++) {
            onBody[i] = from[i] + share * motion[i];
        }
        double x = onObstacle[0] - onBody[0];
        double y = onObstacle[1] - onBody[1];
        double z = onObstacle[2] - onBody[2];
        double[] pose = share < 0.5 ? from : to;
        for (int axis = 0; solid && axis < 3; axis++) {
            double offset = clamp(alongAxis(pose, axis, x, y, z), half[axis]);
            for (int i = 0; i < 3; i++) {
                onBody[i] += offset * pose[3 + 3 * axis + i];
            }
        }
    }

    /** Tries the normals that are square to an edge and to an axis of the world. */
    private void tryAcross(double[] edge, int at) {
        tryBothWays(edge[at + 1], -edge[at], 0, false);
        if (solids.dimension() == 3) {
            tryBothWays(edge[at + 2], 0, -edge[at], false);
            tryBothWays(0, edge[at + 2], -edge[at + 1], false);
        }
    }

    private void tryBothWays(double x, double y, double z, boolean turning) {
        attempt(x, y, z, turning);
        attempt(-x, -y, -z, turning);
    }

    private void attempt(double x, double y, double z, boolean turning) {
        double inverse = 1 / length(x, y, z);
        double found = gapAlong(x * inverse, y * inverse, z * inverse, turning);
        if (found > gap && inverse < Float.MAX_VALUE) {
            gap = found;
            attached = turning;
            normal[0] = x * inverse;
            normal[1] = y * inverse;
            normal[2] = z * inverse;
        }
    }

    private double gapAlong(double x, double y, double z, boolean turning) {
        if (!turning) {
            return Math.min(gapAt(from, x, y, z), gapAt(to, x, y, z));
        }
        return Math.min(
                gapAt(from, turned(from, 0, x, y, z), turned(from, 1, x, y, z), turned(from, 2, x, y, z)),
                gapAt(to, turned(to, 0, x, y, z), turned(to, 1, x, y, z), turned(to, 2, x, y, z)));
    }

    private double gapAt(double[] pose, double x, double y, double z) {
        double found = x * (pose[0] - center[0]) + y * (pose[1] - center[1]) + z * (pose[2] - center[2]);
        found -= Math.abs(x) * extent[0] + Math.abs(y) * extent[1] + Math.abs(z) * extent[2] + radius;
        for (int axis = 0; solid && axis < 3; axis++) {
            found -= Math.abs(alongAxis(pose, axis, x, y, z)) * half[axis];
        }
        return found;
    }

    /** Returns one component in the world of a vector of the body's frame. */
    static double turned(double[] pose, int component, double x, double y, double z) {
        return pose[3 + component] * x + pose[6 + component] * y + pose[9 + component] * z;
    }

    /** Returns one component in the body's frame of a vector of the world. */
    static double alongAxis(double[] pose, int axis, double x, double y, double z) {
        return pose[3 + 3 * axis] * x + pose[4 + 3 * axis] * y + pose[5 + 3 * axis] * z;
    }

    private static double length(double x, double y, double z) {
        return Math.sqrt(x * x + y * y + z * z);
    }

    private static double clamp(double value, double limit) {
        return value < -limit ? -limit : value > limit ? limit : value;
    }
}
