package io.github.kinopax.device.internal;

/** The sizes of a tree's arrays. */
record TreeMemory(Resources resources, int stateSize) {
    /** The words of a {@code Region}. */
    private static final int REGION_SIZE = 3;

    /** Makes room for a root and a grid, all but the claims. */
    void reserveForRoot(int regionCount, int cellCount) {
        resources.array(ArrayName.ROOT_STATE).reserve(stateSize);
        resources.array(ArrayName.COUNTERS).reserve(Counter.COUNT);
        resources.array(ArrayName.LIMBS).reserve(4L * resources.shape().maxGroups());
        resources.array(ArrayName.TALLIES).reserve(2L * resources.shape().maxGroups());
        resources.array(ArrayName.REGIONS).reserve((long) REGION_SIZE * regionCount);
        resources.array(ArrayName.SCORES).reserve(regionCount);
        resources.array(ArrayName.OCCUPIED).reserve(regionCount);
        resources.array(ArrayName.VISITED).reserve(Shape.piecesOf(cellCount, Integer.SIZE));
        resources.array(ArrayName.NODES).reserve(wordsOf(1));
        resources.array(ArrayName.NODE_REGIONS).reserve(1);
        resources.array(ArrayName.FRONTIER).reserve(1);
    }

    /** Makes room for an iteration in which every rollout joins the tree, as only the device knows how many do. */
    void reserveForIteration(int size, int frontierSize, int rollouts) {
        long most = (long) size + rollouts;
        resources.array(ArrayName.NODES).extend(wordsOf(most), wordsOf(size));
        resources.array(ArrayName.NODE_REGIONS).extend(most, size);
        resources.array(ArrayName.FRONTIER).extend(most, Math.max(1, frontierSize));
        resources.array(ArrayName.AWAKE).reserve(most);
        resources.array(ArrayName.CANDIDATES).reserve(wordsOf(rollouts));
        resources
                .array(ArrayName.VERDICTS)
                .reserve((long) rollouts + resources.shape().lanes());
        resources.array(ArrayName.JOINING).reserve(rollouts);
        resources.array(ArrayName.GOALS).reserve(rollouts);
    }

    /** Returns the words of a node's record: its state, its parent and its stream. */
    int recordSize() {
        return stateSize + 2;
    }

    private long wordsOf(long records) {
        int tile = resources.shape().tile();
        return (long) Shape.piecesOf(records, tile) * tile * recordSize();
    }
}
