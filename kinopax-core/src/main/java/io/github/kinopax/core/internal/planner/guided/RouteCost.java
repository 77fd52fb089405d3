package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.search.Candidates;

/**
 * The cost by which nodes, routes and plans are compared: part time, and part the model's cost in seconds of typical motion.
 *
 * @param secondsPerCost how long typical motion takes to cost 1
 */
record RouteCost(float secondsPerCost) {
    private static final float TIME_SHARE = 0.25f;

    float of(double cost, double seconds) {
        return (float)
                (cost * secondsPerCost > 0
                        ? TIME_SHARE * seconds + (1 - TIME_SHARE) * cost * secondsPerCost
                        : TIME_SHARE * seconds);
    }

    float of(Candidates.Plan plan) {
        return of(plan.cost(), plan.trajectory().duration());
    }
}
