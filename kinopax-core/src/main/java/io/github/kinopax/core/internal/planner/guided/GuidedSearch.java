package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.Guide;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.NearMisses;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.List;
import java.util.Optional;

/** The guided planner's loop. It ends at its first true plan. */
final class GuidedSearch implements Solver {
    private final Engine engine;
    private final Settings settings;
    private final Grid grid;
    private final SplitMix64 random = new SplitMix64();
    private final Tree tree;
    private final Batch batch;
    private final NearMisses nearMisses;
    private final Exploration exploration;
    private final ControlSampler sampler;
    private final OpenList userList = new OpenList();
    private final Strategy throughWorkspace;
    private final Strategy byDistance;

    GuidedSearch(CompiledModel model, Engine engine, Settings settings) {
        this.engine = engine;
        this.settings = settings;
        RolloutProgram program = model.program();
        grid = Grid.of(model.axes());
        tree = new Tree(program, settings.maxNodes(Tree.bytesPerNode(program)));
        nearMisses = new NearMisses(tree);
        batch = new Batch(program, tree, random, grid.subRegionCount());
        float epsilon = settings.get(GuidedAlgorithm.EPSILON).floatValue();
        exploration = new Exploration(tree, random, grid, epsilon);
        WorkspaceGuide guide = new WorkspaceGuide();
        sampler = new ControlSampler(model.model(), tree, random);
        throughWorkspace = new WorkspaceStrategy(model.model(), tree, guide, sampler);
        byDistance = new DistanceStrategy(model, engine, tree, random, guide);
    }

    @Override
    public boolean run(Run run) {
        plant(run);
        Strategy strategy = strategyFor(run);
        if (run.refinement().offerStraightLine()) {
            return false;
        }
        strategy.begin(run);
        for (int iteration = 1; !run.isOver(); iteration++) {
            if (tree.capacity() - tree.size() < Batch.CAPACITY) {
                return true;
            }
            batch.clear(iteration);
            int outsideBatch = strategy.propose(batch);
            exploration.propose(batch);
            batch.rollOut(engine);
            exploration.review(batch);
            exploration.note(strategy.review(batch), batch.size());
            run.progress().iterated(tree.size(), batch.size() + outsideBatch);
            if (offerArrivals(run) || nearMisses.offer(run, strategy::miss, tree::isCut)) {
                break;
            }
        }
        return false;
    }

    private void plant(Run run) {
        Scene scene = run.scene(grid);
        engine.load(scene);
        random.seed(run.query().seed());
        exploration.clear();

        nearMisses.clear();
        float[] measures = run.model().measure(scene, run.start());
        tree.plant(run.start(), measures, batch.cellOf(measures, 0));
    }

    private Strategy strategyFor(Run run) {
        Optional<Guide> own = run.query().guide();
        if (own.isPresent()) {
            return new UserGuideStrategy(run, own.get(), tree, sampler, userList);
        }
        return run.target().ball() ? throughWorkspace : byDistance;
    }

    /** Verifies the rollouts that reached the goal, and returns whether one ends a true plan. */
    private boolean offerArrivals(Run run) {
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            if (batch.measure(rollout, RolloutProgram.IN_GOAL) > 0
                    && batch.isValid(rollout)
                    && tree.offer(run, batch.keep(rollout))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public List<TreeEdge> sample(Run run, int edges) {
        return tree.sample(run.frame(), edges);
    }

    @Override
    public double nearest() {
        return tree.nearest();
    }

    @Override
    public String whenFull() {
        return settings.moreMemory();
    }
}
