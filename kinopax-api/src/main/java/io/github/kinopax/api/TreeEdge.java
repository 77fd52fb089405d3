package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import java.util.List;

/**
 * One edge of a search's tree, for display.
 *
 * @param from the parent's state
 * @param to the child's state
 * @param iteration when the child joined the tree
 */
public record TreeEdge(List<Double> from, List<Double> to, long iteration) {
    /** Copies the states. */
    public TreeEdge {
        from = List.copyOf(from);
        to = List.copyOf(to);
    }

    /** Copies the states. */
    public TreeEdge(double[] from, double[] to, long iteration) {
        this(Numbers.list(from), Numbers.list(to), iteration);
    }
}
