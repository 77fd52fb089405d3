package io.github.kinopax.api;

/** A user's own estimate of how far a state is from the goal, for the guided planner. It runs on every backend. */
@FunctionalInterface
public interface Guide {
    /** Returns about how many seconds the goal is away. A wrong estimate slows a search, but loses no plan. */
    double secondsToGoal(double[] state);
}
