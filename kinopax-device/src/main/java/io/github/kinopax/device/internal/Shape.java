package io.github.kinopax.device.internal;

/**
 * How work is divided on a device. It changes no result.
 *
 * @param lanes the rollouts that a work-item makes at once: 1, 4, 8 or 16
 * @param groupSize the work-items of a group, a power of two
 * @param groupRollouts the rollouts of a group in pass 1
 * @param tile how many nodes are stored side by side, field by field
 * @param groupGrain the fewest nodes or regions that are worth a group in the other passes
 * @param maxGroups the most groups of the other passes, each of which reads one sum of every group
 */
public record Shape(int lanes, int groupSize, int groupRollouts, int tile, int groupGrain, int maxGroups) {
    /** Four warps, whose parents fit 16 KB of on-chip memory even with 32 coordinates. */
    private static final int GPU_GROUP_SIZE = 128;

    /** More than pass 1 keeps there for the largest model: 32 coordinates and five words. */
    private static final int ON_CHIP_BYTES_PER_ROLLOUT = 160;

    private static final int WARP = 32;
    private static final int GPU_MAX_GROUPS = 1024;
    private static final int CPU_GROUP_ROLLOUTS = 256;
    private static final int CPU_GROUP_GRAIN = 4096;
    private static final int CPU_GROUPS_PER_CORE = 8;

    /** Returns the shape for a GPU: one rollout to a work-item. */
    public static Shape ofGpu(long maxGroupSize) {
        int size = (int) Long.highestOneBit(Math.min(maxGroupSize, GPU_GROUP_SIZE));
        return new Shape(1, size, size, WARP, size, GPU_MAX_GROUPS);
    }

    /** Returns the shape for a CPU whose vectors hold this many floats: one work-item to a group. */
    public static Shape ofCpu(int vectorWidth, int cores, long onChipBytes) {
        int rollouts = (int) Math.min(CPU_GROUP_ROLLOUTS, Long.highestOneBit(onChipBytes / ON_CHIP_BYTES_PER_ROLLOUT));
        int lanes = Integer.highestOneBit(Math.max(4, Math.min(vectorWidth, 16)));
        return new Shape(lanes, 1, Math.max(lanes, rollouts), 1, CPU_GROUP_GRAIN, CPU_GROUPS_PER_CORE * cores);
    }

    /** Returns the groups that share a list of this length. */
    int groupsFor(long length) {
        return Math.min(piecesOf(length, groupGrain), maxGroups);
    }

    /** Returns how many pieces hold a length; at least one. */
    static int piecesOf(long length, int piece) {
        return (int) Math.max(1, (length + piece - 1) / piece);
    }
}
