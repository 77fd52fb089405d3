package io.github.kinopax.io.view;

import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.ObstacleLayer;
import io.github.kinopax.api.internal.Raster;
import io.github.kinopax.api.internal.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The occupied cells of a world's maps, or the unknown ones that are in the way, as boxes. */
final class MapData {
    /** Beyond this the page shows every n-th. A box takes 32 bytes of it. */
    private static final int MOST_BOXES = 300_000;

    private final World world;
    private final List<Patch> patches = new ArrayList<>();
    private final int count;

    private record Patch(Raster map, int column, int row, Tile cells) {}

    MapData(World world, boolean unknown) {
        this.world = world;
        for (Raster map : ObstacleLayer.mapsOf(world)) {
            for (int row = 0; row < map.tiles().length; row++) {
                for (int column = 0; column < map.tileColumns(); column++) {
                    Tile occupied = map.occupied()[row][column];
                    patches.add(new Patch(
                            map, column, row, unknown ? without(map.tiles()[row][column], occupied) : occupied));
                }
            }
        }
        count = patches.stream()
                .mapToInt(patch -> patch.cells.rectangles().length / 4)
                .sum();
    }

    private static Tile without(Tile all, Tile some) {
        int[] words = new int[Tile.WORDS];
        Arrays.setAll(words, i -> all.words[i] & ~some.words[i]);
        return Tile.of(words);
    }

    Map<String, Object> fields(Projection projection) {
        int stride = Math.max(1, (count + MOST_BOXES - 1) / MOST_BOXES);
        float[][] corners = new float[2][3 * ((count + stride - 1) / stride)];
        int seen = 0;
        for (Patch patch : patches) {
            byte[] rectangles = patch.cells.rectangles();
            for (int k = 0; k < rectangles.length / 4; k++, seen++) {
                for (int side = 0; side < 6 && seen % stride == 0; side++) {
                    int axis = side % 3;
                    double value = patch.map.bound(patch.column, patch.row, rectangles, k, side);
                    corners[side / 3][3 * (seen / stride) + axis] =
                            projection.place(axis, ObstacleData.cut(world, axis, value));
                }
            }
        }
        return Map.of("min", corners[0], "max", corners[1], "stride", stride);
    }
}
