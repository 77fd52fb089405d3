package io.github.kinopax.core.internal.planner.kinopax;

import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.TreeEdge;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.api.planner.Setting;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Segment;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.Solver;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Algorithm 1 of the paper. */
final class KinoPaxSearch implements Solver {
    /** What a node costs besides its state: its parent, stream and region, its place in V_E, and room to arrive. */
    private static final int NODE_OVERHEAD_BYTES = 48;

    private final CompiledModel model;
    private final RolloutProgram program;
    private final Engine engine;
    private final Grid grid;
    private final WorkspaceGuide guide = new WorkspaceGuide();
    private final int maxBranching;
    private final int firstTreeSize;
    private final int lastTreeSize;
    private final String whenFull;
    private final float epsilon;
    private final float delta;
    private final boolean measures;

    /** The iteration in which the tree reached each size. It is kept only for a query that samples the tree. */
    private final NavigableMap<Integer, Integer> iterationOfSize = new TreeMap<>();

    private @Nullable SearchTree tree;

    /** The tree's size after the last iteration that ran to its end. */
    private int size;

    /** How many of the model's steps each step of the last search stands for. */
    private int stride;

    KinoPaxSearch(CompiledModel model, Engine engine, Settings settings) {
        this.model = model;
        program = model.program();
        this.engine = engine;
        Grid own = Grid.of(model.axes());
        grid = own.withCounts(
                counts(settings, KinoPaxAlgorithm.REGIONS, own.regions()),
                counts(settings, KinoPaxAlgorithm.SUB_REGIONS, subRegions(model, settings)));
        measures = settings.get(KinoPaxAlgorithm.MEASURE);
        maxBranching = settings.get(KinoPaxAlgorithm.MAX_BRANCHING);
        int budget = settings.maxNodes(Float.BYTES * program.stateSize() + NODE_OVERHEAD_BYTES);
        firstTreeSize = Math.min(settings.get(KinoPaxAlgorithm.TREE_SIZE), budget);
        lastTreeSize = settings.get(KinoPaxAlgorithm.GROW_TREE) ? budget : firstTreeSize;
        whenFull = lastTreeSize < budget ? "raise the setting treeSize, or set growTree" : settings.moreMemory();
        epsilon = settings.get(KinoPaxAlgorithm.EPSILON).floatValue();
        delta = settings.get(KinoPaxAlgorithm.DELTA).floatValue();
    }

    /**
     * Returns the model's sub-regions, by default along its position only. The search floods every sub-region that it
     * can reach, which is free on a GPU and most of the time on a CPU.
     */
    private static int[] subRegions(CompiledModel model, Settings settings) {
        int[] own = Grid.of(model.axes()).subRegions();
        int[] fewer = own.clone();
        boolean hasPosition = false;
        for (int axis = 0; axis < own.length; axis++) {
            boolean isPosition = Double.isInfinite(model.axes().get(axis).low());
            hasPosition |= isPosition;
            fewer[axis] = isPosition ? own[axis] : 1;
        }
        return hasPosition && settings.get(KinoPaxAlgorithm.SUBDIVIDE).equals("positions") ? fewer : own;
    }

