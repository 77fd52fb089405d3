package io.github.kinopax.core.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A way through the workspace in straight legs, each of which takes the time that it needs at typical rates. */
final class Polyline {
    private final List<double[]> points;

    /** The seconds to each point. */
    private final double[] times;

    /** Joins the positions of two states by way of some corners. */
    Polyline(Units units, double[] from, List<double[]> corners, double[] to) {
        int[] positions = units.space.positions();
        points = new ArrayList<>(corners);
        points.add(0, Arrays.stream(positions).mapToDouble(i -> from[i]).toArray());
        points.add(Arrays.stream(positions).mapToDouble(i -> to[i]).toArray());
        times = new double[points.size()];
        for (int leg = 1; leg < times.length; leg++) {
            double squared = 0;
            for (int axis = 0; axis < positions.length; axis++) {
                double along = change(leg, axis) / units.rate(positions[axis]);
                squared += along * along;
            }
            times[leg] = times[leg - 1] + Math.sqrt(squared);
        }
    }

    double seconds() {
        return times[times.length - 1];
    }

    /** Returns the leg at a share of the time, counted from 1. */
    int legAt(double share) {
        int found = Arrays.binarySearch(times, share * seconds());
        return Math.max(1, Math.min(found < 0 ? -found - 1 : found, times.length - 1));
    }

    /** Returns how far a leg goes along an axis. */
    double change(int leg, int axis) {
        return points.get(leg)[axis] - points.get(leg - 1)[axis];
    }

    /** Returns a coordinate of the position at a share of the time. */
    double at(double share, int axis) {
        int leg = legAt(share);
        double length = times[leg] - times[leg - 1];
        return points.get(leg)[axis] - (length > 0 ? change(leg, axis) * (times[leg] - share * seconds()) / length : 0);
    }
}
