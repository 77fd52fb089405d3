package io.github.kinopax.core.internal.geometry;

import io.github.kinopax.api.OccupancyMap;
import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Sweep;
import io.github.kinopax.api.internal.Fma;
import io.github.kinopax.api.internal.Raster;
import io.github.kinopax.api.internal.Tile;
import java.util.function.IntPredicate;

/**
 * A map in a backend's frame. Its bits are their own index. A sweep is tested against each run of cells in its rows, and the
 * host against the rectangles that cover each tile.
 */
final class MapIndex implements Obstacles.Cells {
    private static final int WORD = Integer.SIZE;

    final Raster raster;
    private final float[] layout = new float[5];

    MapIndex(Raster raster, Frame frame) {
        this.raster = raster;
        for (int axis = 0; axis < 3; axis++) {
            layout[axis] = (float) (raster.box()[axis] - frame.center()[axis]);
        }
        layout[3] = (float) raster.side();
        layout[4] = (float) (raster.box()[5] - frame.center()[2]);
    }

    @Override
    public float[] layout() {
        return layout;
    }

    @Override
    public int columns() {
        return raster.columns();
    }

    @Override
    public int rows() {
        return raster.rows();
    }

    @Override
    public int[] tile(int tileColumn, int tileRow) {
        return raster.tiles()[tileRow][tileColumn].words;
    }

