package io.github.kinopax.io;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Numbers;
import java.util.List;

/**
 * A plan from a file, whose steps may differ in length as they do in some of Dynobench's results.
 *
 * @param trajectory the states and actions; its {@code dt} is the mean step
 * @param unevenTimes the instant of each state, or nothing if every step lasts {@code dt}
 */
public record TimedPlan(Trajectory trajectory, List<Double> unevenTimes) {
    /** Copies the times. */
    public TimedPlan {
        unevenTimes = List.copyOf(unevenTimes);
    }

    /** Copies the times. */
    public TimedPlan(Trajectory trajectory, double[] unevenTimes) {
        this(trajectory, Numbers.list(unevenTimes));
    }
}
