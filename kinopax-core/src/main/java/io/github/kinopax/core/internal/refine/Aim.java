package io.github.kinopax.core.internal.refine;

/**
 * What one descent is after.
 *
 * @param thrift how much the cost counts: about the share by which a solution may cheat on the dynamics for it
 * @param longest the most seconds that the trajectory may last
 * @param exact whether the step is held at the model's dt and every state is tested, as a plan needs
 * @param room how much room is left inside each limit, as a multiple of the usual
 */
record Aim(double thrift, double longest, boolean exact, double room) {
    /** Returns the aim of a trajectory that keeps its limits, whatever it costs or lasts. */
    static Aim feasible() {
        return new Aim(0, Double.POSITIVE_INFINITY, false, 1);
    }

    /** Returns the aim of a plan. */
    static Aim plan(double room) {
        return new Aim(0, Double.POSITIVE_INFINITY, true, room);
    }
}
