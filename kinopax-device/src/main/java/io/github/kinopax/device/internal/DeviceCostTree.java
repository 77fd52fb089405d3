package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostToGo;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The host loop of Kino-PAX+. An iteration is three launches, unless its rollouts exceed the {@link LaunchLimit}, and one read of the counters. */
final class DeviceCostTree implements CostTree {
    /** The words that cross to the host in each iteration, in order. */
    enum CostCounter {
        NODES,
        GOAL,
        LEAST_COST
    }

    private static final int COUNTERS = CostCounter.values().length;

    /** The cell of planted nodes, and the first of the grid, in {@code cost-tree.cl}. */
    private static final int NO_CELL = 1;

    private static final int FIRST_GRID_CELL = 2;

    private final RolloutProgram program;
    private final Resources resources;
    private final RolloutLaunches launches;
    private final Shape shape;

    /** The words of a {@code CostNode}. */
    private final int nodeSize;

    private final NodeCopies<Node> copies;

    private @Nullable CostRules rules;

    /** The field whose planes are on the device. */
    private CostToGo.@Nullable Field copied;

    private int groups;
    private int size;
    private int goalNode;
    private float leastCost;

    DeviceCostTree(RolloutProgram program, Resources resources, RolloutLaunches launches) {
        this.program = program;
        this.resources = resources;
        this.launches = launches;
        shape = resources.shape();
        nodeSize = program.stateSize() + program.controlSize() + 6;
        copies = new NodeCopies<>(resources, Kernel.COPY_COST_NODES, nodeSize, this::get, Node::parent);
    }

    /** Drops the old tree, and starts a new one in the same memory. */
    void plant(Scene scene, List<Node> path, CostRules constants, CostToGo heuristic) {
        rules = constants;
        int cells = FIRST_GRID_CELL + (1 << constants.cellBits());
        reserve(constants, cells);
        copyField(heuristic);
        int controls = program.controlSize();
        write(
                ArrayName.RULES,
                CostParameters.words(controls),
                out -> CostParameters.put(out, controls, scene.subRegions(), constants, heuristic));
        write(ArrayName.NODES, path.size() * nodeSize, out -> path.forEach(node -> put(out, node)));
        size = path.size();
        goalNode = NONE;
        leastCost = 0;
        resources.launch(Kernel.PLANT_COSTS, shape.groupsFor(cells), size, cells, constants.slots());
        groups = 1;
        launchUpdate(0, Float.POSITIVE_INFINITY, NONE);
    }

    private void reserve(CostRules constants, int cells) {
        resources.array(ArrayName.COUNTERS).reserve(COUNTERS);
        resources.array(ArrayName.TALLIES).reserve(2L * shape.maxGroups());
        resources.array(ArrayName.CELLS).reserve(cells);
        resources.array(ArrayName.SLOTS).reserve(constants.slots());
        resources.array(ArrayName.NODES).reserve((long) constants.capacity() * nodeSize);
        resources.array(ArrayName.CANDIDATES).reserve((long) constants.rollouts() * nodeSize);
        for (ArrayName name : List.of(ArrayName.BIDS, ArrayName.COSTS, ArrayName.INACTIVE_UNTIL)) {
            resources.array(name).reserve((long) constants.capacity() + shape.lanes());
        }
        for (ArrayName name : List.of(ArrayName.VERDICTS, ArrayName.JOINING)) {
            resources.array(name).reserve((long) constants.rollouts() + shape.lanes());
        }
    }

    @SuppressWarnings("ReferenceEquality") // The same object always holds the same planes.
    private void copyField(CostToGo heuristic) {
        CostToGo.Field field = heuristic.field().orElse(null);
        if (resources.array(ArrayName.PLANES).reserve(1)) {
            copied = null;
        }
        if (field != null && field != copied) {
            write(
                    ArrayName.PLANES,
                    field.planes().length,
                    out -> out.asFloatBuffer().put(field.planes()));
            copied = field;
        }
    }

    private void write(ArrayName name, int words, Consumer<ByteBuffer> contents) {
        ByteBuffer out = resources.staging().of(words);
        contents.accept(out);
        resources.array(name).reserve(words);
        resources.array(name).memory().write(0, out.clear(), words * Integer.BYTES);
    }

    private static void put(ByteBuffer out, Node node) {
        for (float value : node.state()) {
            out.putFloat(value);
        }
        for (float value : node.control()) {
            out.putFloat(value);
        }
        out.putInt(node.parent())
                .putInt(node.steps())
                .putFloat(node.cost())
                .putFloat(node.estimate())
                .putFloat(node.distance())
                .putInt(NO_CELL);
    }

    private Node get(ByteBuffer in) {
        float[] state = NodeCopies.floats(in, program.stateSize());
        float[] control = NodeCopies.floats(in, program.controlSize());
        return new Node(in.getInt(), control, in.getInt(), in.getFloat(), in.getFloat(), in.getFloat(), state);
    }

    private CostRules rules() {
        return Objects.requireNonNull(rules, "no tree is planted");
    }

    @Override
    public void propagate(int iteration, float bound) {
        long key = RandomStreams.rolloutKey(rules().seed(), iteration);
        int rollouts = rules().rollouts();
        resources.orReleaseAll(() -> launches.launchInSlices(
                Kernel.PROPAGATE_COSTS,
                rollouts,
                rules().maxSteps(),
                (int) key,
                (int) (key >>> 32),
                Float.floatToRawIntBits(bound)));
    }

    @Override
    public void prune(int iteration) {
        groups = shape.groupsFor(Math.max(size, rules().rollouts()));
        resources.orReleaseAll(() -> resources.launch(Kernel.PRUNE_COSTS, groups, rules().rollouts(), iteration));
    }

    @Override
    public void update(int iteration, float bound, int cut) {
        resources.orReleaseAll(() -> {
            launchUpdate(iteration, bound, cut);
            ByteBuffer counters = resources.staging().read(resources.array(ArrayName.COUNTERS), COUNTERS);
            size = counters.getInt(CostCounter.NODES.ordinal() * Integer.BYTES);
            goalNode = counters.getInt(CostCounter.GOAL.ordinal() * Integer.BYTES);
            leastCost = counters.getFloat(CostCounter.LEAST_COST.ordinal() * Integer.BYTES);
        });
    }

    private void launchUpdate(int iteration, float bound, int cut) {
        long key = RandomStreams.nodeKey(rules().seed(), iteration);
        resources.launch(
                Kernel.UPDATE_COSTS,
                groups,
                size,
                rules().rollouts(),
                (int) key,
                (int) (key >>> 32),
                iteration,
                Float.floatToRawIntBits(bound),
                cut);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int goalNode() {
        return goalNode;
    }

    @Override
    public float leastCost() {
        return leastCost;
    }

    @Override
    public List<Node> branch(int node) {
        return copies.branch(node, size);
    }

    @Override
    public List<Node> nodes(int[] listed) {
        return copies.nodes(listed, size);
    }
}
