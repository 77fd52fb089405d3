package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;

/**
 * One axis of a {@link Decomposition}. Values beyond its ends count in its outermost cells.
 *
 * @param value any expression of the state
 * @param low where the axis begins; −∞ for a position, whose axis spans the workspace, or for a value with no bound
 * @param high where it ends; +∞ likewise
 * @param regions how many regions lie along it
 * @param subRegions how many sub-regions lie along it within each region
 */
public record Axis(Expr value, double low, double high, int regions, int subRegions) {
    /** Checks the range and the counts. */
    public Axis {
        if (!(low < high)) {
            throw new InvalidInputException("an axis of the grid runs from " + Numbers.show(low) + " to "
                    + Numbers.show(high) + "; give a start below its end");
        }
        Numbers.between("the number of regions along an axis", regions, 1, 4096);
        Numbers.between("the number of sub-regions along an axis", subRegions, 1, 256);
    }

    /** Returns an axis along one coordinate, over all of its range. */
    public static Axis of(Variables x, String coordinate, int regions, int subRegions) {
        Coordinate along = x.space().get(x.space().indexOf(coordinate));
        return new Axis(x.get(coordinate), along.low(), along.high(), regions, subRegions);
    }
}
