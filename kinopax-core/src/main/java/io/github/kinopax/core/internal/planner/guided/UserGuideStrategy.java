package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.Guide;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Tree;

/** Best-first by a user's {@link Guide}, for any kind of goal. */
final class UserGuideStrategy implements Strategy {
    private static final int BRANCHING = 16;
    /** What an expansion adds to its node's key, as a share of a rollout's seconds. */
    private static final float NODE_PENALTY = 0.4f;
    /** What it adds to its cell's. */
    private static final float CELL_PENALTY = 0.2f;

    private final Run run;
    private final Guide guide;
    private final Tree tree;
    private final ControlSampler sampler;
    private final OpenList open;
    private final double[] state;
    private int proposed;
    private float least = Float.POSITIVE_INFINITY;

    /** Makes the strategy of one query. */
    UserGuideStrategy(Run run, Guide guide, Tree tree, ControlSampler sampler, OpenList open) {
        this.run = run;
        this.guide = guide;
        this.tree = tree;
        this.sampler = sampler;
        this.open = open;
        state = new double[run.start().length];
    }

    @Override
    public void begin(Run query, int mostSteps) {
        sampler.begin(query, mostSteps);
        open.clear();
        float seconds = (float) guide.secondsToGoal(run.frame().toUser(run.start(), 0));
        open.add(open.cell(-1), Tree.ROOT, Float.isFinite(seconds) ? seconds : Float.MAX_VALUE);
    }

    @Override
    public int propose(Batch batch) {
        if (!open.isEmpty()) {
            int node = open.next(NODE_PENALTY * sampler.horizon(), CELL_PENALTY * sampler.horizon());
            sampler.expand(batch, node, BRANCHING);
        }
        proposed = batch.size();
        return 0;
    }

    @Override
    public boolean review(Batch batch) {
        float before = least;
        sampler.learn(batch, proposed);
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            if (rollout < proposed ? batch.isValid(rollout) : batch.isKept(rollout)) {
                run.clock().checkpoint();
                consider(batch, rollout);
            }
        }
        return least < before;
    }

    private void consider(Batch batch, int rollout) {
        for (int i = 0; i < state.length; i++) {
            state[i] = batch.end(rollout, i) + run.frame().origin()[i];
        }
        float seconds = (float) guide.secondsToGoal(state);
        if (!Float.isFinite(seconds)) {
            return;
        }
        // A region may be many rollouts wide, so it is sliced by the guide, and progress always opens a fresh cell.
        long slice = (long) (seconds / (NODE_PENALTY * sampler.horizon()));
        int cell = open.cell((slice << Integer.SIZE) | (long) batch.measure(rollout, RolloutProgram.REGION));
        if (open.wants(cell, seconds)) {
            open.add(cell, batch.keep(rollout), seconds);
            least = Math.min(least, seconds);
        }
    }

    @Override
    public float miss(int node) {
        return tree.measure(node, Measures.GOAL_DISTANCE);
    }
}
