package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.search.Batch;

/**
 * The grid and the room of each round of a search. A round grows one tree around the best plan until it stalls or is
 * full; dropping that tree reclaims every terminal node.
 */
final class Rounds {
    /** A grid of twice as many cells is given this much more time. */
    private static final double PATIENCE_GROWTH = 1.3;

    private Grid firstGrid;
    private final int firstPatience;
    private final int capacity;
    private Grid grid;
    private double patience;
    private int subRegions;

    Rounds(Grid firstGrid, int firstPatience, int capacity) {
        this.firstGrid = firstGrid;
        this.firstPatience = firstPatience;
        this.capacity = capacity;
        grid = firstGrid;
    }

    /** Starts a query on a grid. */
    void begin(Grid measured) {
        firstGrid = measured;
        restart();
    }

    /** Goes back to the query's first grid. */
    void restart() {
        grid = firstGrid;
        subRegions = grid.subRegionCount();
        patience = firstPatience;
    }

    /** Doubles the cells along the axis that has been refined least, if a grid may have so many. */
    void refine() {
        patience *= PATIENCE_GROWTH;
        int[] parts = grid.subRegions().clone();
        int[] original = firstGrid.subRegions();
        long within = 2L * subRegions;
        if (parts.length == 0 || within > Grid.MAX_REGIONS || within * grid.regionCount() > Grid.MAX_CELLS) {
            return;
        }
        int axis = 0;
        for (int other = 1; other < parts.length; other++) {
            axis = parts[other] / original[other] < parts[axis] / original[axis] ? other : axis;
        }
        parts[axis] *= 2;
        grid = grid.withCounts(grid.regions(), parts);
        subRegions = (int) within;
    }

    Grid grid() {
        return grid;
    }

    /** Returns the cell of the grid that a region and a sub-region stand for. */
    int cell(float region, float subRegion) {
        return ((int) region) * subRegions + (int) subRegion;
    }

    /** Returns the iterations without a better plan that end a round. */
    double patience() {
        return patience;
    }

    /** Returns the most nodes of a round's tree. */
    int room() {
        return (int) Math.min(capacity, (patience + 2) * Batch.CAPACITY);
    }

    /** Returns whether more patience would give a round no more room. */
    boolean hasAllRoom() {
        return room() == capacity;
    }
}
