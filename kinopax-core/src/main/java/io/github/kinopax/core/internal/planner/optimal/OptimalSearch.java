package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Measures;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.planner.guided.GuidedAlgorithm;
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
import org.jspecify.annotations.Nullable;

/** Kino-PAX+ (Perrault, Ho and Lahijanian, arXiv:2602.02846), from the guided planner's first plan on. */
final class OptimalSearch implements Solver {
    /** Clearing a round of this many nodes takes about as long as a deadline may be overrun. */
    private static final int MAX_NODES = 1 << 19;

    /** Costs that differ by less than this share differ by rounding alone. */
    private static final float ROUNDING = 1e-4f;

    /** Controls are drawn this share of their range beyond each bound and clamped, as fast plans ride the bounds. */
    private static final float OVERREACH = 0.25f;

    /** A plan of raw rollouts that costs this many times a refined one may still refine to a better one. */
    private static final float REFINEMENT_GAIN = 2;

    private final int controlSize;
    private final double dt;
    private final Engine engine;
    private final Solver guided;
    private final SplitMix64 random = new SplitMix64();
    private final Tree tree;
    private final Batch batch;
    private final NearMisses nearMisses;
    private final NodeSets nodes;
    private final WorkspaceGuide guide = new WorkspaceGuide();
    private final CostToGo heuristic;
    private final Rounds rounds;
    private final int branching;

    /** The cheapest true plan of raw rollouts, if any. Nodes that cost the {@link #bound} or more cannot beat it. */
    private List<Segment> best = List.of();

    /** There are none for a ball in the workspace, which random controls reach as well. */
    private @Nullable FeedbackChains chains;

    private float bound;
    private int iteration;
    private boolean planted;

    OptimalSearch(CompiledModel model, Engine engine, Settings settings) {
        this.engine = engine;
        RolloutProgram program = model.program();
        controlSize = model.model().controls().size();
        dt = model.model().integration().dt();
        Settings half = settings.halved();
        guided = new GuidedAlgorithm().create(model, engine, half);
        tree = new Tree(
                program, Math.min(half.maxNodes(Tree.bytesPerNode(program) + NodeSets.BYTES_PER_NODE), MAX_NODES));
        nearMisses = new NearMisses(tree);
        batch = new Batch(program, tree, random, 0);
        nodes = new NodeSets(tree, random);
        heuristic = new CostToGo(model.model(), guide);
        rounds = new Rounds(Grid.of(model.axes()), settings.get(OptimalAlgorithm.PATIENCE), tree.capacity());
        branching = settings.get(OptimalAlgorithm.BRANCHING);
    }

    @Override
    public boolean run(Run run) {
        planted = false;
        boolean full = guided.run(run);
        Candidates.Plan first = run.candidates().best().orElse(null);
        if (first == null) {
            return full;
        }
        best = run.candidates().lastBranch();
        bound = checked((float) first.cost(), 0) * (first.refined() ? REFINEMENT_GAIN : 1);
        iteration = (int) run.progress().stats().iterations();
        random.seed(~run.query().seed());
        batch.setMostSteps(run.scales().mostSteps());
        rounds.begin(run.scales().grid(run.model()));
        heuristic.begin(run, run.model().measure(run.scene(rounds.grid()), run.start())[Measures.GOAL_DISTANCE]);
        chains = run.target().ball() ? null : new FeedbackChains(run, guide, nodes, random);
        while (bound > 0 && !run.isOver()) {
            round(run);
        }
        return false;
    }

    private void round(Run run) {
        float before = bound;
        plant(run);
        int idle = 0;
        while (idle < rounds.patience() && hasRoom() && !run.isOver()) {
            propagate();
            run.progress().iterated(tree.size(), batch.size());
            idle = update(run) ? 0 : idle + 1;
            // The optimiser may pass obstacles another way from here.
            nearMisses.offer(
                    run,
                    node -> tree.measure(node, Measures.GOAL_DISTANCE),
                    node -> nodes.isTerminal(node, bound),
                    state -> guide.corners(run, state));
        }
        if (bound == before && !hasRoom() && rounds.hasAllRoom()) {
            rounds.restart();
        } else if (bound == before) {
            rounds.refine();
        }
    }

    private boolean hasRoom() {
        return tree.size() + Batch.CAPACITY <= rounds.room();
    }

