package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.TreeEdge;
import java.util.List;

/** A planner with its memory. Nothing but that memory may carry over from one query to the next. */
public interface Solver {
    /**
     * Searches until it has a plan that it is content with, the run {@link Run#isOver is over}, or its tree is full.
     * It hands plans to {@link Run#offer}.
     *
     * @return whether it stopped because its tree is full
     */
    boolean run(Run run);

    /** Returns up to this many edges of the tree of the present or the last run, evenly spread, oldest first. */
    List<TreeEdge> sample(Run run, int edges);

    /** Returns the least distance from the goal of any node in that tree, or infinity if it keeps no record. */
    default double nearest() {
        return Double.POSITIVE_INFINITY;
    }

    /** Returns whether it goes on improving its plan until it is stopped. */
    default boolean isAnytime() {
        return false;
    }

    /** Returns what would let it go on when its tree is full. */
    String whenFull();

    /** Returns the states at which the edges of that {@link #sample} end. */
    default List<double[]> sampleStates(Run run, int edges) {
        return sample(run, edges).stream()
                .map(edge -> edge.to().stream().mapToDouble(Double::doubleValue).toArray())
                .toList();
    }
}
