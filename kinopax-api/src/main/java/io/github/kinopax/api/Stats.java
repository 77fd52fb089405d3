package io.github.kinopax.api;

/**
 * What a query cost.
 *
 * @param setupMs the milliseconds that building the planner took, once for all its queries
 * @param planningMs all that depends on the query: indexing obstacles, any guide, search, verification, refinement
 * @param iterations of the search's loop
 * @param nodes in the tree at the end
 * @param rollouts that the search made
 */
public record Stats(double setupMs, double planningMs, long iterations, long nodes, long rollouts) {}
