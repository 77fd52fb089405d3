package io.github.kinopax.api.backend;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A compiled {@link RolloutProgram} and its memory. One thread uses it at a time, for any number of queries. */
public interface Engine extends AutoCloseable {
    /** Sets the data of the rollouts that follow. The arrays stay unchanged until the next call. */
    void load(Scene scene);

    /** Makes every rollout of a batch, and fills in its results. */
    void rollOut(RolloutBatch batch);

    /**
     * Drops any earlier tree and starts one in the loaded scene.
     *
     * @param stop true once the query is over, and ever after. A pass may then return early and leave its work undone
     */
    SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop);

    /**
     * Drops any earlier tree of either kind and starts one of Kino-PAX+ in the loaded scene. An engine need not: the planner
     * then grows the same tree on the host, through {@link #rollOut}.
     *
     * @param path the root, and then any nodes, each the child of the one before
     * @param stop as for {@link #plant}
     */
    default Optional<CostTree> plantCostTree(
            List<CostTree.Node> path, CostRules rules, CostToGo heuristic, BooleanSupplier stop) {
        return Optional.empty();
    }

    /** Waits until the engine runs at full speed, where that takes time. It changes no result. */
    default void warmUp() {}

    /** Releases all threads and all memory outside the heap. Closing twice does nothing. */
    @Override
    void close();
}
