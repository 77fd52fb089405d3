package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.InvalidInputException;
import java.util.List;

/**
 * How finely each axis of a model's decomposition is divided. It is data, so it may change between queries.
 *
 * @param regions along each axis
 * @param subRegions along each axis within a region
 * @param low where each axis begins. One without an end spans the workspace if it is a position, and else a length of 1
 * @param high where it ends
 * @param shellRadius the distance from the goal within which Kino-PAX's passes take shells around it for sub-regions, which
 *     get thinner toward it; 0 for none
 */
public record Grid(int[] regions, int[] subRegions, double[] low, double[] high, double shellRadius) {

    /** The most regions: few enough that a float counts them exactly. */
    public static final int MAX_REGIONS = 1 << 22;

    /** The most sub-regions of all regions together. */
    public static final int MAX_CELLS = 1 << 26;

    static final int SHELLS = 64;

    public Grid {
        double regionCount = product(regions);
        double within = product(subRegions) + (shellRadius > 0 ? SHELLS : 0);
        if (regionCount > MAX_REGIONS || within > MAX_REGIONS || regionCount * within > MAX_CELLS) {
            throw new InvalidInputException("the grid has " + (long) regionCount + " regions of " + (long) within
                    + " sub-regions; give at most " + MAX_REGIONS + " of either, and " + MAX_CELLS + " in all");
        }
    }

    /** Returns the grid that the axes themselves ask for. */
    public static Grid of(List<Axis> axes) {
        return new Grid(
                axes.stream().mapToInt(Axis::regions).toArray(),
                axes.stream().mapToInt(Axis::subRegions).toArray(),
                axes.stream().mapToDouble(Axis::low).toArray(),
                axes.stream().mapToDouble(Axis::high).toArray(),
                0);
    }

    /** Returns this grid with other counts. */
    public Grid withCounts(int[] otherRegions, int[] otherSubRegions) {
        return new Grid(otherRegions, otherSubRegions, low, high, shellRadius);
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
        return (int) product(subRegions) + (shellRadius > 0 ? SHELLS : 0);
    }
}
