package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Coordinate.Kind;

/** How far one iteration may move the knots: no farther than the linear model holds, or than obstacles have planes. */
final class TrustRegion {
    /** The most that an iteration changes the logarithm of the step, and an angle. */
    private static final double MOST_LOG_STRETCH = 0.3;

    private static final double MOST_TURN = 1.5;

    /** The radius shrinks while more obstacles than this are near one interval. */
    private static final int CROWDED = 256;

    /**
     * The radius as shares of {@link Units#length}: at first, at least, at least after a crowd, and in one. With less than the second,
     * short steps in a tight place keep meeting obstacles that had no plane.
     */
    private static final double FIRST_RADIUS = 0.2;

    private static final double SHORT_RADIUS = 0.1;
    private static final double SHORT_RADIUS_IN_CROWD = 0.02;
    private static final double LEAST_RADIUS = 0.002;

    private final Corridor corridor;
    private final Units units;
    private final boolean hasObstacles;
    private double radius;
    private double travel;
    private boolean metCrowd;

    TrustRegion(Corridor corridor, Units units, boolean hasObstacles) {
        this.corridor = corridor;
        this.units = units;
        this.hasObstacles = hasObstacles;
    }

    void begin() {
        radius = metCrowd ? radius : Math.max(radius, FIRST_RADIUS * units.length);
    }

    /** Returns how far off obstacles get planes, and so how far a position may travel. */
    double radius() {
        return radius;
    }

    /** Takes up a change, and returns the share of it over which the model holds. */
    double linearShare(double[] change) {
        travel = largest(change, Kind.POSITION);
        double turn = Math.max(largest(change, Kind.ANGLE), 2 * largest(change, Kind.QUATERNION));
        return Math.min(1, Math.min(MOST_LOG_STRETCH / Math.abs(change[change.length - 1]), MOST_TURN / turn));
    }

    /** Returns the share of that change which meets no obstacle without a plane. */
    double coveredShare() {
        return hasObstacles ? radius / travel : 1;
    }

    /** Sets the radius a little beyond a share of that change, altering it by no more than a few times. */
    void adapt(double share) {
        double least = (metCrowd ? SHORT_RADIUS_IN_CROWD : SHORT_RADIUS) * units.length;
        double wanted = travel * share > 0 ? Math.max(1.5 * travel * share, least) : units.length;
        boolean crowded = corridor.crowd() > CROWDED;
        metCrowd |= crowded;
        double farthest = crowded ? radius / 2 : Math.min((metCrowd ? 2 : 4) * radius, units.side / 4);
        radius = Math.max(LEAST_RADIUS * units.length, Math.min(Math.max(wanted, radius / 2), farthest));
    }

    private double largest(double[] change, Kind kind) {
        int width = units.kinds.length;
        double largest = 0;
        for (int i = 0; i < width; i++) {
            for (int at = i; units.kinds[i] == kind && at < change.length - 1; at += width) {
                largest = Math.max(largest, Math.abs(change[at]));
            }
        }
        return largest;
    }
}
