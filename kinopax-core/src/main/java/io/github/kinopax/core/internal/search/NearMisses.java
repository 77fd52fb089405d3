package io.github.kinopax.core.internal.search;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Hands the trajectory optimiser, at each of its turns, the best of the nodes that joined a tree since the last. */
public final class NearMisses {
    private final Tree tree;
    private int firstUnoffered;

    public NearMisses(Tree tree) {
        this.tree = tree;
    }

    /** Starts again on a tree that has only its root. */
    public void clear() {
        firstUnoffered = 1;
    }

    /**
     * Offers the new node that misses the goal by least if it is the optimiser's turn, and returns whether that gave a plan.
     * @param closed the nodes to pass over
     * @param cornersFrom gives the {@link Route#corners} from a state to the goal
     */
    public boolean offer(
            Run run, IntToDoubleFunction missOf, IntPredicate closed, Function<float[], List<double[]>> cornersFrom) {
        if (!run.refinement().isDue()) {
            return false;
        }
        int best = Tree.NONE;
        double least = Double.POSITIVE_INFINITY;
        for (; firstUnoffered < tree.size(); firstUnoffered++) {
            double miss = missOf.applyAsDouble(firstUnoffered);
            if (miss < least && !closed.test(firstUnoffered)) {
                least = miss;
                best = firstUnoffered;
            }
        }
        return best != Tree.NONE
                && run.refinement().offerNearMiss(tree.branch(best), cornersFrom.apply(tree.state(best)));
    }
}
