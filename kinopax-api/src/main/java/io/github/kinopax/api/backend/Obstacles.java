package io.github.kinopax.api.backend;

import java.util.List;

/** The obstacles of a {@link Scene}, indexed. Any number of threads may test against them at once. */
public interface Obstacles {
    /** The floats of one obstacle: its box's lower corner (3), its radius, its upper corner (3), and the bits of an int that is 0 unless it has one of the {@link #prisms()}. */
    int STRIDE = 8;

    /** Returns the number of obstacles. */
    int count();

    /** Returns at least {@link #count()} times {@link #STRIDE} floats. */
    float[] data();

    /** Returns an index that can be copied to a device. */
    Grid grid();

    /**
     * Returns the obstacles in consecutive runs that never change, the longest first, or none if that cannot be
     * promised. A world that grows keeps its earlier layers, so a backend may keep its copy of one for as long as the
     * same object comes again, and need not ask for the {@link #data()} and the {@link #grid()} of the whole.
     */
    default List<Obstacles> layers() {
        return List.of();
    }

    /**
     * Returns the exact shapes of the obstacles that their boxes only bound. That of an obstacle begins at one less than the int
     * in its last float: its origin (3), its first two unit axes (6), half its height along the third, and the number n of the
     * corners of its section. Then come x and y of each, counter-clockwise, or the radius of a disc if n is 0. Only a backend
     * that {@link Backend#testsAllShapes()} is given any.
     */
    default float[] prisms() {
        return new float[0];
    }

    /** Returns the maps, which are in no layer and are not counted. Only a backend that {@link Backend#testsAllShapes()} is given any. */
    default List<Cells> maps() {
        return List.of();
    }

    /** Returns whether a swept volume touches any obstacle. An index only saves time: the answer is that of testing
     * every obstacle as follows, in floats, with {@code reach = the two radii's sum} and {@code gap(a, b) = max(a, b,
     * 0)}.
     *
     * <ol>
     *   <li>For each axis i, {@code g[i] = gap(obstacle.low[i] - sweep.high[i], sweep.low[i] - obstacle.high[i])}.
     *       They are apart if {@code fma(g[2], g[2], fma(g[1], g[1], g[0] * g[0])) > reach * reach}.
     *   <li>For an {@link Sweep#ORIENTED} sweep, let {@code h = (obstacle.high - obstacle.low) * 0.5f} and {@code t =
     *       (obstacle.low + h) - sweep.centre}. For each of its axes a, with {@code dot(p, q) = fma(p[2], q[2],
     *       fma(p[1], q[1], p[0] * q[0]))}, {@code g[i] = max((abs(dot(a, t)) - dot(abs(a), h)) - sweep.half[i], 0)}.
     *       They are apart if the same sum of squares exceeds {@code reach * reach}.
     * </ol>
     *
     * Obstacles that neither test shows to be apart touch. For prisms and maps this method itself is the definition, and
     * the project's kernels repeat it. The values are finite unless the step was invalid.
     *
     * @param values holds value i of the sweep at {@code at + i * stride}
     */
    boolean touches(Sweep sweep, float[] values, int at, int stride);

    /** The square cells of a map, a bit to each. */
    interface Cells {
        /** The cells along a side of a tile. */
        int TILE = 64;

        /** Returns the lower corner (3), the side of a cell, and the height of the top. */
        float[] layout();

        /** Returns the number of cells along x. */
        int columns();

        /** Returns the number of cells along y. */
        int rows();

        /** Returns two words for each row of a tile, with the first cell in the lowest bit. The same array always holds the same bits. */
        int[] tile(int tileColumn, int tileRow);
    }

    /** A uniform grid of lists of obstacles. Along an axis, a coordinate v lies in the cell {@code clamp((int) ((v -
     * low) * scale), 0, cells - 1)}. Every obstacle that a sweep touches is listed in one of the cells from that of
     * {@code sweep.low - radius} to that of {@code sweep.high + radius}. The starts and the entries may be longer than
     * the cells need.
     *
     * @param low where the grid begins on each of three axes
     * @param scale cells to a unit of length on each axis
     * @param cells how many lie along each axis; cell (x, y, z) has the index {@code (z * cells[1] + y) * cells[0] + x}
     * @param starts the list of cell c runs from {@code starts[c]} up to {@code starts[c + 1]} in the entries
     * @param entries indices of obstacles
     */
    record Grid(float[] low, float[] scale, int[] cells, int[] starts, int[] entries) {}
}
