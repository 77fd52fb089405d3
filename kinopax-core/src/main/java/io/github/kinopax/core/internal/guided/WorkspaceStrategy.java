package io.github.kinopax.core.internal.guided;

import io.github.kinopax.core.internal.model.Model;
import io.github.kinopax.core.internal.program.Measures;
import io.github.kinopax.core.internal.search.Run;

/** Best-first by the way that is left through the workspace, from where the robot is heading. */
final class WorkspaceStrategy implements Strategy {
    private static final int NODES = 4;
    private static final int BRANCHING = 16;
    private static final int CELLS_PER_SIDE = 16;

    private final Tree tree;
    private final WorkspaceGuide guide;
    private final int[] positions;
    private final float lookAhead;
    private final Frontier frontier = new Frontier();
    private final float[] ahead = new float[3];
    private float cellSide;
    private float nearest;

    WorkspaceStrategy(Model model, Tree tree, WorkspaceGuide guide) {
        this.tree = tree;
        this.guide = guide;
        positions = model.positions();
        lookAhead = (float) (model.integration().dt() * model.integration().maxSteps());
    }

    @Override
    public void begin(Run run) {
        guide.begin(run);
        cellSide = (float) run.frame().side() / CELLS_PER_SIDE;
        nearest = Float.POSITIVE_INFINITY;
        frontier.clear();
        frontier.add(frontier.cell(-1), Tree.ROOT, tree.measure(Tree.ROOT, Measures.GOAL_DISTANCE));
    }

    @Override
    public void propose(Batch batch) {
        for (int i = 0; i < NODES && !frontier.isEmpty(); i++) {
            int node = frontier.next(1.6f * cellSide, 0.8f * cellSide);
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
                long name = 0;
                for (int axis = 0; axis < positions.length; axis++) {
                    float at = batch.end(rollout, positions[axis]);
                    ahead[axis] = at + lookAhead * batch.measure(rollout, Measures.VELOCITY + axis);
                    name = name << 20 | (int) (at / cellSide + CELLS_PER_SIDE);
                }
                float key = guide.distance(ahead[0], ahead[1], ahead[2]);
                int cell = frontier.cell(name);
                if (frontier.wants(cell, key)) {
                    frontier.add(cell, batch.keep(rollout), key);
                    nearest = Math.min(nearest, key);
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
