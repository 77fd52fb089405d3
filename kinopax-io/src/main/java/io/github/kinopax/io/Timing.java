package io.github.kinopax.io;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Numbers;
import java.util.List;

/** Works out a plan's step from the instants that a file lists. */
final class Timing {
    /** Dynobench writes six significant digits, so an instant is off by up to this share of the plan's length. */
    private static final double ROUNDING = 1e-5;

    /** However long the plan, an instant that is off by more than this share of a step was not just rounded. */
    private static final double MOST_ROUNDING = 0.1;

    private Timing() {}

    /** Returns a plan at the expected step if the times, if any, differ from it only by rounding. */
    static TimedPlan of(
            Dynamics model, double expected, List<Double> times, List<double[]> states, List<double[]> actions) {
        double dt = expected;
        if (!fits(times, expected)) {
            for (int k = 1; k < times.size(); k++) {
                if (times.get(k) < times.get(k - 1)) {
                    throw new InvalidInputException("the time falls from " + Numbers.show(times.get(k - 1)) + " to "
                            + Numbers.show(times.get(k)) + " at state " + k + "; list the states in order");
                }
            }
            dt = (times.get(times.size() - 1) - times.get(0)) / (times.size() - 1);
        }
        Trajectory plan = new Trajectory(model.states(), model.controls(), dt, states, actions);
        return new TimedPlan(plan, fits(times, dt) ? List.of() : times);
    }

    private static boolean fits(List<Double> times, double step) {
        double slack = Math.min(ROUNDING * times.size(), MOST_ROUNDING) * step;
        for (int k = 1; k < times.size(); k++) {
            if (!(Math.abs(times.get(k) - times.get(0) - k * step) <= slack)) {
                return false;
            }
        }
        return true;
    }
}
