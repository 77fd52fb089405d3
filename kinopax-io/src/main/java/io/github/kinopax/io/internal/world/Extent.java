package io.github.kinopax.io.internal.world;

import io.github.kinopax.api.internal.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** How far the obstacles of one file reach, and whether any of them meets the workspace. */
final class Extent {
    private final double[] min;
    private final double[] max;
    private final double[] low;
    private final double[] high;
    private int count;
    private boolean meetsWorkspace;

    Extent(List<Double> workspaceMin, List<Double> workspaceMax) {
        min = Numbers.finite("min", workspaceMin);
        max = Numbers.finite("max", workspaceMax);
        low = new double[min.length];
        high = new double[min.length];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
    }

    /** Adds the rounded box between two corners, which begin at these indices. A sphere's are both its centre. */
    void add(double[] coordinates, int corner, int opposite, double radius) {
        double squaredGap = 0;
        for (int axis = 0; axis < min.length; axis++) {
            double from = Math.min(coordinates[corner + axis], coordinates[opposite + axis]);
            double to = Math.max(coordinates[corner + axis], coordinates[opposite + axis]);
            low[axis] = Math.min(low[axis], from);
            high[axis] = Math.max(high[axis], to);
            double gap = Math.max(0, Math.max(from - max[axis], min[axis] - to));
            squaredGap += gap * gap;
        }
        meetsWorkspace |= squaredGap <= radius * radius;
        count++;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Returns a warning if there are obstacles, and all lie outside the workspace. The noun names one of them. */
    Optional<String> warning(String noun) {
        if (isEmpty() || meetsWorkspace) {
            return Optional.empty();
        }
        return Optional.of("every " + noun + " lies outside the workspace: they reach from " + Numbers.show(low)
                + " to " + Numbers.show(high) + ", and the workspace from " + Numbers.show(min) + " to "
                + Numbers.show(max) + "; give both in the same unit and frame");
    }
}
