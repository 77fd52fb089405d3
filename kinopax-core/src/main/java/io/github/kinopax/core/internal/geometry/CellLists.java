package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.core.internal.compile.Frame;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The index of many obstacles: a uniform grid of lists, built in time and memory linear in their number. */
final class CellLists {
    /** A grid is made coarser until it lists an obstacle no more often than this, on average. */
    private static final int MAX_ENTRIES_PER_OBSTACLE = 8;

    private static final int MIN_CELLS = 4096;

    private final float[] data;
    private final float[] low = new float[3];
    private final float[] scale = new float[3];
    private final int[] cells = new int[3];
    private final int[] starts;
    private final int[] entries;

    CellLists(float[] data, int count, ObstacleBounds bounds, Frame frame, Runnable checkpoint, IndexMemory memory) {
        this.data = data;
        int[] range = new int[6];
        long total;
        double wanted = count == 0 ? 1 : Math.max(count, MIN_CELLS);
        do {
            divide(frame, wanted);
            wanted /= 4;
            total = 0;
            for (int obstacle = 0; obstacle < count; obstacle++) {
                range(bounds, obstacle, range, checkpoint);
                total += (long) (range[3] - range[0] + 1) * (range[4] - range[1] + 1) * (range[5] - range[2] + 1);
            }
        } while (total > (long) MAX_ENTRIES_PER_OBSTACLE * Math.max(count, MIN_CELLS));
        int cellCount = cells[0] * cells[1] * cells[2];
        starts = memory.starts(cellCount + 1);
        Arrays.fill(starts, 0, cellCount + 1, 0);
        checkpoint.run();
        entries = memory.entries((int) total);
        for (int obstacle = 0; obstacle < count; obstacle++) {
            range(bounds, obstacle, range, checkpoint);
            list(range, -1);
        }
        for (int cell = 1; cell <= cellCount; cell++) {
            if (cell % ObstacleIndex.CHECKPOINT_INTERVAL == 0) {
                checkpoint.run();
            }
            starts[cell] += starts[cell - 1];
        }
        for (int obstacle = count - 1; obstacle >= 0; obstacle--) {
            range(bounds, obstacle, range, checkpoint);
            list(range, obstacle);
        }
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

    private void range(ObstacleBounds bounds, int obstacle, int[] range, Runnable checkpoint) {
        if (obstacle % ObstacleIndex.CHECKPOINT_INTERVAL == 0) {
            checkpoint.run();
        }
        for (int axis = 0; axis < 3; axis++) {
            range[axis] = cell(axis, bounds.low(obstacle, axis));
            range[3 + axis] = cell(axis, bounds.high(obstacle, axis));
        }
    }

    /** Enters an obstacle in a range of cells, or with −1 only counts it there. */
    private void list(int[] range, int obstacle) {
        for (int z = range[2]; z <= range[5]; z++) {
            for (int y = range[1]; y <= range[4]; y++) {
                int row = row(y, z);
                for (int x = range[0]; x <= range[3]; x++) {
                    if (obstacle < 0) {
                        starts[row + x]++;
                    } else {
                        entries[--starts[row + x]] = obstacle;
                    }
                }
            }
        }
    }

    private int cell(int axis, float value) {
        return ObstacleBounds.cell(value, low[axis], scale[axis], cells[axis]);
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
                    if (Contact.touches(data, entries[i], sweep, values, at, stride)) {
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
