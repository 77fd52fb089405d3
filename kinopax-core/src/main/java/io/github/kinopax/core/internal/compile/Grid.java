package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.InvalidInputException;
import java.util.List;

/**
 * How finely each axis of a model's decomposition is divided. It is data, so it may change between queries.
 *
 * @param regions along each axis
 * @param subRegions along each axis within a region
 */
public record Grid(int[] regions, int[] subRegions) {
    /** The most regions: few enough that a float counts them exactly. */
    public static final int MAX_REGIONS = 1 << 22;

    /** The most sub-regions of all regions together. */
    public static final int MAX_CELLS = 1 << 26;

    public Grid {
        double regionCount = product(regions);
        double within = product(subRegions);
        if (regionCount > MAX_REGIONS || within > MAX_REGIONS || regionCount * within > MAX_CELLS) {
            throw new InvalidInputException("the grid has " + (long) regionCount + " regions of " + (long) within
                    + " sub-regions; give at most " + MAX_REGIONS + " of either, and " + MAX_CELLS + " in all");
        }
    }

    /** Returns the grid that the axes themselves ask for. */
    public static Grid of(List<Axis> axes) {
        return new Grid(
                axes.stream().mapToInt(Axis::regions).toArray(),
                axes.stream().mapToInt(Axis::subRegions).toArray());
    }

    private static double product(int[] counts) {
        double product = 1;
        for (int count : counts) {
            product *= count;
        }
        return product;
    }

    /** Returns the number of regions. The first axis is the most significant in a region's index. */
    public int regionCount() {
        return (int) product(regions);
    }

    /** Returns the number of sub-regions in a region. */
    public int subRegionCount() {
        return (int) product(subRegions);
    }
}
