package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.internal.Rows;
import io.github.kinopax.core.internal.search.Route;
import io.github.kinopax.core.internal.space.Trajectories;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds where a trajectory comes back to nearly the same state, as after a needless loop, swing or pair of reversals. */
final class Loops {
    /** A loop's ends are nearer to each other than this share of how far it leads away. */
    private static final double CLOSED = 0.25;

    /** And it leads at least this far away, in the sizes of the coordinates. */
    private static final double LEAST = 0.05;

    /** At most about so many states are compared. */
    private static final int STATES = 256;

    private final Units units;
    private final Runnable checkpoint;

    Loops(Units units, Runnable checkpoint) {
        this.units = units;
        this.checkpoint = checkpoint;
    }

    /** Returns a trajectory without its most nearly closed loop, if it has one. */
    Optional<Route> cut(Trajectory path) {
        List<double[]> states = Arrays.asList(Rows.states(path));
        int skip = 1 + states.size() / STATES;
        double[] difference = new double[units.states];
        double best = CLOSED;
        int[] ends = null;
        for (int from = 0; from < states.size(); from += skip) {
            checkpoint.run();
            double farthest = 0;
            for (int to = from + skip; to < states.size(); to += skip) {
                units.space.difference(states.get(to), states.get(from), difference);
                double gap = 0;
                for (int i = 0; i < difference.length; i++) {
                    gap += difference[i] * difference[i] / (units.size(i) * units.size(i));
                }
                gap = Math.sqrt(gap);
                farthest = Math.max(farthest, gap);
                if (gap < best * farthest && farthest > LEAST) {
                    best = gap / farthest;
                    ends = new int[] {from, to};
                }
            }
        }
        return ends == null
                ? Optional.empty()
                : Optional.of(new Route(
                        Trajectories.part(path, 0, ends[0]),
                        List.of(),
                        Trajectories.part(path, ends[1], path.steps())));
    }
}
