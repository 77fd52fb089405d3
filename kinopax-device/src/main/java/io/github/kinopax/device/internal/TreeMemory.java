package io.github.kinopax.device.internal;

/** The arrays of a tree, named as in the kernels, and their sizes. */
final class TreeMemory {
    /** The words of a {@code Region}. */
    private static final int REGION_SIZE = 3;

    final DeviceArray rootState;
    final DeviceArray counters;
    final DeviceArray limbs;
    final DeviceArray tallies;
    final DeviceArray copies;

    final DeviceArray regions;
    final DeviceArray scores;
    final DeviceArray occupied;
    final DeviceArray visited;
    final DeviceArray claims;

    final DeviceArray nodes;
    final DeviceArray nodeRegions;
    final DeviceArray frontier;
    final DeviceArray awake;

    final DeviceArray candidates;
    final DeviceArray verdicts;
    final DeviceArray joining;
    final DeviceArray goals;

    private final Shape shape;
    private final int stateSize;

    TreeMemory(Resources resources, int stateSize) {
        this.stateSize = stateSize;
        shape = resources.shape();
        rootState = resources.newArray();
        counters = resources.newArray();
        limbs = resources.newArray();
        tallies = resources.newArray();
        copies = resources.newArray();
        regions = resources.newArray();
        scores = resources.newArray();
        occupied = resources.newArray();
        visited = resources.newArray();
        claims = resources.newArray();
        nodes = resources.newArray();
        nodeRegions = resources.newArray();
        frontier = resources.newArray();
        awake = resources.newArray();
        candidates = resources.newArray();
        verdicts = resources.newArray();
        joining = resources.newArray();
        goals = resources.newArray();
    }

    /** Makes room for a root and a grid, all but the claims. */
    void reserveForRoot(int regionCount, int cellCount) {
        rootState.reserve(stateSize);
        counters.reserve(Counter.COUNT);
        limbs.reserve(4L * shape.maxGroups());
        tallies.reserve(2L * shape.maxGroups());
        regions.reserve((long) REGION_SIZE * regionCount);
        scores.reserve(regionCount);
        occupied.reserve(regionCount);
        visited.reserve(Shape.piecesOf(cellCount, Integer.SIZE));
        nodes.reserve(wordsOf(1));
        nodeRegions.reserve(1);
        frontier.reserve(1);
    }

    /** Makes room for an iteration in which every rollout joins the tree, as only the device knows how many do. */
    void reserveForIteration(int size, int frontierSize, int rollouts) {
        long most = (long) size + rollouts;
        nodes.extend(wordsOf(most), wordsOf(size));
        nodeRegions.extend(most, size);
        frontier.extend(most, Math.max(1, frontierSize));
        awake.reserve(most);
        candidates.reserve(wordsOf(rollouts));
        verdicts.reserve((long) rollouts + shape.lanes());
        joining.reserve(rollouts);
        goals.reserve(rollouts);
    }

    /** Returns the words of a node's record: its state, its parent and its stream. */
    int recordSize() {
        return stateSize + 2;
    }

    private long wordsOf(long records) {
        return (long) Shape.piecesOf(records, shape.tile()) * shape.tile() * recordSize();
    }
}
