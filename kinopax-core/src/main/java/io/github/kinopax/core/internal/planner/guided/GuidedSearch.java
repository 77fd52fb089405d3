package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.Guide;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.control.AffineRate;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.NearMisses;
import io.github.kinopax.core.internal.search.RefinementSchedule;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The guided planner's loop. It ends at its first true plan, unless refinement has {@link TwoTrees} look for a better route. */
final class GuidedSearch implements Solver {
    /** A search for a ball starts on the model's own scales, and measures them once it has spent what that takes. */
    private static final int UNMEASURED_ROLLOUTS = 2000;

    /** An axis of the grid is too wide at this many times its working range. */
    private static final double TOO_WIDE = 8;

    private static final float[] EVEN = {1, 1, 1};

    private final Engine engine;
    private final Settings settings;
    private final Grid grid;
    private final SplitMix64 random = new SplitMix64();
    private final WorkspaceGuide guide = new WorkspaceGuide();
    private final Tree tree;
    private final Batch batch;
    private final NearMisses nearMisses;
    private final Exploration exploration;
    private final ControlSampler sampler;
    private final OpenList userList = new OpenList();
    private final Strategy throughWorkspace;
    private final Strategy byDistance;
    private final CompiledModel model;
    private final AffineRate[] drives;
    private TwoTrees.@Nullable Memory twoTrees;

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

        this.model = model;
        drives = AffineRate.allOf(model.model()).toArray(new AffineRate[0]);
        sampler = new ControlSampler(model.model(), drives, tree, random);

        throughWorkspace = new WorkspaceStrategy(model.model(), tree, guide, sampler);
        byDistance = new DistanceStrategy(model, engine, tree, random, guide);
    }

    @Override
    public boolean run(Run run) {
        try {
            return search(run);
        } finally {
            run.second().abandon();
        }
    }

    private boolean search(Run run) {
        RefinementSchedule refinement = run.refinement();
        long measureAt = run.progress().rollouts() + UNMEASURED_ROLLOUTS;
        boolean measured = !run.target().ball();
        Scene scene = plant(run, measured);
        Strategy strategy = strategyFor(run);
        if (refinement.isOn() && WorkspaceGuide.serves(run) && !strategy.equals(throughWorkspace)) {
            guide.begin(run);
        }
        RouteSchedule routes = refinement.isDue() ? routes(run, scene, null) : null;
        boolean solved = refinement.isDue()
                && whileGrowing(routes, () -> refinement.offerNearMiss(List.of(), guide.corners(run, run.start())));
        if (!solved) {
            strategy.begin(run, batch.mostSteps());
        }
        for (int iteration = 1; !solved && !run.isOver(); iteration++) {
            if (tree.capacity() - tree.size() < Batch.CAPACITY) {
                return true;
            }
            if (!measured && run.progress().rollouts() >= measureAt) {
                measured = true;
                if (needsOtherScales(run)) {
                    scene = plant(run, true);
                    routes = null;
                    strategy.begin(run, batch.mostSteps());
                }
            }
            int rollouts = iterate(run, strategy, iteration);
            int arrival = nextArrival(0);
            if (arrival < batch.size()) {
                routes = refinement.isOn() && !run.target().waypoint() ? routes(run, scene, routes) : routes;
                solved = whileGrowing(routes, () -> offerArrivals(run, arrival));
            }
            if (!solved && refinement.hasBegun()) {
                BooleanSupplier nearMiss =
                        () -> nearMisses.offer(run, strategy::miss, tree::isCut, state -> guide.corners(run, state));
                routes = routes(run, scene, routes);
                solved = routes == null
                        ? nearMiss.getAsBoolean()
                        : routes.takeTurn(rollouts, batch.mostSteps(), nearMiss);
            }
        }
        routes = solved && refinement.isOn() && !run.target().waypoint() ? routes(run, scene, routes) : null;
        if (routes != null) {
            routes.improve();
        }
        return false;
    }

    /** Grows the tree by one batch, and returns the rollouts that it took. */
    private int iterate(Run run, Strategy strategy, int iteration) {
        batch.clear(iteration);
        int outsideBatch = strategy.propose(batch);
        exploration.propose(batch);
        batch.rollOut(engine);
        exploration.review(batch);
        exploration.note(strategy.review(batch), batch.size());
        run.progress().iterated(tree.size(), batch.size() + outsideBatch);
        return batch.size() + outsideBatch;
    }

    /** Returns the query's search for routes. It has half of the memory, and gives that up when the guided tree needs it. */
    private @Nullable RouteSchedule routes(Run run, Scene scene, @Nullable RouteSchedule begun) {
        if (tree.size() + 2 * Batch.CAPACITY > tree.capacity() / 2) {
            twoTrees = null;
            return null;
        }
        if (twoTrees == null) {
            tree.trim(tree.capacity() / 2);
            twoTrees = new TwoTrees.Memory(model, engine, drives, settings.halved());
        }
        TwoTrees.Memory memory = twoTrees;
        return begun == null
                ? new RouteSchedule(
                        run,
                        new TimeToGo(run, run.aim(), WorkspaceGuide.serves(run) ? guide : null),
                        (view, costs) -> new TwoTrees(view, scene, memory, costs))
                : begun;
    }

    /** Returns whether the query's scales differ so much from the model's own that the search had better start again. */
    private boolean needsOtherScales(Run run) {
        Grid fitted = run.scales().grid(model);
        return run.scales().mostSteps() != batch.mostSteps()
                || !Arrays.equals(run.scales().axisWeights(), EVEN)
                || IntStream.range(0, grid.low().length)
                        .anyMatch(axis -> grid.high()[axis] - grid.low()[axis]
                                > TOO_WIDE * (fitted.high()[axis] - fitted.low()[axis]));
    }

    private Scene plant(Run run, boolean measured) {

        Scene scene = run.scene(measured ? run.scales().grid(run.model()) : grid);
        batch.setMostSteps(
                measured ? run.scales().mostSteps() : run.model().program().maxSteps());
        guide.weigh(measured ? run.scales().axisWeights() : EVEN);
        engine.load(scene);
        random.seed(run.query().seed());
        exploration.clear();
        nearMisses.clear();
        float[] measures = run.model().measure(scene, run.start());
        tree.plant(run.start(), measures, batch.cellOf(measures, 0));
        return scene;
    }

    private Strategy strategyFor(Run run) {
        Optional<Guide> own = run.query().guide();
        if (own.isPresent() && !run.target().waypoint()) {
            return new UserGuideStrategy(run, own.get(), tree, sampler, userList);
        }
        return run.target().ball() ? throughWorkspace : byDistance;
    }

    private static boolean whileGrowing(@Nullable RouteSchedule routes, BooleanSupplier turn) {
        return routes == null ? turn.getAsBoolean() : routes.whileGrowing(Float.POSITIVE_INFINITY, turn);
    }

    /** Returns the first rollout from one on that reached the goal, or else the batch's size. */
    private int nextArrival(int from) {
        int rollout = from;
        while (rollout < batch.size()
                && !(batch.measure(rollout, RolloutProgram.IN_GOAL) > 0 && batch.isValid(rollout))) {
            rollout++;
        }
        return rollout;
    }

    /** Verifies the rollouts that reached the goal, and returns whether one ends a true plan. */
    private boolean offerArrivals(Run run, int first) {
        for (int rollout = first; rollout < batch.size(); rollout = nextArrival(rollout + 1)) {
            if (tree.offer(run, batch.keep(rollout))) {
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
