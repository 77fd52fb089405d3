package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RateLimit;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.core.internal.backend.BatchWorker;
import io.github.kinopax.core.internal.backend.HostCostTree;
import io.github.kinopax.core.internal.backend.Workers;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.control.AffineRate;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.planner.guided.GuidedAlgorithm;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.search.SplitMix64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Kino-PAX+ (Perrault, Ho and Lahijanian, arXiv:2602.02846), from the guided planner's first plan on. */
final class OptimalSearch implements Solver {
    /** A tree is dropped after so many iterations without a better plan. */
    private static final int STALL = 100;

    /** The ranks to the best plan's cost. The next two are shares of it: what an expansion adds, and a candidate's margin. */
    private static final float RANKS = 2048;

    private static final float PENALTY = 0.02f;
    private static final float MARGIN = 0.04f;

    /** I_max. The paper's 5 holds back the very nodes that carry a gain toward the goal. */
    private static final int IDLE_ITERATIONS = 1;

    /** The shortest rollout, as a share of the longest. */
    private static final float SHORTEST = 0.3f;

    /** Each chain under feedback makes a leg for so many of an iteration's random rollouts. */
    private static final int ROLLOUTS_PER_LEG = 256;

    /** The optimiser is offered the nearest to the goal of so many of the youngest nodes. */
    private static final int NEAR_MISSES = 256;

    private final RolloutProgram program;
    private final Engine engine;
    private final Solver guided;
    private final SplitMix64 random = new SplitMix64();
    private final WorkspaceGuide guide = new WorkspaceGuide();
    private final RolloutBatch batch;
    private final int capacity;

    private final int branching;
    private final int patience;
    private final List<RateLimit> limits;

    /** For an engine that has no passes of its own. */
    private HostCostTree.@Nullable Memory onHost;

    private @Nullable Round last;

    OptimalSearch(CompiledModel model, Engine engine, Settings settings) {
        this.engine = engine;
        program = model.program();
        Settings half = settings.halved();
        guided = new GuidedAlgorithm().create(model, engine, half);
        // A node brings a quarter of a candidate, up to four cells and a voxel.
        int bytes = HostCostTree.bytesPerNode(program) * 5 / 4 + 4 * Float.BYTES + GuideField.BYTES_PER_VOXEL;
        capacity = Math.min(half.maxNodes(bytes), CostRules.MAX_NODES);

        batch = new RolloutBatch(program, FeedbackChains.COUNT);
        branching = Math.max(1, Math.min(settings.get(OptimalAlgorithm.BRANCHING), capacity / 4 / CostRules.LAYERS));
        patience = settings.get(OptimalAlgorithm.PATIENCE);
        Map<Integer, RateLimit> byControl = new TreeMap<>();
        for (AffineRate rate : AffineRate.allOf(model.model())) {
            rate.asLimit(program, model.model().integration().dt())
                    .ifPresent(limit -> byControl.putIfAbsent(limit.control(), limit));
        }
        limits = List.copyOf(byControl.values());
    }

    @Override
    public boolean run(Run run) {
        last = null;
        boolean full = guided.run(run);
        Candidates.Plan first = run.candidates().best().orElse(null);
        if (first == null) {
            return full;
        }
        Incumbent best = new Incumbent(run, first, engine, batch);
        if (best.bound() > 0 && !run.isOver()) {
            new Improvement(run, best).search();
        }
        return false;
    }

    /** One query, from its first plan on. */
    private final class Improvement {
        private final Run run;
        private final Incumbent best;
        private final Resolutions resolutions;
        private final float startDistance;
        private final Heuristics heuristics;

        /** There are none for a ball in the workspace, which random controls reach as well. */
        private final @Nullable FeedbackChains chains;

        Improvement(Run run, Incumbent best) {
            this.run = run;
            this.best = best;
            random.seed(~run.query().seed());
            resolutions = new Resolutions(run.scales().grid(run.model()), patience, capacity);
            startDistance = run.model().measure(run.scene(resolutions.grid()), run.start())[Measures.GOAL_DISTANCE];
            heuristics = new Heuristics(run, guide, random, capacity, startDistance);
            chains = run.target().ball() ? null : new FeedbackChains(run, engine, batch, best, guide, random);
        }

        void search() {
            for (long number = 0; best.bound() > 0 && !run.isOver(); number++) {
                float before = best.bound();
                Round round = plant(SplitMix64.variant(run.query().seed(), number));
                last = round;
                grow(round);
                if (best.bound() < before) {
                    heuristics.reward();
                }
                resolutions.advance();
            }
        }

