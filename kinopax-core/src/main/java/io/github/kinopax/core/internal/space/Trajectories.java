package io.github.kinopax.core.internal.space;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Rows;
import java.util.Arrays;

/** Operations on whole trajectories. */
public final class Trajectories {
    private Trajectories() {}

    /** Returns the steps from one state to a later one. */
    public static Trajectory part(Trajectory path, int from, int to) {
        return new Trajectory(
                path.stateSpace(),
                path.controlSpace(),
                path.dt(),
                Arrays.asList(Rows.states(path)).subList(from, to + 1),
                Arrays.asList(Rows.actions(path)).subList(from, to));
    }

    /** Returns whether the position ever turns back on its way, as a car's does when it changes gear. */
    public static boolean reverses(Trajectory path, int[] positions) {
        double[][] states = Rows.states(path);
        for (int k = 1; k < path.steps(); k++) {
            double along = 0;
            for (int i : positions) {
                along += (states[k][i] - states[k - 1][i]) * (states[k + 1][i] - states[k][i]);
            }
            if (along < 0) {
                return true;
            }
        }
        return false;
    }
}
