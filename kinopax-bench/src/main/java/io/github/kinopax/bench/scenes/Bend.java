package io.github.kinopax.bench.scenes;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Problem;
import io.github.kinopax.dynamics.DubinsAirplane;
import java.util.ArrayList;
import java.util.List;

/**
 * A scene that misleads any guide through the workspace. The short way through a wall is a channel with two hairpin
 * bends, each at most 0.09 across. The airplane cannot slow down, and even in its steepest climb it turns on a circle
 * of 0.127. The real way, around the wall's far end, is nearly twice as long.
 */
final class Bend {
    /** The real way passes beyond this y. */
    static final double WALL_END = 0.8;

    private static final double SPEED = 0.1;

    private Bend() {}

    static Dynamics airplane() {
        return new DubinsAirplane().with("min_speed", SPEED).with("max_speed", 1.2 * SPEED);
    }

    static Problem problem() {
        List<double[]> boxes = new ArrayList<>();
        boxes.add(upright(0.4, 0, 0.6, 0.1));
        boxes.add(upright(0.56, 0.1, 0.6, 0.2));
        boxes.add(upright(0.4, 0.14, 0.52, 0.15));
        boxes.add(upright(0.4, 0.15, 0.44, 0.24));
        boxes.add(upright(0.48, 0.19, 0.6, 0.2));
        boxes.add(upright(0.4, 0.24, 0.6, WALL_END));
        return new Layout(boxes, new double[] {0.1, 0.12, 0.5}, new double[] {0.85, 0.22, 0.5})
                .problem(6, 1)
                .withStart(List.of(0.1, 0.12, 0.5, 0.0, 0.0, 1.1 * SPEED));
    }

    private static double[] upright(double x0, double y0, double x1, double y1) {
        return new double[] {x0, y0, 0, x1, y1, 1};
    }
}