        private Round plant(long seed) {
            Scene scene = run.scene(resolutions.grid());
            engine.load(scene);
            CostRules rules = rules(seed);
            CostToGo heuristic = heuristics.next(best.scale());
            List<CostTree.Node> path = best.path(heuristic, startDistance, rules.capacity() / 2);
            BooleanSupplier stop = run.clock()::isOver;
            CostTree tree = engine.plantCostTree(path, rules, heuristic, stop)
                    .orElseGet(() -> onHost().plant(scene, path, rules, heuristic, stop));
            Round round = new Round(tree, rules, heuristic);
            if (chains != null) {
                chains.begin(round, path);
            }
            return round;
        }

        private CostRules rules(long seed) {
            int room = resolutions.room();
            int mostSteps = run.scales().mostSteps();
            return new CostRules(
                    seed,
                    room,
                    Integer.SIZE - Integer.numberOfLeadingZeros(2 * room - 1),
                    Math.max(1, resolutions.rollouts() / branching / CostRules.LAYERS),
                    branching,
                    Math.max(program.minSteps(), (int) (SHORTEST * mostSteps)),
                    mostSteps,
                    perCost(CostRules.LAYERS),
                    perCost(RANKS),
                    (int) (PENALTY * RANKS),
                    (int) (MARGIN * RANKS),
                    IDLE_ITERATIONS,
                    limits);
        }

        private float perCost(float count) {
            return Math.min(count / best.scale(), Float.MAX_VALUE);
        }

        /** The paper's loop. */
        private void grow(Round round) {
            CostTree tree = round.tree;
            int cut = CostTree.NONE;
            for (int iteration = 1, idle = 0;
                    idle < STALL && round.hasRoom() && !resolutions.isExhausted();
                    iteration++) {
                float bound = best.bound();
                if (bound == 0 || run.isOver()) {
                    return;
                }
                tree.propagate(iteration, bound);
                tree.prune(iteration);
                tree.update(iteration, bound, cut);
                run.clock().checkpoint();
                best.checked(tree.leastCost());
                run.progress().iterated(tree.size(), round.rules.rollouts());
                if (run.query().treeSample() > 0) {
                    round.date((int) run.progress().stats().iterations());
                }
                cut = tree.goalNode() == CostTree.NONE ? CostTree.NONE : offer(round, tree.goalNode());
                if (chains != null) {
                    chains.advance(round, Workers.parts(round.rules.rollouts(), ROLLOUTS_PER_LEG));
                }
                offerNearMiss(round);
                idle = best.bound() < bound ? 0 : idle + 1;
                resolutions.note(idle == 0);
            }
        }

        /** Verifies the way to a node in the goal, and returns the first node of it that is at fault, if any. */
        private int offer(Round round, int node) {
            List<CostTree.Node> branch = round.tree.branch(node);
            int fault = best.offer(
                    Round.segments(branch), branch.get(branch.size() - 1).cost());
            return fault == Run.ACCEPTED
                    ? CostTree.NONE
                    : fault + 2 < branch.size() ? branch.get(fault + 2).parent() : node;
        }

        /** The optimiser may pass obstacles another way from there. */
        private void offerNearMiss(Round round) {
            if (!run.refinement().isDue()) {
                return;
            }
            int first = Math.max(0, round.tree.size() - NEAR_MISSES);
            List<CostTree.Node> youngest = round.tree.nodes(first, round.tree.size() - first);
            IntStream.range(0, youngest.size())
                    .boxed()
                    .filter(i -> youngest.get(i).estimate() > youngest.get(i).cost()
                            && youngest.get(i).cost() < best.bound())
                    .min(Comparator.comparingDouble(i -> youngest.get(i).distance()))
                    .ifPresent(i -> run.refinement()
                            .offerNearMiss(
                                    Round.segments(round.tree.branch(first + i)),
                                    guide.corners(run, youngest.get(i).state())));
        }
    }

    private HostCostTree.Memory onHost() {
        if (onHost == null) {
            onHost = new HostCostTree.Memory(program, new BatchWorker(program, engine));
        }
        return onHost;
    }

    @Override
    public List<TreeEdge> sample(Run run, int edges) {
        return last == null ? guided.sample(run, edges) : last.sample(run.frame(), edges);
    }

    @Override
    public double nearest() {
        return guided.nearest();
    }

    @Override
    public String whenFull() {
        return guided.whenFull();
    }

    @Override
    public boolean isAnytime() {
        return true;
    }
}
