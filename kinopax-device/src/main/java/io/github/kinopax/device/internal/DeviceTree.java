package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.RandomStreams;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The host loop of Kino-PAX. An iteration is four launches, unless its rollouts exceed the {@link LaunchLimit}, and one
 * read of the {@link Counter counters}.
 */
final class DeviceTree implements SearchTree {

    private static final int[] NO_GOALS = {};

    private final Resources resources;
    private final Shape shape;
    private final RolloutLaunches launches;
    private final int stateSize;
    private final int maxSteps;
    private final TreeMemory memory;
    private final NodeCopies<Node> copies;

    private Rules rules = new Rules(0, 1, 1);
    private int regionCount;
    private int subRegions;
    private int size;
    private int frontierSize;
    private int occupiedRegions;
    private int rollouts;
    private int scoringGroups;
    private int[] goals = NO_GOALS;

    /** How many of the first claims are known to be 0. A finished iteration leaves them so. */
    private int cleanClaims;

    private boolean midIteration;

    DeviceTree(RolloutProgram program, Resources resources, RolloutLaunches launches) {
        this.resources = resources;
        this.launches = launches;
        stateSize = program.stateSize();
        maxSteps = program.maxSteps();
        shape = resources.shape();
        memory = new TreeMemory(resources, stateSize);
        copies = new NodeCopies<>(resources, Kernel.COPY_NODES, memory.recordSize() + 1, this::get, Node::parent);
    }

    /** Drops the old tree, and starts a new one in the same memory. */
    void plant(Scene scene, Root root, Rules rules) {
        this.rules = rules;
        regionCount = scene.regions();
        subRegions = scene.subRegions();
        int cells = regionCount * subRegions;
        memory.reserveForRoot(regionCount, cells);
        if (resources.array(ArrayName.CLAIMS).reserve(cells) || midIteration) {
            cleanClaims = 0;
        }
        ByteBuffer state = resources.staging().of(stateSize);
        state.asFloatBuffer().put(root.state());
        resources.array(ArrayName.ROOT_STATE).memory().write(0, state, stateSize * Float.BYTES);
        int staleClaims = cells > cleanClaims ? cells : 0;
        int rootCell = root.region() * subRegions + root.subRegion();
        int groups = shape.groupsFor(Math.max(regionCount, Math.max(staleClaims, cells / Integer.SIZE)));
        resources.launch(Kernel.PLANT, groups, regionCount, cells, staleClaims, root.region(), rootCell);
        cleanClaims = Math.max(cleanClaims, cells);
        midIteration = false;
        size = 1;
        frontierSize = 1;
        occupiedRegions = 1;
        goals = NO_GOALS;
    }

    @Override
    public void propagate(int iteration, int branching) {
        rollouts = Math.multiplyExact(frontierSize, branching);
        midIteration = true;
        long key = RandomStreams.rolloutKey(rules.seed(), iteration);

        resources.orReleaseAll(() -> {
            memory.reserveForIteration(size, frontierSize, rollouts);
            launches.launchInSlices(
                    Kernel.PROPAGATE,
                    rollouts,
                    maxSteps,
                    branching,
                    (int) key,
                    (int) (key >>> 32),
                    subRegions,
                    epsilonBits());
        });
    }

    @Override
    public void updateEstimates() {
        scoringGroups = shape.groupsFor(Math.min(regionCount, (long) occupiedRegions + rollouts));
        resources.orReleaseAll(
                () -> resources.launch(Kernel.UPDATE_ESTIMATES, scoringGroups, Float.floatToRawIntBits(rules.delta())));
    }

    @Override
    public void updateNodeSets(int iteration) {
        long key = RandomStreams.nodeKey(rules.seed(), iteration);
        int groups = shape.groupsFor(Math.max(size, rollouts));
        resources.orReleaseAll(() -> {
            resources.launch(
                    Kernel.CHOOSE_NODES,
                    groups,
                    size,
                    rollouts,
                    scoringGroups,
                    (int) key,
                    (int) (key >>> 32),
                    epsilonBits());
            resources.launch(Kernel.UPDATE_NODE_SETS, groups, size, rollouts, subRegions);
            readCounters();
        });
    }

    private void readCounters() {
        ByteBuffer counters = resources.staging().read(resources.array(ArrayName.COUNTERS), Counter.COUNT);
        midIteration = false;
        size = value(counters, Counter.NODES);
        frontierSize = value(counters, Counter.FRONTIER);
        occupiedRegions = value(counters, Counter.OCCUPIED);
        int goalCount = value(counters, Counter.GOALS);
        goals = goalCount == 0 ? NO_GOALS : readGoals(goalCount);
    }

    private int epsilonBits() {
        return Float.floatToRawIntBits(rules.epsilon());
    }

    private static int value(ByteBuffer counters, Counter counter) {
        return counters.getInt(counter.ordinal() * Integer.BYTES);
    }

    private int[] readGoals(int count) {
        int[] found = new int[count];
        resources
                .staging()
                .read(resources.array(ArrayName.GOALS), count)
                .asIntBuffer()
                .get(found);
        Arrays.sort(found);
        return found;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int frontierSize() {
        return frontierSize;
    }

    @Override
    public int goalNode(int from) {
        int found = Arrays.binarySearch(goals, from);
        int next = found >= 0 ? found : -found - 1;
        return next < goals.length ? goals[next] : -1;
    }

    @Override
    public Node[] branch(int node) {
        return copies.branch(node, size).toArray(Node[]::new);
    }

    @Override
    public Node[] nodes(int from, int count) {
        Objects.checkFromIndexSize(from, count, size);
        return nodes(IntStream.range(from, from + count).toArray());
    }

    @Override
    public Node[] nodes(int[] listed) {
        return copies.nodes(listed, size).toArray(Node[]::new);
    }

    private Node get(ByteBuffer in) {
        float[] state = NodeCopies.floats(in, stateSize);
        return new Node(in.getInt(), in.getInt(), in.getInt(), state);
    }
}
