package io.github.kinopax.core.internal.refine;

import io.github.kinopax.core.internal.space.Target;
import java.util.Arrays;
import java.util.List;

/** The terms that lead the way through each waypoint: through a box inside its ball, at a time that is free to change. */
final class WaypointTerms {
    /** The room left inside that box, as a share of its half width. */
    private static final double ROOM = 0.1;

    private final List<Target> waypoints;
    private final Units units;
    private final ShootingInterval shot;
    private final Residuals residuals;
    private final int[] positions;

    /** The interval in which each waypoint is passed. */
    private final int[] intervals;

    /** The last chord that was measured, and the way to its nearest point from a waypoint. */
    private final double[] chord;

    private final double[] gap;
    private double share;

    WaypointTerms(List<Target> waypoints, Units units, ShootingInterval shot, Residuals residuals) {
        this.waypoints = waypoints;
        this.units = units;
        this.shot = shot;
        this.residuals = residuals;
        positions = units.space.positions();
        intervals = new int[waypoints.size()];
        chord = new double[positions.length];
        gap = new double[positions.length];
    }

    /** Gives the waypoints the intervals, in order, that pass them most nearly, by dynamic programming. */
    void assign(Knots mesh) {
        int[][] choices = new int[intervals.length][mesh.intervals()];
        double[] least = new double[intervals.length == 0 ? 0 : mesh.intervals()];
        for (int w = 0; w < intervals.length; w++) {
            for (int k = 0; k < least.length; k++) {
                least[k] += measure(
                        waypoints.get(w), mesh.values, k * mesh.width, mesh.values, (k + 1) * mesh.width, false);
                boolean earlier = k > 0 && least[k - 1] <= least[k];
                choices[w][k] = earlier ? choices[w][k - 1] : k;
                least[k] = earlier ? least[k - 1] : least[k];
            }
        }
        for (int w = intervals.length - 1, latest = mesh.intervals() - 1; w >= 0; w--) {
            latest = choices[w][latest];
            intervals[w] = latest;
        }
    }

    /** States the terms of the interval that the shot holds. A plan must pass with a listed state, and a rough mesh anywhere. */
    void state(int interval, Objective objective, double weight) {
        for (int w = 0; w < intervals.length; w++) {
            if (intervals[w] == interval) {
                Target waypoint = waypoints.get(w);
                int nearest = 0;
                double least = Double.POSITIVE_INFINITY;
                for (int j = 0; j < shot.steps(); j++) {
                    double distance = measure(waypoint, shot.states[j], 0, shot.states[j + 1], 0, objective.exact());
                    nearest = distance < least ? j : nearest;
                    least = Math.min(least, distance);
                }
                measure(waypoint, shot.states[nearest], 0, shot.states[nearest + 1], 0, objective.exact());
                stateBox(
                        nearest,
                        waypoint.tolerance() / Math.sqrt(positions.length),
                        ROOM * Math.min(1, objective.room()),
                        weight / units.length);
            }
        }
    }

    /** Within a chord the nearest point slides as the ends move, so only their motion across the chord counts. */
    private void stateBox(int j, double halfWidth, double room, double weight) {
        double squared = Arrays.stream(chord).map(side -> side * side).sum();
        for (int axis = 0; axis < gap.length; axis++) {
            for (int side = -1; side <= 1; side += 2) {
                if (residuals.limit(side * gap[axis] - halfWidth, room * halfWidth, weight, Double.MAX_VALUE)) {
                    for (int other = 0; other < gap.length; other++) {
                        double slope = (other == axis ? 1 : 0)
                                - (share > 0 && share < 1 ? chord[axis] * chord[other] / squared : 0);
                        shot.addSlope(j, positions[other], slope * (1 - share), residuals.slope);
                        shot.addSlope(j + 1, positions[other], slope * share, residuals.slope);
                    }
                    residuals.commit(side);
                }
            }
        }
    }

    /** Returns how far a waypoint is from the chord between two states that begin at indices, or from its nearer end. */
    private double measure(Target waypoint, double[] first, int from, double[] second, int to, boolean endsOnly) {
        double along = 0;
        double squared = Double.MIN_NORMAL;
        for (int axis = 0; axis < gap.length; axis++) {
            int i = positions[axis];
            chord[axis] = second[to + i] - first[from + i];
            gap[axis] = first[from + i] - waypoint.state()[i];
            along -= chord[axis] * gap[axis];
            squared += chord[axis] * chord[axis];
        }
        share = Math.max(0, Math.min(along / squared, 1));
        share = endsOnly ? Math.rint(share) : share;
        double distance = 0;
        for (int axis = 0; axis < gap.length; axis++) {
            gap[axis] += share * chord[axis];
            distance += gap[axis] * gap[axis];
        }
        return Math.sqrt(distance);
    }
}