    /** Starts a tree that holds the best plan, on the round's grid. */
    private void plant(Run run) {
        Scene scene = run.scene(rounds.grid());
        engine.load(scene);
        float[] measures = run.model().measure(scene, run.start());
        tree.plant(run.start(), measures, 0);
        planted = true;
        if (chains != null) {
            chains.clear();
        }
        nearMisses.clear();
        float scale = Float.isFinite(bound) ? bound : 1;
        nodes.clear(rounds.room(), scale);
        // No one look-ahead suits every robot and every stretch of a plan, so each round draws its own.
        heuristic.calibrate(scale, (float) (batch.mostSteps() * dt) * (1 + 2 * random.unit()) / 6);
        int cell = rounds.cell(measures[RolloutProgram.REGION], measures[RolloutProgram.SUB_REGION]);
        nodes.activate(Tree.ROOT, cell, 0, scale);
        int node = Tree.ROOT;
        for (int i = 0; i < best.size() && node != Tree.NONE && tree.size() + Batch.CAPACITY < rounds.room(); i++) {
            run.clock().checkpoint();
            node = graft(node, best.get(i));
        }
    }

    /** Adds a segment below a node, and returns its end, or {@link Tree#NONE} if the tree cannot go on from there. */
    private int graft(int parent, Segment segment) {
        batch.clear(iteration);
        int rollout = batch.add(parent, segment.steps());
        for (int i = 0; i < controlSize; i++) {
            batch.setControl(rollout, i, segment.control()[i]);
        }
        batch.rollOut(engine);
        if (!batch.isValid(rollout) || costToCome(rollout) >= bound || arrives(rollout)) {
            return Tree.NONE;
        }
        float cost = costToCome(rollout);
        nodes.activate(batch.keep(rollout), cell(rollout), cost, cost + heuristic.costToGo(batch, rollout));
        return batch.keep(rollout);
    }

    /** The first pass: gives λ random rollouts to each of as many active nodes as fill a batch. */
    private void propagate() {
        batch.clear(++iteration);
        if (chains != null) {
            chains.propose(batch, bound);
        }
        while (batch.size() + branching <= Batch.CAPACITY) {
            int node = nodes.next(bound);
            for (int k = 0; k < branching; k++) {
                int rollout = batch.addOfRandomDuration(node);
                for (int i = 0; i < controlSize; i++) {
                    batch.setControlShare(rollout, i, (1 + 2 * OVERREACH) * random.unit() - OVERREACH);
                }
            }
        }
        batch.rollOut(engine);
    }

    /** The third pass: adds the rollouts that take their cells, in order. Returns whether one gave a better plan. */
    private boolean update(Run run) {
        float before = bound;
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            float cost = batch.isValid(rollout) ? costToCome(rollout) : Float.POSITIVE_INFINITY;
            if (cost >= bound * (1 - ROUNDING)) {
                continue;
            }
            if (arrives(rollout)) {
                offer(run, batch.keep(rollout), cost);
                continue;
            }
            float estimate = cost + heuristic.costToGo(batch, rollout);
            boolean holds = nodes.wouldHold(cell(rollout), estimate);
            if (holds) {
                nodes.activate(batch.keep(rollout), cell(rollout), cost, estimate);
            }
            if (chains != null && rollout < FeedbackChains.COUNT) {
                chains.goOn(rollout, batch.keep(rollout));
                if (!holds) {
                    nodes.passThrough(batch.keep(rollout), cost);
                }
            }
        }
        return bound < before;
    }

    private void offer(Run run, int node, float cost) {
        nodes.close(node);
        if (tree.offer(run, node)) {
            best = run.candidates().lastBranch();
            bound = cost;
        }
    }

    private boolean arrives(int rollout) {
        return batch.measure(rollout, RolloutProgram.IN_GOAL) > 0;
    }

    private int cell(int rollout) {
        return rounds.cell(
                batch.measure(rollout, RolloutProgram.REGION), batch.measure(rollout, RolloutProgram.SUB_REGION));
    }

    private float costToCome(int rollout) {
        return nodes.cost(batch.parent(rollout)) + checked(batch.cost(rollout), ROUNDING * bound);
    }

    /** Returns a cost, or refuses one that is below zero by more than a slack: then no plan would be the cheapest. */
    private static float checked(float cost, float slack) {
        if (!(cost >= -slack)) {
            throw new InvalidInputException("the cost of a valid motion is "
                    + (Float.isNaN(cost) ? "not a number" : Numbers.show(cost))
                    + "; give the planner 'optimal' a cost that is 0 or more at every step");
        }
        return cost > 0 ? cost : 0;
    }

    @Override
    public List<TreeEdge> sample(Run run, int edges) {
        return planted ? tree.sample(run.frame(), edges) : guided.sample(run, edges);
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
