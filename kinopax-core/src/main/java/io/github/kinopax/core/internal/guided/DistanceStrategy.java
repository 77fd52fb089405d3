package io.github.kinopax.core.internal.guided;

import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.program.Measures;
import io.github.kinopax.core.internal.search.Run;

/** Best-first by the model's distance to the goal, for goals that are no ball in the workspace. */
final class DistanceStrategy implements Strategy {
    private static final int NODES = 8;
    private static final int BRANCHING = 16;
    /** What an expansion adds to a node's key, as a share of the start's distance. A region gets half of it. */
    private static final float TOLL = 0.1f;

    private final Tree tree;
    private final Frontier frontier = new Frontier();
    private float toll;
    private float nearest;

    DistanceStrategy(Tree tree) {
        this.tree = tree;
    }

    @Override
    public void begin(Run run) {
        nearest = tree.measure(Tree.ROOT, Measures.GOAL_DISTANCE);
        toll = TOLL * Math.max(nearest, (float) run.target().tolerance());
        frontier.clear();
        frontier.add(frontier.cell((long) tree.measure(Tree.ROOT, RolloutProgram.REGION)), Tree.ROOT, nearest);
    }

    @Override
    public void propose(Batch batch) {
        for (int i = 0; i < NODES && !frontier.isEmpty(); i++) {
            int node = frontier.next(toll, toll / 2);
            for (int k = 0; k < BRANCHING; k++) {
                batch.addRandom(node);
            }
        }
    }

    @Override
    public boolean review(Batch batch) {
        float before = nearest;
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            if (batch.isValid(rollout)) {
                float distance = batch.measure(rollout, Measures.GOAL_DISTANCE);
                int cell = frontier.cell((long) batch.measure(rollout, RolloutProgram.REGION));
                if (frontier.wants(cell, distance)) {
                    frontier.add(cell, batch.keep(rollout), distance);
                    nearest = Math.min(nearest, distance);
                }
            }
        }
        return nearest < before;
    }

    @Override
    public float miss(int node) {
        return tree.measure(node, Measures.GOAL_DISTANCE);
    }
}
