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
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.NearMisses;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Segment;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.List;
import java.util.Optional;

/** The guided planner's loop. It ends at its first true plan. */
public final class GuidedSearch implements Solver {
    private final Engine engine;
    private final Grid grid;
    private final SplitMix64 random = new SplitMix64();
    private final Tree tree;
    private final Batch batch;
    private final NearMisses nearMisses;
    private final Exploration exploration;
    private final ControlSampler sampler;
    private final OpenList userFrontier = new OpenList();
    private final Strategy throughWorkspace;
    private final Strategy byDistance;
    private int arrival = Tree.NONE;

    /** Allocates a search. The settings must include those of {@link GuidedAlgorithm}. */
    public GuidedSearch(CompiledModel model, Engine engine, Settings settings) {
        this(model, engine, settings, settings.maxNodes(Tree.bytesPerNode(model.program())));
    }

    /** Allocates a search whose tree holds at most this many nodes. */
    public GuidedSearch(CompiledModel model, Engine engine, Settings settings, int maxNodes) {
        this.engine = engine;
        RolloutProgram program = model.program();
        grid = Grid.of(model.axes());
        tree = new Tree(program, maxNodes);
        nearMisses = new NearMisses(tree);
        batch = new Batch(program, tree, random, grid.subRegionCount());
        exploration = new Exploration(tree, random, grid, GuidedAlgorithm.epsilon(settings));
        WorkspaceGuide guide = new WorkspaceGuide();
        sampler = new ControlSampler(model.model(), tree, random);
        throughWorkspace = new WorkspaceStrategy(model.model(), tree, guide, sampler);
        byDistance = new DistanceStrategy(model, engine, tree, random, guide);
    }

    @Override
    public boolean run(Run run) {
        plant(run);
        Strategy strategy = strategyFor(run);
        if (run.candidates().wantsNearMiss() && run.candidates().offerNearMiss(List.of())) {
            return false;
        }
        strategy.begin(run);
        for (int iteration = 1; !run.isOver(); iteration++) {
            if (tree.capacity() - tree.size() < Batch.CAPACITY) {
                return true;
            }
            batch.clear(iteration);
            strategy.propose(batch);
            exploration.propose(batch);
            batch.rollOut(engine);
            exploration.review(batch);
            exploration.note(strategy.review(batch), batch.size());
            run.progress().iterated(tree.size(), batch.size() + strategy.takeRollouts());
            if (offerArrivals(run) || offerNearMiss(run, strategy)) {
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
        arrival = Tree.NONE;
        nearMisses.clear();
        float[] measures = run.model().measure(scene, run.start());
        tree.plant(run.start(), measures, batch.cellOf(measures, 0));
    }

    private Strategy strategyFor(Run run) {
        Optional<Guide> own = run.query().guide();
        if (own.isPresent()) {
            return new UserGuideStrategy(run, own.get(), tree, sampler, userFrontier);
        }
        return run.target().ball() ? throughWorkspace : byDistance;
    }

    /** Verifies the rollouts that reached the goal, and returns whether one ends a true plan. */
    private boolean offerArrivals(Run run) {
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            if (batch.measure(rollout, RolloutProgram.IN_GOAL) > 0 && batch.isValid(rollout)) {
                run.clock().checkpoint();
                int node = batch.keep(rollout);
                List<Segment> branch = tree.branch(node);
                int fault = run.candidates().offer(branch);
                if (fault == Candidates.ACCEPTED) {
                    arrival = node;
                    return true;
                }
                tree.cutAbove(node, branch.size() - 1 - fault);
            }
        }
        return false;
    }

    /** Hands the best of the new nodes to the trajectory optimiser if it is its turn. Returns whether that gave a plan. */
    private boolean offerNearMiss(Run run, Strategy strategy) {
        return run.candidates().wantsNearMiss() && nearMisses.offer(run.candidates(), strategy::miss, tree::isCut);
    }

    /** Returns the node at which the last run's plan ends, or {@link Tree#NONE} if the tree holds no plan. */
    public int arrival() {
        return arrival;
    }

    /** Returns the tree of the last run. */
    public Tree tree() {
        return tree;
    }

    @Override
    public List<TreeEdge> sample(Run run, int edges) {
        return tree.sample(run.frame(), edges);
    }
}
