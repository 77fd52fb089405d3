package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.Run;

/**
 * The choices of a guided search: which nodes to expand, with what controls, and which children to keep. It may be as
 * greedy as it likes, since {@link Exploration} keeps the search complete. Nothing in it may depend on time.
 */
interface Strategy {
    /** The most rollouts that it may add to a batch. */
    int MAX_ROLLOUTS = Batch.CAPACITY / 2;

    /** Forgets the last query. The tree holds only its root, and a rollout takes up to so many steps. */
    void begin(Run run, int mostSteps);

    /** Adds rollouts to an empty batch, and returns how many others it has made to choose them. */
    int propose(Batch batch);

    /**
     * Keeps the children that it wants, of its own rollouts and of those that follow them in the batch.
     *
     * @return whether the search came nearer to the goal than ever before
     */
    boolean review(Batch batch);

    /** Returns by how much a node misses the goal, in any unit. The least miss goes to the trajectory optimiser. */
    float miss(int node);
}
