package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.guide.Detail;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Best-first along the {@link WorkspaceGuide}, for a goal that is a ball. When it stalls it takes the guide to be
 * wrong: it has it look closer, or makes the way on which it is stuck dearer, and starts again some way back.
 */
final class WorkspaceStrategy implements Strategy {
    /** The lanes of the widest vector, in which fewer rollouts take no less time. */
    private static final int BRANCHING = 16;

    /** The side of a list's cell. This and the next four are in rollout lengths. */
    private static final float CELL_SIDE = 0.18f;
    /** What an expansion adds to its node's key. */
    private static final float NODE_PENALTY = 0.4f;
    /** What it adds instead if none of its rollouts is valid. */
    private static final float DEAD_END_PENALTY = 1.5f;
    /** What it adds to its cell's. */
    private static final float CELL_PENALTY = 0.3f;
    /** The least fall of the best key that counts as progress. */
    private static final float PROGRESS = 0.1f;

    /** Rollouts without progress that make the first stall. */
    private static final int PATIENCE = 600;
    /** Each further stall in the same place takes this many times as many. */
    private static final float PATIENCE_GROWTH = 1.35f;
    /** The edges that the search goes back at the first stall. */
    private static final int FIRST_RETREAT = 4;
    /** A closer look waits until the search has spent about as much as it costs: these rollouts for each obstacle. */
    private static final int ROLLOUTS_PER_OBSTACLE = 4;
    /** But small obstacles merge, so its cost levels off at this, and one more for each 16 obstacles. */
    private static final int ROLLOUTS_PER_LOOK = 10_000;

    private final Tree tree;
    private final WorkspaceGuide guide;
    private final ControlSampler sampler;
    private final LookAheadHeuristic heuristic;
    private final OpenList open = new OpenList();

    private @Nullable Run run;
    private Detail detail = Detail.LARGE;
    private int proposed;
    private int bestNode;
    private float bestKey;
    private float lastProgressKey;
    private long spent;
    private long stalled;
    private float patience;
    /** Whether the search has stalled, and has not since passed the farthest node of that time. */
    private boolean stuck;

    private int farthestNode;
    private float farthest;
    private int retreat;

    WorkspaceStrategy(Model model, Tree tree, WorkspaceGuide guide, ControlSampler sampler) {
        this.tree = tree;
        this.guide = guide;
        this.sampler = sampler;
        heuristic = new LookAheadHeuristic(model, tree, guide);
    }

    @Override
    public void begin(Run query, int mostSteps) {
        run = query;
        detail = Detail.LARGE;
        guide.begin(query, detail);
        sampler.begin(query, mostSteps);
        heuristic.begin();
        spent = 0;
        comeFree();
        restartFrom(Tree.ROOT);
    }

    /** Leaves the list with only the nodes of one branch. */
    private void restartFrom(int last) {
        open.clear();
        for (int node = last; node != Tree.NONE; node = tree.parent(node)) {
            float key = heuristic.distance(node) + heuristic.rolloutLength();
            int cell = cellAt(heuristic.position());
            if (open.wants(cell, key)) {
                open.add(cell, node, key);
            }
        }
        bestNode = last;
        bestKey = Float.POSITIVE_INFINITY;
        lastProgressKey = bestKey;
        stalled = 0;
    }

    private int cellAt(float[] position) {
        float scale = 1 / (CELL_SIDE * heuristic.rolloutLength());
        long name = 0;
        for (float coordinate : position) {
            name = name * 0x200003 + (long) Math.floor(coordinate * scale);
        }
        return open.cell(name);
    }

    @Override
    public int propose(Batch batch) {
        if (stalled >= patience) {
            rethink(Objects.requireNonNull(run));
        }
        if (!open.isEmpty()) {
            sampler.expand(batch, open.take(), BRANCHING);
        }
        proposed = batch.size();
        return 0;
    }

    private void rethink(Run query) {
        if (!stuck || heuristic.distance(bestNode) < heuristic.distance(farthestNode)) {
            farthestNode = bestNode;
        }
        long obstacles = query.obstacles().count();
        long price = Math.min(ROLLOUTS_PER_OBSTACLE * obstacles, ROLLOUTS_PER_LOOK + obstacles / 16);
        if (detail != Detail.FINE && spent >= price && guide.overlooksObstacles()) {
            detail = detail.finer();
            guide.begin(query, detail);
        } else {
            heuristic.distance(bestNode);
            guide.discourage();
        }
        farthest = heuristic.distance(farthestNode);
        stuck = true;
        patience *= PATIENCE_GROWTH;
        restartFrom(retreat());
    }

    /** Returns an ancestor of the farthest node: twice as far back at each stall, and after the root near it again. */
    private int retreat() {
        int node = farthestNode;
        for (int i = 0; i < retreat && node != Tree.ROOT; i++) {
            node = tree.parent(node);
        }
        retreat = node == Tree.ROOT ? FIRST_RETREAT : 2 * retreat;
        return node;
    }

    @Override
    public boolean review(Batch batch) {
        heuristic.observe(batch, sampler.horizon());
        if (proposed > 0) {
            float nodePenalty = sampler.learn(batch, proposed) > 0 ? NODE_PENALTY : DEAD_END_PENALTY;
            open.putBack(nodePenalty * heuristic.rolloutLength(), CELL_PENALTY * heuristic.rolloutLength());
        }
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            if (rollout < proposed ? batch.isValid(rollout) : batch.isKept(rollout)) {
                consider(batch, rollout);
            }
        }
        spent += batch.size();
        if (bestKey >= lastProgressKey - PROGRESS * heuristic.rolloutLength()) {
            stalled += BRANCHING;
            return false;
        }
        lastProgressKey = bestKey;
        stalled = 0;
        if (stuck && heuristic.distance(bestNode) < farthest - heuristic.rolloutLength()) {
            comeFree();
        }
        return !stuck;
    }

    private void comeFree() {
        stuck = false;
        patience = PATIENCE;
        retreat = FIRST_RETREAT;
    }

    private void consider(Batch batch, int rollout) {
        float key = heuristic.key(batch, rollout);
        int cell = cellAt(heuristic.position());
        if (open.wants(cell, key)) {
            int node = batch.keep(rollout);
            open.add(cell, node, key);
            if (key < bestKey) {
                bestKey = key;
                bestNode = node;
            }
        }
    }

    @Override
    public float miss(int node) {
        return heuristic.distance(node);
    }
}
