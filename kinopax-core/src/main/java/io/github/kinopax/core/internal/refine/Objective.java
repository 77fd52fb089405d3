package io.github.kinopax.core.internal.refine;

/**
 * What one descent is after.
 *
 * @param costWeight how much the cost counts: about the share by which a solution may violate the dynamics for it
 * @param shortest the fewest seconds that the trajectory may last
 * @param longest the most
 * @param exact whether the step is held at the model's dt and every state is tested, as a plan needs
 * @param room how much room is left inside each limit, as a multiple of the usual
 */
record Objective(double costWeight, double shortest, double longest, boolean exact, double room) {
    /** How many times as long a trajectory may get in becoming feasible. */
    private static final double MOST_DELAY = 2;

    /**
     * Returns the objective of a trajectory that keeps its limits, whatever it costs. It may not get shorter than it is,
     * since hurrying shrinks defects without mending them.
     */
    static Objective feasible(Knots from) {
        return new Objective(0, from.duration(), MOST_DELAY * from.duration(), false, 1);
    }

    /** Returns the objective of a plan. */
    static Objective plan(double room) {
        return new Objective(0, 0, Double.POSITIVE_INFINITY, true, room);
    }

    Objective withCostWeight(double other) {
        return new Objective(other, shortest, longest, exact, room);
    }

    Objective withRoom(double other) {
        return new Objective(costWeight, shortest, longest, exact, other);
    }
}
