package io.github.kinopax.core.internal.geometry;

import java.util.function.IntPredicate;

/** Asks a world about one body. The index only proposes; the exact shapes decide. It serves one thread. */
public final class Proximity {
    /** Stands for no obstacle. */
    public static final int CLEAR = -1;

    /** What is found for a pose that is not finite. */
    public static final int UNDEFINED = -2;

    /** A map may hold no obstacle, so a look ends at this many times its first distance. */
    private static final double BEYOND_ALL = 1e18;

    private final WorldIndex index;
    private final Gjk gjk = new Gjk();
    private final SweptHull hull = new SweptHull();
    private final Separation separation;
    private final float[] low = new float[3];
    private final float[] high = new float[3];
    private final IntPredicate touchesHull = this::touchesHull;
    private double hullReach;
    private int met;
    private double least;

    public Proximity(WorldIndex index, int dimension) {
        this.index = index;
        separation = new Separation(dimension);
    }

    /** Returns an obstacle within a clearance of a body in a pose. */
    public int touched(Convex body, double clearance, double[] pose) {
        return touched(body, clearance, pose, pose);
    }

    /** Does the same for the hull of a body in two poses. */
    public int touched(Convex body, double clearance, double[] from, double[] to) {
        hullReach = Gjk.reach(hull.set(body, from, to), clearance);
        return find(hull, hullReach, touchesHull);
    }

    /** Returns whether a prism or a map is within a distance of a box. */
    public boolean isNearShape(AlignedBox box, double distance) {
        return index.anyShapeNear(box, distance, piece -> {
            Convex shape = index.shape(piece);
            return shape instanceof AlignedBox other
                    ? box.squaredGap(other) <= distance * distance
                    : gjk.touches(box, distance, shape);
        });
    }

    /** Returns an obstacle that a body, grown by a margin, enters by at least a depth. */
    public int penetrated(Convex body, double[] pose, double margin, double depth) {
        Convex placed = separation.body(body, pose, pose);
        return find(placed, Gjk.reach(placed, margin), piece -> margin - separation.choose(meet(piece)) >= depth);
    }

    private int find(Convex placed, double reach, IntPredicate test) {
        if (Double.isNaN(reach)) {
            return UNDEFINED;
        }
        return index.anyNear(placed, reach, false, low, high, test) ? index.obstacleOf(met) : CLEAR;
    }

    /**
     * Returns the distance from a body to the nearest obstacle, or less than 0 by the depth of the deepest. It looks
     * ever farther, from a first distance on.
     */
    public double clearance(Convex body, double[] pose, double firstLook) {
        Convex placed = separation.body(body, pose, pose);
        least = Double.isNaN(Gjk.reach(placed, 0)) ? Double.NaN : Double.POSITIVE_INFINITY;
        double looked = Double.NEGATIVE_INFINITY;
        while (least > looked && !index.isEmpty()) {
            looked = Math.max(firstLook, Math.min(2 * looked, least));
            index.anyNear(placed, body.radius() + looked, obstacle -> {
                least = Math.min(least, separation.choose(index.shape(obstacle)));
                return false;
            });
            if (looked > BEYOND_ALL * firstLook) {
                break;
            }
        }
        return least > 0 && enclosing(pose) != CLEAR ? -least - 2 * body.radius() : least;
    }

    /** Returns a closed mesh that holds a body's centre. A body that moves meets its surface first. */
    public int enclosing(double[] pose) {
        return index.enclosing(pose);
    }

    private boolean touchesHull(int piece) {
        return gjk.touches(hull, hullReach, meet(piece));
    }

    private Convex meet(int piece) {
        met = piece;
        return index.shape(piece);
    }
}
