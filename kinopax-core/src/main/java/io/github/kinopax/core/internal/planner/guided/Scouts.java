package io.github.kinopax.core.internal.planner.guided;

import java.util.function.IntSupplier;

/**
 * Chooses nodes of a {@link CheapestFirstTree} by place alone, so that its effort spreads over where the robot can be. By
 * cost alone, a car tries every speed along a road before it turns across it, and a boat that tacks never leaves its cell.
 */
final class Scouts {
    /** The nodes that it names in an iteration. */
    static final int COUNT = 6;

    /** What an expansion adds to the key of its node and of its place, in natural rollouts. */
    private static final float NODE_PENALTY = 0.5f;

    private static final float PLACE_PENALTY = 1;

    /** A key is the time to go, plus this share of the cost so far. */
    private static final float COST_SHARE = 0.2f;

    private final OpenList open = new OpenList();

    void clear() {
        open.clear();
    }

    boolean isEmpty() {
        return open.isEmpty();
    }

    int next(Grids grids) {
        return open.next(NODE_PENALTY * grids.hold, PLACE_PENALTY * grids.hold);
    }

    /** Takes a state's node, which is asked for only then, if it is among the best in its place. */
    void offer(long place, float cost, float toGo, IntSupplier node) {
        int cell = open.cell(place);
        float key = toGo + COST_SHARE * cost;
        if (open.wants(cell, key)) {
            open.add(cell, node.getAsInt(), key);
        }
    }
}
