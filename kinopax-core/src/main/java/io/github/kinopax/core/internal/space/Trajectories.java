package io.github.kinopax.core.internal.space;

import io.github.kinopax.api.Trajectory;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Operations on whole trajectories. */
public final class Trajectories {
    private Trajectories() {}

    /** Returns the steps from one state to a later one. */
    public static Trajectory part(Trajectory path, int from, int to) {
        return new Trajectory(
                path.stateSpace(),
                path.controlSpace(),
                path.dt(),
                IntStream.rangeClosed(from, to).mapToObj(path::state).toList(),
                IntStream.range(from, to).mapToObj(path::action).toList());
    }

    /** Returns whether the position ever turns back on its way, as a car's does when it changes gear. */
    public static boolean reverses(Trajectory path, int[] positions) {
        return IntStream.range(1, path.steps()).anyMatch(k -> {
            double[] before = path.state(k - 1);
            double[] at = path.state(k);
            double[] after = path.state(k + 1);
            return Arrays.stream(positions)
                            .mapToDouble(i -> (at[i] - before[i]) * (after[i] - at[i]))
                            .sum()
                    < 0;
        });
    }
}
