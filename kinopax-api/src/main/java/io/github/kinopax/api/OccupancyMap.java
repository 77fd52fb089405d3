package io.github.kinopax.api;

import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.Raster;
import io.github.kinopax.api.internal.Tile;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A floor plan of square cells, each free, occupied or unknown. It is immutable, and takes 3 bits a cell at most.
 *
 * <p>Cells come as ROS sends them: a byte to each, row by row from the lowest y. 255, or −1, is unknown.
 *
 * <pre>{@code
 * OccupancyMap map = OccupancyMap.of(width, height, 0.05, new double[] {-10, -10}, costs, 254);
 * World world = World.between(map.min(), map.max()).map(map).build();
 * world = world.withMap(map.withPatch(x, y, 40, 40, newCosts));
 * }</pre>
 */
public final class OccupancyMap {
    /** The most cells that a map may have. */
    public static final int MAX_CELLS = 1 << 27;

    /** The most cells along one side. */
    public static final int MAX_SIDE = 1 << 16;

    private static final int UNKNOWN = 255;

    private final Layout layout;
    private final Tile[][] occupied;

    /** The cells that are occupied or unknown. */
    private final Tile[][] unfree;

    private final boolean unknownIsFree;

    /** What is known of a cell. */
    public enum Cell {
        /** Nothing is there. */
        FREE,
        /** Something is. */
        OCCUPIED,
        /** It has not been seen. */
        UNKNOWN
    }

    private record Layout(int columns, int rows, double side, double x, double y, int occupiedFrom) {}

    private OccupancyMap(Layout layout, Tile[][] occupied, Tile[][] unfree, boolean unknownIsFree) {
        this.layout = layout;
        this.occupied = occupied;
        this.unfree = unfree;
        this.unknownIsFree = unknownIsFree;
    }

    /**
     * Returns a map whose unknown cells are obstacles.
     *
     * @param resolution the side of a cell
     * @param origin x and y of the map's lower left corner
     * @param occupiedFrom the least value, from 1 to 254, that is occupied: such as 65 for an {@code OccupancyGrid}, or 254 for a Nav2 costmap
     */
    public static OccupancyMap of(
            int columns, int rows, double resolution, double[] origin, byte[] cells, int occupiedFrom) {
        requireSize(columns, rows);
        Numbers.between("the number of a map's origin's coordinates", origin.length, 2, 2);
        Layout layout = new Layout(
                columns,
                rows,
                Numbers.positive("a map's resolution", resolution),
                Numbers.finite("a map's origin", origin[0]),
                Numbers.finite("a map's origin", origin[1]),
                Numbers.between("the least value of an occupied cell", occupiedFrom, 1, UNKNOWN - 1));
        Numbers.finite("a map's extent", resolution * MAX_SIDE + Math.abs(origin[0]) + Math.abs(origin[1]));
        Tile[] row = new Tile[(columns - 1) / Tile.SIDE + 1];
        Arrays.fill(row, Tile.EMPTY);
        Tile[][] empty = new Tile[(rows - 1) / Tile.SIDE + 1][];
        Arrays.fill(empty, row);
        return new OccupancyMap(layout, empty, empty, false).withPatch(0, 0, columns, rows, cells);
    }

    /** Refuses a size that is past the limits, so that a reader can ask before it allocates. */
    public static void requireSize(long columns, long rows) {
        if (columns < 1 || rows < 1 || columns > MAX_SIDE || rows > MAX_SIDE || columns * rows > MAX_CELLS) {
            throw new InvalidInputException(
                    Subject.WORLD,
                    "a map has " + columns + " by " + rows + " cells; give from 1 to " + MAX_SIDE
                            + " a side, and at most " + MAX_CELLS + " in all");
        }
    }

    /** Returns this map with a rectangle of its cells replaced, from a column and a row on. It shares all others. */
    public OccupancyMap withPatch(int column, int row, int columns, int rows, byte[] cells) {
        if (column < 0
                || row < 0
                || columns < 1
                || rows < 1
                || columns > layout.columns - column
                || rows > layout.rows - row) {
            throw new InvalidInputException(
                    Subject.WORLD,
                    "a patch of " + columns + " by " + rows + " cells at " + column + ", " + row
                            + " is not within the map's " + layout.columns + " by " + layout.rows + "; crop it");
        }
        if (cells.length != columns * rows) {
            throw new InvalidInputException(
                    Subject.WORLD,
                    "there are " + cells.length + " values for " + columns + " by " + rows
                            + " cells; give one for each");
        }
        int[] area = {column, row, column + columns, row + rows};
        return new OccupancyMap(
                layout,
                patched(occupied, area, cells, UNKNOWN - 1),
                patched(unfree, area, cells, UNKNOWN),
                unknownIsFree);
    }

    private Tile[][] patched(Tile[][] old, int[] area, byte[] cells, int highest) {
        Tile[][] tiles = old.clone();
        for (int y = area[1] / Tile.SIDE; y * Tile.SIDE < area[3]; y++) {
            tiles[y] = old[y].clone();
            for (int x = area[0] / Tile.SIDE; x * Tile.SIDE < area[2]; x++) {
                int[] words = old[y][x].words.clone();
                for (int row = Math.max(area[1], y * Tile.SIDE); row < Math.min(area[3], (y + 1) * Tile.SIDE); row++) {
                    int first = (row - area[1]) * (area[2] - area[0]) - area[0];
                    for (int column = Math.max(area[0], x * Tile.SIDE);
                            column < Math.min(area[2], (x + 1) * Tile.SIDE);
                            column++) {
                        int value = Byte.toUnsignedInt(cells[first + column]);
                        int at = 2 * (row % Tile.SIDE) + column % Tile.SIDE / Integer.SIZE;
                        words[at] = value >= layout.occupiedFrom && value <= highest
                                ? words[at] | (1 << column)
                                : words[at] & ~(1 << column);
                    }
                }
                tiles[y][x] = Arrays.equals(words, old[y][x].words) ? old[y][x] : Tile.of(words);
            }
        }
        return tiles;
    }

    /** Returns this map with its unknown cells free, or obstacles. */
    public OccupancyMap withUnknownFree(boolean free) {
        return new OccupancyMap(layout, occupied, unfree, free);
    }

    /** Returns the number of cells along x. */
    public int columns() {
        return layout.columns;
    }

    /** Returns the number of cells along y. */
    public int rows() {
        return layout.rows;
    }

    /** Returns the side of a cell. */
    public double resolution() {
        return layout.side;
    }

    /** Returns its lower left corner. */
    public List<Double> min() {
        return List.of(layout.x, layout.y);
    }

    /** Returns its upper right corner. */
    public List<Double> max() {
        return List.of(layout.x + layout.columns * layout.side, layout.y + layout.rows * layout.side);
    }

    /** Returns what is known of one cell. Row 0 is the lowest. */
    public Cell cell(int column, int row) {
        int x = Objects.checkIndex(column, layout.columns) / Tile.SIDE;
        int y = Objects.checkIndex(row, layout.rows) / Tile.SIDE;
        if (occupied[y][x].has(column % Tile.SIDE, row % Tile.SIDE)) {
            return Cell.OCCUPIED;
        }
        return unfree[y][x].has(column % Tile.SIDE, row % Tile.SIDE) ? Cell.UNKNOWN : Cell.FREE;
    }

    Raster raster(double bottom, double top, String name) {
        double[] box = {layout.x, layout.y, bottom, max().get(0), max().get(1), top};
        return new Raster(
                unknownIsFree ? occupied : unfree, occupied, layout.columns, layout.rows, box, layout.side, name);
    }
}