    /** The kernels' {@code collision.h} tests the same runs, operation for operation. */
    boolean touches(Sweep sweep, float[] values, int at, int stride) {
        // It covers the rounding of a map that is far larger than the workspace.
        float slack = (Math.abs(layout[0]) + Math.abs(layout[1])) * 0x1p-21f;
        float reach = values[at + 6 * stride] + slack;
        int first = cell(values[at] - reach, 0, columns());
        int last = cell(values[at + 3 * stride] + reach, 0, columns());
        int top = cell(values[at + 4 * stride] + reach, 1, rows());
        int bottom = cell(values[at + stride] - reach, 1, rows());
        for (int y = bottom / TILE * TILE; y <= top; y += TILE) {
            long wanted = (-1L << Math.max(bottom, y)) & (-1L >>> ~Math.min(top, y + TILE - 1));
            for (int x = first / TILE * TILE; x <= last; x += TILE) {
                Tile tile = raster.tiles()[y / TILE][x / TILE];
                int from = Math.max(first, x);
                int to = Math.min(last, x + TILE - 1);
                for (long rows = wanted & tile.rowsNear(from - x, to - x); rows != 0; rows &= rows - 1) {
                    if (touchesRow(
                            tile, y + Long.numberOfTrailingZeros(rows), from, to, slack, sweep, values, at, stride)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean touchesRow(
            Tile tile, int row, int first, int last, float slack, Sweep sweep, float[] values, int at, int stride) {
        for (int word = first / WORD; word <= last / WORD; word++) {
            int bits = tile.words[2 * (row % TILE) + word % 2]
                    & (-1 << Math.max(first, word * WORD))
                    & (-1 >>> ~Math.min(last, word * WORD + WORD - 1));
            while (bits != 0) {
                int run = bits & ~(bits + (bits & -bits));
                bits ^= run;
                int column = word * WORD + Integer.numberOfTrailingZeros(run);
                float[] box = {
                    edge(column, 0),
                    edge(row, 1),
                    layout[2],
                    slack,
                    edge(column + Integer.bitCount(run), 0),
                    edge(row + 1, 1),
                    layout[4]
                };
                if (Contact.touchesBox(box, 0, sweep, values, at, stride)
                        && (sweep == Sweep.ALIGNED || !isApartAcrossEdges(box, values, at, stride))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Looks for a plane along an edge of a run and one of a turned sweep. Their faces cannot part a tilted body from a thin column. */
    private static boolean isApartAcrossEdges(float[] run, float[] values, int at, int stride) {
        float reach = run[3] + values[at + 6 * stride];
        float hx = (run[4] - run[0]) * 0.5f;
        float hy = (run[5] - run[1]) * 0.5f;
        float hz = (run[6] - run[2]) * 0.5f;
        float tx = (run[0] + hx) - values[at + 7 * stride];
        float ty = (run[1] + hy) - values[at + 8 * stride];
        float tz = (run[2] + hz) - values[at + 9 * stride];
        for (int edge = at + 10 * stride; edge < at + 19 * stride; edge += 3 * stride) {
            for (int i = 0; i < 3; i++) {
                float x = i == 0 ? 0 : i == 1 ? values[edge + 2 * stride] : -values[edge + stride];
                float y = i == 1 ? 0 : i == 2 ? values[edge] : -values[edge + 2 * stride];
                float z = i == 2 ? 0 : i == 0 ? values[edge + stride] : -values[edge];
                float extent = Contact.dot(Math.abs(x), Math.abs(y), Math.abs(z), hx, hy, hz);
                for (int k = 0, axis = at + 10 * stride; k < 3; k++, axis += 3 * stride) {
                    float along = Contact.dot(x, y, z, values[axis], values[axis + stride], values[axis + 2 * stride]);
                    extent = Fma.of(Math.abs(along), values[at + (19 + k) * stride], extent);
                }
                if (PrismContact.exceeds(Math.abs(Contact.dot(x, y, z, tx, ty, tz)) - extent, reach, x, y, z)) {
                    return true;
                }
            }
        }
        return false;
    }

    private int cell(float value, int axis, int count) {
        return Math.max(0, Math.min((int) ((value - layout[axis]) / layout[3]), count - 1));
    }

    private float edge(int cell, int axis) {
        return Fma.of((float) cell, layout[3], layout[axis]);
    }

    /** Returns a number above that of each of its rectangles. */
    int pieces() {
        return raster.tiles().length * raster.tileColumns() * Tile.MAX_RECTANGLES;
    }

    AlignedBox shape(int piece) {
        int tile = piece / Tile.MAX_RECTANGLES;
        int x = tile % raster.tileColumns();
        int y = tile / raster.tileColumns();
        byte[] all = raster.tiles()[y][x].rectangles();
        int k = piece % Tile.MAX_RECTANGLES;
        return new AlignedBox(
                raster.bound(x, y, all, k, 0),
                raster.bound(x, y, all, k, 1),
                raster.box()[2],
                raster.bound(x, y, all, k, 3),
                raster.bound(x, y, all, k, 4),
                raster.box()[5],
                0);
    }

    /** Offers a test the rectangles that may be within a distance of a shape's core, numbered from a first on. */
    boolean anyNear(Convex shape, double distance, int firstPiece, IntPredicate test) {
        int left = cellOf(shape.low(0) - distance, 0, -1);
        int bottom = cellOf(shape.low(1) - distance, 1, -1);
        int right = Math.min(cellOf(shape.high(0) + distance, 0, 1), columns() - 1);
        int top = Math.min(cellOf(shape.high(1) + distance, 1, 1), rows() - 1);
        for (int y = Math.max(bottom, 0) / TILE; y * TILE <= top; y++) {
            for (int x = Math.max(left, 0) / TILE; x * TILE <= right; x++) {
                byte[] all = raster.tiles()[y][x].rectangles();
                for (int at = 0; at < all.length && all[at + 1] <= top - y * TILE; at += 4) {
                    if (all[at + 3] > bottom - y * TILE
                            && all[at] <= right - x * TILE
                            && all[at + 2] > left - x * TILE
                            && test.test(firstPiece + (y * raster.tileColumns() + x) * Tile.MAX_RECTANGLES + at / 4)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Returns the cell of a coordinate, or one beyond the map. On an edge it errs to one side. */
    private int cellOf(double value, int axis, int side) {
        return (int) Math.floor(Math.max(
                -1, Math.min((value - raster.box()[axis]) / raster.side() + side * 1e-3, OccupancyMap.MAX_SIDE)));
    }
}