    private static int[] counts(Settings settings, Setting<List<Integer>> setting, int[] own) {
        List<Integer> given = settings.get(setting);
        if (!given.isEmpty() && given.size() != own.length) {
            throw new InvalidInputException("the setting " + setting.name() + " has " + given.size() + " numbers; give "
                    + own.length + ", like the model's own " + Arrays.toString(own));
        }
        return given.isEmpty()
                ? own
                : given.stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    public boolean run(Run run) {
        if (run.refinement().offerStraightLine()) {
            return false;
        }
        Resolution resolution = measures ? Resolution.measure(run, grid) : new Resolution(grid, 1, 0);
        stride = resolution.stride();
        if (!Windows.areNeeded(run, resolution)) {
            return grow(run, resolution.grid(), run.start(), run.query().seed(), Long.MAX_VALUE, run::offerLoose)
                    == End.FULL;
        }
        Windows windows = new Windows(run, guide, resolution);
        for (long window = 0; ; window++) {
            long seed = SplitMix64.variant(run.query().seed(), window);
            End end = grow(run, windows.grid(), windows.root(), seed, windows.rollouts(), windows::offer);
            if (end == End.DONE || (end == End.FULL && windows.prefix().isEmpty())) {
                return end == End.FULL;
            }
            SearchTree grown = Objects.requireNonNull(tree);
            windows.advance(grown, node -> segments(grown.branch(node)));
        }
    }

    private enum End {
        DONE,
        FULL,
        SPENT
    }

    /** Grows one tree, until a branch into the goal is taken, the query is over, or it has had some rollouts. */
    private End grow(Run run, Grid cells, float[] root, long seed, long rollouts, Predicate<List<Segment>> taken) {
        Scene scene = run.looseScene(cells, stride);
        engine.load(scene);
        SearchTree grown = engine.plant(
                run.model().root(scene, root), new SearchTree.Rules(seed, epsilon, delta), run.clock()::isOver);
        tree = grown;
        iterationOfSize.clear();
        size = 1;
        int treeSize = firstTreeSize;
        long before = run.progress().rollouts();
        for (int iteration = 1; !run.isOver(); iteration++) {
            if (run.progress().rollouts() - before + iteration >= rollouts) {
                return End.SPENT;
            }
            int frontier = grown.frontierSize();
            while (treeSize - grown.size() < Math.max(1, frontier)) {
                if (treeSize == lastTreeSize) {
                    return End.FULL;
                }
                treeSize = (int) Math.min(2L * treeSize, lastTreeSize);
            }
            int branching = Math.min(maxBranching, (treeSize - grown.size()) / Math.max(1, frontier));
            grown.propagate(iteration, branching);
            grown.updateEstimates();
            grown.updateNodeSets(iteration);
            if (run.clock().isOver()) {
                break;
            }
            size = grown.size();
            if (run.query().treeSample() > 0) {
                iterationOfSize.putIfAbsent(size, iteration);
            }
            run.progress().iterated(grown.size(), (long) frontier * branching);
            for (int node = grown.goalNode(0); node >= 0 && !run.clock().isOver(); node = grown.goalNode(node + 1)) {
                if (taken.test(segments(grown.branch(node)))) {
                    return End.DONE;
                }
            }
        }
        return End.DONE;
    }

    private List<Segment> segments(SearchTree.Node[] branch) {
        List<Segment> segments = new ArrayList<>();
        for (int i = 1; i < branch.length; i++) {
            float[] control = new float[program.controlSize()];
            for (int k = 0; k < control.length; k++) {
                control[k] = program.randomControl(branch[i].stream(), k);
            }
            segments.add(new Segment(control, stride * model.randomSteps(branch[i].stream()), branch[i].state()));
        }
        return segments;
    }

    @Override
    public List<TreeEdge> sample(Run run, int edges) {
        List<TreeEdge> sample = new ArrayList<>();
        if (tree == null) {
            return sample;
        }
        int[] indices = Tree.spread(size, edges);
        SearchTree.Node[] ends = tree.nodes(indices);
        SearchTree.Node[] starts =
                tree.nodes(Arrays.stream(ends).mapToInt(SearchTree.Node::parent).toArray());
        for (int i = 0; i < indices.length; i++) {
            sample.add(new TreeEdge(
                    run.frame().toUser(starts[i].state(), 0),
                    run.frame().toUser(ends[i].state(), 0),
                    iterationOfSize.isEmpty()
                            ? 0
                            : iterationOfSize.higherEntry(indices[i]).getValue()));
        }
        return sample;
    }

    @Override
    public List<double[]> sampleStates(Run run, int edges) {
        return tree == null
                ? List.of()
                : Arrays.stream(tree.nodes(Tree.spread(size, edges)))
                        .map(node -> run.frame().toUser(node.state(), 0))
                        .toList();
    }

    @Override
    public String whenFull() {
        return whenFull;
    }
}
