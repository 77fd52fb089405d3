package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.core.internal.compile.Grid;
import java.util.Optional;

/** The grid of a search and the width of its iterations. Both double whenever it has gone long enough without a better plan. */
final class Resolutions {
    private static final int FIRST_ROLLOUTS = 1024;
    private static final int MOST_ROLLOUTS = 1 << 15;

    /** A tree has room for the rollouts of so many iterations. Few of them join it. */
    private static final int ROOM = 32;

    /** A grid of twice as many cells is given this many times the iterations. */
    private static final double PATIENCE_GROWTH = 1.3;

    private final Grid firstGrid;
    private final int firstPatience;
    private final int capacity;
    private Grid grid;
    private double patience;
    private int rollouts;
    private int idle;

    Resolutions(Grid firstGrid, int firstPatience, int capacity) {
        this.firstGrid = firstGrid;
        this.firstPatience = firstPatience;
        this.capacity = capacity;
        grid = firstGrid;
        patience = firstPatience;
        rollouts = FIRST_ROLLOUTS;
    }

    /** Counts an iteration. */
    void note(boolean improved) {
        idle = improved ? 0 : idle + 1;
    }

    boolean isExhausted() {
        return idle >= patience;
    }

    /** Moves on if this one is exhausted: to the next finer, or from the widest back to the first grid. */
    void advance() {
        if (!isExhausted()) {
            return;
        }
        idle = 0;
        Optional<Grid> finer = finer();
        patience = finer.isPresent() ? patience * PATIENCE_GROWTH : firstPatience;
        grid = finer.orElse(firstGrid);
        rollouts = Math.min(2 * rollouts, MOST_ROLLOUTS);
    }

    /** Doubles the cells along the axis that has been refined least, if a grid may have so many. */
    private Optional<Grid> finer() {
        int[] parts = grid.subRegions().clone();
        int[] original = firstGrid.subRegions();
        long within = 2L * grid.subRegionCount();
        if (parts.length == 0 || within > Grid.MAX_REGIONS || within * grid.regionCount() > Grid.MAX_CELLS) {
            return Optional.empty();
        }
        int axis = 0;
        for (int other = 1; other < parts.length; other++) {
            axis = parts[other] / original[other] < parts[axis] / original[axis] ? other : axis;
        }
        parts[axis] *= 2;
        return Optional.of(grid.withCounts(grid.regions(), parts));
    }

    Grid grid() {
        return grid;
    }

    /** Returns about how many rollouts an iteration makes. */
    int rollouts() {
        return Math.min(rollouts, capacity / 4);
    }

    /** Returns the most nodes of a tree. */
    int room() {
        return Math.min(capacity, ROOM * rollouts);
    }
}
