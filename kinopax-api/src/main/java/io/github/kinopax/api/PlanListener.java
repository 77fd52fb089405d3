package io.github.kinopax.api;

/** Watches a query. Calls come on the planning thread and count in its time, so keep them short. */
public interface PlanListener {
    /** Reports the search so far, about ten times a second. */
    default void progressed(Stats stats) {}

    /** Reports a verified plan that costs less than any before it. */
    default void improved(Trajectory plan, double cost, Stats stats) {}
}
