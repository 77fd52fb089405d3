package io.github.kinopax.core.internal.refine;

/**
 * What one descent is after.
 *
 * @param costWeight how much the cost counts: about the share by which a solution may violate the dynamics for it
 * @param shortest the fewest seconds that the trajectory may last
 * @param longest the most
 * @param timing how readily the length of a step changes
 * @param thorough whether every state is tested, as a plan needs
 * @param room how much room is left inside each limit, as a multiple of the usual
 */
record Objective(double costWeight, double shortest, double longest, Timing timing, boolean thorough, double room) {
    /** How many times as long a trajectory may get in becoming feasible. */
    private static final double MOST_DELAY = 2;

    /** How readily the length of a step changes. */
    enum Timing {
        FREE(1),

        /** Only where no change of shape will do, since the duration has been hard won. */
        RELUCTANT(300),

        /** Not at all, as in a plan. */
        FIXED(1e40);

        /** The factor on its damping. */
        final double stiffness;

        Timing(double stiffness) {
            this.stiffness = stiffness;
        }
    }

    /** Returns the objective of a trajectory of low cost. */
    static Objective cheap(double costWeight, double shortest, double longest) {
        return new Objective(costWeight, shortest, longest, Timing.FREE, false, 1);
    }

    /**
     * Returns the objective of a trajectory that keeps its limits, whatever it costs. It may not get shorter than it is,
     * since hurrying shrinks defects without mending them.
     */
    static Objective feasible(Knots from, Timing timing, boolean thorough, double room) {
        return new Objective(0, from.duration(), MOST_DELAY * from.duration(), timing, thorough, room);
    }

    /** Returns the objective of a plan. */
    static Objective plan(double room) {
        return new Objective(0, 0, Double.POSITIVE_INFINITY, Timing.FIXED, true, room);
    }

    /** Returns whether it is a plan's, whose defects must vanish. */
    boolean exact() {
        return timing == Timing.FIXED;
    }

    Objective withCostWeight(double other) {
        return new Objective(other, shortest, longest, timing, thorough, room);
    }

    Objective withRoom(double other) {
        return new Objective(costWeight, shortest, longest, timing, thorough, other);
    }
}
