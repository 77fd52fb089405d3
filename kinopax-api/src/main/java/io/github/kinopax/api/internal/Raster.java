package io.github.kinopax.api.internal;

/**
 * The cells of a map that are in the way, as a world holds them. Callers leave the arrays unchanged.
 *
 * @param tiles by row and then by column
 * @param occupied those of them that are known to be occupied
 * @param box the lower and then the upper corner of the whole
 * @param side of a cell
 * @param name what messages call it
 */
public record Raster(Tile[][] tiles, Tile[][] occupied, int columns, int rows, double[] box, double side, String name) {
    public int tileColumns() {
        return tiles[0].length;
    }

    /** Returns a coordinate of one of a tile's {@link Tile#rectangles}: of its lower corner, or from 3 on of its upper one. */
    public double bound(int tileColumn, int tileRow, byte[] rectangles, int rectangle, int coordinate) {
        int axis = coordinate % 3;
        return axis == 2
                ? box[coordinate]
                : box[axis]
                        + side
                                * (Tile.SIDE * (axis == 0 ? tileColumn : tileRow)
                                        + rectangles[4 * rectangle + axis + 2 * (coordinate / 3)]);
    }
}
