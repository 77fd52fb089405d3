package io.github.kinopax.core.internal.geometry;

import static io.github.kinopax.core.internal.geometry.Poses.alongAxis;
import static io.github.kinopax.core.internal.geometry.Poses.turned;

import java.util.Arrays;

/**
 * The plane that best parts an obstacle from one body on its way between two poses. It serves one thread.
 *
 * <p>While the cores are apart {@link Gjk} finds it. Where they overlap it is the best of the separating axes of two
 * boxes (Gottschalk, Lin and Manocha, "OBBTree", SIGGRAPH 1996), and the obstacle's own faces. That gives the depth of boxes along the axes and of polygons exactly, and may overstate others. A plane along a face of the body turns with it, which lets the body swing around a corner.
 */
public final class Separation {
    /** The unit normal, from the obstacle toward the body: in the body's frame if {@link #attached}. */
    public final double[] normal = new double[3];

    /** Whether the plane turns with the body. */
    public boolean attached;

    private final int dimension;
    private final Gjk gjk = new Gjk();
    private final SweptHull hull = new SweptHull();
    private final double[] point = new double[3];
    private final double[] motion = new double[3];
    private final double[] faceNormal = new double[3];
    private Convex body = hull;
    private double[] from = {};
    private double[] to = {};
    private boolean solid;
    private double gap;

    public Separation(int dimension) {
        this.dimension = dimension;
    }

    /** Takes up a body between two poses, and returns its hull. */
    public Convex body(Convex shape, double[] firstPose, double[] secondPose) {
        body = shape;
        from = firstPose;
        to = secondPose;
        solid = !shape.isPoint();
        for (int i = 0; i < 3; i++) {
            motion[i] = to[i] - from[i];
        }
        return hull.set(shape, from, to);
    }

    /** Returns about how far an obstacle's bounds are from the body's, after one round of alternating projections. */
    public double estimate(Convex obstacle) {
        double along = 0;
        for (int i = 0; i < 3; i++) {
            point[i] = clamp(from[i] + motion[i] / 2, obstacle.low(i), obstacle.high(i)) - from[i];
            along += point[i] * motion[i];
        }
        double share = along > 0 ? Math.min(1, along / Simplex.dot(motion, 0, motion, 0)) : 0;
        double squared = 0;
        for (int axis = 0; axis < 3; axis++) {
            double offset = alongAxis(
                    share < 0.5 ? from : to,
                    axis,
                    point[0] - share * motion[0],
                    point[1] - share * motion[1],
                    point[2] - share * motion[2]);
            offset -= clamp(offset, body.low(axis), body.high(axis));
            squared += offset * offset;
        }
        return Math.sqrt(squared) - obstacle.radius() - body.radius();
    }

    /** Chooses the plane, and returns how far the two are apart along its normal: less than 0 if they overlap. */
    public double choose(Convex obstacle) {
        return choose(obstacle, Double.POSITIVE_INFINITY);
    }

    /** Does the same, but takes the first plane that parts them by more than some distance. */
    public double choose(Convex obstacle, double enough) {
        gap = Double.NEGATIVE_INFINITY;
        tryWorldAxes(obstacle);
        if (gap > enough) {
            return gap;
        }
        boolean overlap = gjk.distance(hull, obstacle, 0, enough + obstacle.radius() + body.radius()) == 0;
        attempt(obstacle, gjk.normal[0], gjk.normal[1], gjk.normal[2], false);
        if (gap > enough) {
            return gap;
        }
        if (overlap) {
            tryAcross(obstacle, motion, 0);
        }
        for (int face = dimension == 2 ? 1 : 0; face < obstacle.faces(); face++) {
            obstacle.normal(face, faceNormal);
            tryBothWays(obstacle, faceNormal[0], faceNormal[1], faceNormal[2], false);
        }
        if (solid) {
            tryBodyAxes(obstacle);
        }
        for (int axis = 0; overlap && solid && dimension == 3 && axis < 3; axis++) {
            tryAcross(obstacle, from, Poses.at(axis, 0));
        }
        return gap;
    }

    /** Takes a given plane as the chosen one, and returns how far the two are apart along its normal. */
    public double adopt(Convex obstacle, double x, double y, double z, boolean turning) {
        gap = Double.NEGATIVE_INFINITY;
        attempt(obstacle, x, y, z, turning);
        return gap;
    }

    /** Returns how far any obstacle is from the body along the chosen normal. */
    public double gapAlongNormal(Convex obstacle) {
        return gapAlong(obstacle, normal[0], normal[1], normal[2], attached);
    }

    private void tryWorldAxes(Convex obstacle) {
        for (int axis = 0; axis < dimension; axis++) {
            double above = hull.low(axis) - obstacle.high(axis);
            double below = obstacle.low(axis) - hull.high(axis);
            double found = (above > below ? above : below) - obstacle.radius() - body.radius();
            if (found > gap) {
                gap = found;
                attached = false;
                Arrays.fill(normal, 0);
                normal[axis] = above > below ? 1 : -1;
            }
        }
    }

    private void tryBodyAxes(Convex obstacle) {
        for (int axis = 0; axis < dimension; axis++) {
            tryBothWays(obstacle, axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0, true);
        }
    }

    /** Tries the normals that are square to an edge and to an axis of the world. */
    private void tryAcross(Convex obstacle, double[] edge, int at) {
        tryBothWays(obstacle, edge[at + 1], -edge[at], 0, false);
        if (dimension == 3) {
            tryBothWays(obstacle, edge[at + 2], 0, -edge[at], false);
            tryBothWays(obstacle, 0, edge[at + 2], -edge[at + 1], false);
        }
    }

    private void tryBothWays(Convex obstacle, double x, double y, double z, boolean turning) {
        attempt(obstacle, x, y, z, turning);
        attempt(obstacle, -x, -y, -z, turning);
    }

    private void attempt(Convex obstacle, double x, double y, double z, boolean turning) {
        double inverse = 1 / Math.sqrt(x * x + y * y + z * z);
        double found = gapAlong(obstacle, x * inverse, y * inverse, z * inverse, turning);
        if (found > gap && inverse < Float.MAX_VALUE) {
            gap = found;
            attached = turning;
            normal[0] = x * inverse;
            normal[1] = y * inverse;
            normal[2] = z * inverse;
        }
    }

    private double gapAlong(Convex obstacle, double x, double y, double z, boolean turning) {
        return Math.min(gapAt(obstacle, from, x, y, z, turning), gapAt(obstacle, to, x, y, z, turning));
    }

    private double gapAt(Convex obstacle, double[] pose, double x, double y, double z, boolean turning) {
        if (turning) {
            return gapAt(
                    obstacle,
                    pose,
                    turned(pose, 0, x, y, z),
                    turned(pose, 1, x, y, z),
                    turned(pose, 2, x, y, z),
                    false);
        }
        obstacle.support(x, y, z, point);
        double found = x * (pose[0] - point[0]) + y * (pose[1] - point[1]) + z * (pose[2] - point[2]);
        if (solid) {
            found -= extent(
                    body,
                    -alongAxis(pose, 0, x, y, z),
                    -alongAxis(pose, 1, x, y, z),
                    -alongAxis(pose, 2, x, y, z),
                    point);
        }
        return found - obstacle.radius() - body.radius();
    }

    /** Returns how far a core reaches along a direction, and writes its support point. */
    private static double extent(Convex shape, double x, double y, double z, double[] point) {
        shape.support(x, y, z, point);
        return x * point[0] + y * point[1] + z * point[2];
    }

    private static double clamp(double value, double low, double high) {
        return value < low ? low : value > high ? high : value;
    }
}
