package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Trajectory;
import java.util.function.Predicate;

/**
 * A trajectory optimiser at work on one query. It shows each plan that it makes to a judge, which says whether the plan
 * is true, so that what it has found stands even if it is unwound by {@link Clock.Over}.
 */
public interface Refinement {
    /** Returns a tolerance that random controls can be expected to meet: the goal's own, unless that is tight. */
    double looseTolerance();

    /** Tries to make a plan of a route that costs less than some bound, and as little as it can. Returns whether it made one. */
    boolean repair(Route route, double costToBeat, Predicate<Trajectory> judge);

    /** Tries to lower the cost of a true plan. */
    void improve(Trajectory plan, Predicate<Trajectory> judge);

    /** Returns the work done so far, as the number of rollouts that take about as long. It never depends on time. */
    long work();
}
