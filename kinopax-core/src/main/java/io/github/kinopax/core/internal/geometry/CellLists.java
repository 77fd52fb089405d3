package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import java.util.function.IntPredicate;

/** The index of many obstacles: a uniform grid of lists (Lagae and Dutré, "Compact, fast and robust grids for ray tracing", 2008), built in time and memory linear in their number. */
final class CellLists {
    /** A grid is made coarser until it lists an obstacle no more often than this, on average. */
    private static final int MAX_ENTRIES_PER_OBSTACLE = 8;

    private static final int MIN_CELLS = 4096;

    private final float[] data;
    private final float[] prisms;
    private final float[] low = new float[3];
    private final float[] scale = new float[3];
    private final int[] cells = new int[3];
    private int[] starts = {};
    private int[] entries = {};

    /** While the lists are made: the first and the last cell of an obstacle, and the entries of all so far. */
    private final int[] range = new int[6];

    private long total;

    /** Adds the making of the lists to some work. */
    CellLists(float[] data, float[] prisms, int count, ObstacleBounds bounds, Frame frame, ResumableWork work) {
        this.data = data;
        this.prisms = prisms;
        choose(count == 0 ? 1 : Math.max(count, MIN_CELLS), count, bounds, frame, work);
    }

    /** Tries a grid of about so many cells, and goes on to a coarser one or to a counting sort. */
    private void choose(double wanted, int count, ObstacleBounds bounds, Frame frame, ResumableWork work) {
        divide(frame, wanted);
        total = 0;
        work.forEach(count, obstacle -> total += locate(bounds, obstacle));
        work.then(() -> {
            if (total > (long) MAX_ENTRIES_PER_OBSTACLE * Math.max(count, MIN_CELLS)) {
                choose(wanted / 4, count, bounds, frame, work);
                return;
            }
            starts = new int[cells[0] * cells[1] * cells[2] + 1];
            entries = new int[(int) total];
            work.forEach(count, obstacle -> list(bounds, obstacle, true));
            work.forEach(starts.length - 1, cell -> starts[cell + 1] += starts[cell]);
            work.forEach(count, fromEnd -> list(bounds, count - 1 - fromEnd, false));
        });
    }

    /** Cuts the workspace into about this many cubes. */
    private void divide(Frame frame, double wanted) {
        double[] half = frame.halfSize();
        double side = frame.side();
        while (side > 0 && count(half[0], side) * count(half[1], side) * count(half[2], side) < wanted) {
            side *= 0.9;
        }
        for (int axis = 0; axis < 3; axis++) {
            cells[axis] = half[axis] == 0 ? 1 : (int) count(half[axis], side);
            low[axis] = (float) -half[axis];
            scale[axis] = half[axis] == 0 ? 0 : (float) (cells[axis] / (2 * half[axis]));
        }
    }

    private static double count(double half, double side) {
        return Math.max(1, Math.floor(2 * half / side));
    }

    /** Finds the range of an obstacle's cells, and returns their number. */
    private long locate(ObstacleBounds bounds, int obstacle) {
        long size = 1;
        for (int axis = 0; axis < 3; axis++) {
            range[axis] = cell(axis, bounds.low(obstacle, axis));
            range[3 + axis] = cell(axis, bounds.high(obstacle, axis));
            size *= range[3 + axis] - range[axis] + 1;
        }
        return size;
    }

    private void list(ObstacleBounds bounds, int obstacle, boolean onlyCount) {
        locate(bounds, obstacle);
        for (int z = range[2]; z <= range[5]; z++) {
            for (int y = range[1]; y <= range[4]; y++) {
                int row = row(y, z);
                for (int x = range[0]; x <= range[3]; x++) {
                    if (onlyCount) {
                        starts[row + x]++;
                    } else {
                        entries[--starts[row + x]] = obstacle;
                    }
                }
            }
        }
    }

    private int cell(int axis, float value) {
        return Math.max(0, Math.min((int) ((value - low[axis]) * scale[axis]), cells[axis] - 1));
    }

    private int row(int y, int z) {
        return (z * cells[1] + y) * cells[0];
    }

    Obstacles.Grid grid() {
        return new Obstacles.Grid(low, scale, cells, starts, entries);
    }

    boolean touches(Sweep sweep, float[] values, int at, int stride) {
        float radius = values[at + 6 * stride];
        int x0 = cell(0, values[at] - radius);
        int y0 = cell(1, values[at + stride] - radius);
        int x1 = cell(0, values[at + 3 * stride] + radius);
        int y1 = cell(1, values[at + 4 * stride] + radius);
        int z1 = cell(2, values[at + 5 * stride] + radius);
        for (int z = cell(2, values[at + 2 * stride] - radius); z <= z1; z++) {
            for (int y = y0; y <= y1; y++) {
                for (int i = starts[row(y, z) + x0], end = starts[row(y, z) + x1 + 1]; i < end; i++) {
                    if (Contact.touches(data, prisms, entries[i], sweep, values, at, stride)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    boolean anyNear(float[] from, float[] to, IntPredicate test) {
        for (int z = cell(2, from[2]); z <= cell(2, to[2]); z++) {
            for (int y = cell(1, from[1]); y <= cell(1, to[1]); y++) {
                int end = starts[row(y, z) + cell(0, to[0]) + 1];
                for (int i = starts[row(y, z) + cell(0, from[0])]; i < end; i++) {
                    if (test.test(entries[i])) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
