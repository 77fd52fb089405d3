package io.github.kinopax.core.internal.guided;

import io.github.kinopax.core.internal.model.Model;
import io.github.kinopax.core.internal.search.Run;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Best-first along the {@link WorkspaceGuide}, for a goal that is a ball. When it stalls it takes the guide to be
 * wrong: it has it look closer, or makes the way on which it is stuck dearer, and starts again from its best branch.
 */
final class WorkspaceStrategy implements Strategy {
    private static final int NODES = 1;
    private static final int BRANCHING = 12;

    /** The side of a frontier's cell. This and the next three are in strides. */
    private static final float CELL_SIDE = 0.25f;
    /** What an expansion adds to its node's key. */
    private static final float NODE_TOLL = 0.2f;
    /** What it adds to its cell's. */
    private static final float CELL_TOLL = 0.125f;
    /** The least fall of the best key that counts as progress. */
    private static final float PROGRESS = 0.1f;

    /** Rollouts without progress that make the first stall. Each later one takes half as many again. */
    private static final int PATIENCE = 1000;
    /** A closer look waits until the search has spent about as much as it costs: these rollouts for each obstacle. */
    private static final int ROLLOUTS_PER_OBSTACLE = 4;
    /** But small obstacles merge, so its cost levels off at this, and one more for each 16 obstacles. */
    private static final int ROLLOUTS_PER_LOOK = 10_000;

    private final Tree tree;
    private final WorkspaceGuide guide;
    private final Steering steering;
    private final Outlook outlook;
    private final Frontier frontier = new Frontier();

    private @Nullable Run run;
    private Detail detail = Detail.LARGE;
    private int proposed;
    private int bestNode;
    private float bestKey;
    private float lastProgressKey;
    private long spent;
    private long stalled;
    private long patience;

    WorkspaceStrategy(Model model, Tree tree, WorkspaceGuide guide, Steering steering) {
        this.tree = tree;
        this.guide = guide;
        this.steering = steering;
        outlook = new Outlook(model, tree, guide);
    }

    @Override
    public void begin(Run query) {
        run = query;
        detail = Detail.LARGE;
        guide.begin(query, detail);
        steering.begin();
        outlook.begin();
        spent = 0;
        patience = PATIENCE;
        restartFrom(Tree.ROOT);
    }

    /** Leaves the frontier with only the nodes of one branch. */
    private void restartFrom(int last) {
        frontier.clear();
        for (int node = last; node != Tree.NONE; node = tree.parent(node)) {
            float key = outlook.distance(node) + outlook.stride();
            int cell = cellAt(outlook.position());
            if (frontier.wants(cell, key)) {
                frontier.add(cell, node, key);
            }
        }
        bestNode = last;
        bestKey = Float.POSITIVE_INFINITY;
        lastProgressKey = bestKey;
        stalled = 0;
    }

    private int cellAt(float[] position) {
        float scale = 1 / (CELL_SIDE * outlook.stride());
        long name = 0;
        for (float coordinate : position) {
            name = name * 0x200003 + (long) Math.floor(coordinate * scale);
        }
        return frontier.cell(name);
    }

    @Override
    public void propose(Batch batch) {
        if (stalled >= patience) {
            rethink(Objects.requireNonNull(run));
        }
        for (int i = 0; i < NODES && !frontier.isEmpty(); i++) {
            int node = frontier.next(NODE_TOLL * outlook.stride(), CELL_TOLL * outlook.stride());
            steering.expand(batch, node, BRANCHING);
        }
        proposed = batch.size();
    }

    private void rethink(Run query) {
        long obstacles = query.obstacles().count();
        long price = Math.min(ROLLOUTS_PER_OBSTACLE * obstacles, ROLLOUTS_PER_LOOK + obstacles / 16);
        if (detail != Detail.FINE && spent >= price && guide.overlooksObstacles()) {
            detail = detail.finer();
            guide.begin(query, detail);
            spent = 0;
        } else {
            outlook.distance(bestNode);
            guide.discourage();
        }
        patience += patience / 2;
        restartFrom(bestNode);
    }

    @Override
    public boolean review(Batch batch) {
        outlook.observe(batch, steering.horizon());
        steering.learn(batch, proposed);
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            if (rollout < proposed ? batch.isValid(rollout) : batch.isKept(rollout)) {
                consider(batch, rollout);
            }
        }
        boolean advanced = bestKey < lastProgressKey - PROGRESS * outlook.stride();
        lastProgressKey = advanced ? bestKey : lastProgressKey;
        stalled = advanced ? 0 : stalled + batch.size();
        spent += batch.size();
        return advanced;
    }

    private void consider(Batch batch, int rollout) {
        float key = outlook.key(batch, rollout);
        int cell = cellAt(outlook.position());
        if (frontier.wants(cell, key)) {
            int node = batch.keep(rollout);
            frontier.add(cell, node, key);
            if (key < bestKey) {
                bestKey = key;
                bestNode = node;
            }
        }
    }

    @Override
    public float miss(int node) {
        return outlook.distance(node);
    }
}
