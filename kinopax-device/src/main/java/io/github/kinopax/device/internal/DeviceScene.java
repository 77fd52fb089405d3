package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Scene;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link Scene} in one array: a header, the uniforms, the maps, and each of the {@link Obstacles#layers() layers} in turn.
 * Tiles and leading layers that the array already holds are not copied again. {@code collision.h} names the headers' words.
 */
final class DeviceScene {
    static final int SCENE_HEADER = 3;
    static final int LAYER_HEADER = 2 * Obstacles.STRIDE;

    private static final int MAP_HEADER = 8;
    private static final int TILE_WORDS = 2 * Obstacles.Cells.TILE;

    /** A large scene is copied in pieces of this many words, so that the host needs no second copy of it. */
    private static final int PIECE = 1 << 18;

    /** Some obstacles, and the word of the array at which they begin. */
    private record Layer(Obstacles obstacles, Obstacles.Grid grid, int at, boolean hasSets) {
        int cells() {
            return grid.cells()[0] * grid.cells()[1] * grid.cells()[2];
        }

        int entriesOffset() {
            return LAYER_HEADER + obstacles.count() * Obstacles.STRIDE + cells() + 1;
        }

        int prismsOffset() {
            return entriesOffset() + grid.starts()[cells()];
        }

        int setsOffset() {
            return aligned(prismsOffset() + obstacles.prisms().length);
        }

        int size() {
            return setsOffset() + (hasSets ? SlabSets.WORDS : 0);
        }
    }

    private final DeviceArray array;
    private final Shape shape;
    private final Staging staging;
    private List<Layer> held = List.of();
    private List<Obstacles.Cells> heldMaps = List.of();
    private int heldFirstMap;
    private ByteBuffer piece = ByteBuffer.allocate(0);
    private long pieceOffset;

    DeviceScene(DeviceArray array, Staging staging, Shape shape) {
        this.shape = shape;
        this.array = array;
        this.staging = staging;
    }

    @SuppressWarnings("ReferenceEquality") // Only the same object is promised to be unchanged.
    void copy(Scene scene) {
        List<Obstacles> promised = scene.obstacles().layers();
        List<Obstacles.Cells> maps = scene.obstacles().maps();
        int firstMap = aligned(SCENE_HEADER + scene.uniforms().length);
        int first = firstMap + size(maps);
        int keepable = promised.isEmpty() || !array.hasMemory() ? 0 : held.size();
        List<Layer> layers = new ArrayList<>();
        int kept = 0;
        int end = first;
        for (Obstacles next : promised.isEmpty() ? List.of(scene.obstacles()) : promised) {
            boolean same = kept == layers.size()
                    && kept < keepable
                    && held.get(kept).obstacles == next
                    && held.get(kept).at == end;
            Layer layer = same ? held.get(kept++) : new Layer(next, next.grid(), end, SlabSets.suit(next, shape));
            layers.add(layer);
            end += layer.size();
        }

        // Whatever cuts the copy short leaves nothing that can be trusted.
        List<Obstacles.Cells> oldMaps = array.hasMemory() && firstMap == heldFirstMap ? heldMaps : List.of();
        held = List.of();
        heldMaps = List.of();
        int changedFrom = kept < layers.size() ? layers.get(kept).at : end;
        if (kept == 0 && oldMaps.isEmpty()) {
            array.reserve(end);
        } else {
            array.extend(end, kept == 0 ? Math.min(first, firstMap + size(oldMaps)) : changedFrom);
        }
        piece = staging.of(Math.min(end, PIECE));
        pieceOffset = 0;
        put(new int[] {first, end, firstMap}, SCENE_HEADER);
        put(scene.uniforms(), scene.uniforms().length);
        padTo(firstMap);
        putMaps(maps, oldMaps, firstMap);
        if (changedFrom < end) {
            skipTo(changedFrom);
        }
        layers.subList(kept, layers.size()).forEach(this::put);
        flush();
        held = promised.isEmpty() ? List.of() : layers;
        heldMaps = maps;
        heldFirstMap = firstMap;
    }

    private static int tiles(int cells) {
        return (cells - 1) / Obstacles.Cells.TILE + 1;
    }

    private static int size(List<Obstacles.Cells> maps) {
        return maps.stream().mapToInt(DeviceScene::size).sum();
    }

    private static int size(Obstacles.Cells map) {
        return MAP_HEADER + tiles(map.columns()) * tiles(map.rows()) * TILE_WORDS;
    }

    @SuppressWarnings("ReferenceEquality") // Only the same array is promised to be unchanged.
    private void putMaps(List<Obstacles.Cells> maps, List<Obstacles.Cells> oldMaps, int firstMap) {
        int at = firstMap;
        boolean inPlace = true;
        for (int i = 0; i < maps.size(); i++) {
            Obstacles.Cells map = maps.get(i);
            inPlace &= i < oldMaps.size()
                    && oldMaps.get(i).columns() == map.columns()
                    && oldMaps.get(i).rows() == map.rows();
            skipTo(at);
            put(map.layout(), map.layout().length);
            put(new int[] {map.columns(), map.rows(), size(map)}, 3);
            at += MAP_HEADER;
            for (int y = 0; y < tiles(map.rows()); y++) {
                for (int x = 0; x < tiles(map.columns()); x++, at += TILE_WORDS) {
                    if (!inPlace || map.tile(x, y) != oldMaps.get(i).tile(x, y)) {
                        skipTo(at);
                        put(map.tile(x, y), TILE_WORDS);
                    }
                }
            }
        }
    }

    private void skipTo(long word) {
        if (pieceOffset + piece.position() < word * Integer.BYTES) {
            flush();
            pieceOffset = word * Integer.BYTES;
        }
    }

    /** An obstacle that begins at such a word lies within one sector of a GPU's cache. */
    private static int aligned(int words) {
        return (words + Obstacles.STRIDE - 1) & -Obstacles.STRIDE;
    }

    private void put(Layer layer) {
        Obstacles.Grid grid = layer.grid;
        float[] prisms = layer.obstacles.prisms();
        put(grid.low(), 3);
        put(grid.scale(), 3);
        put(grid.cells(), 3);
        put(
                new int[] {
                    layer.obstacles.count(),
                    layer.entriesOffset(),
                    layer.size(),
                    prisms.length == 0 ? 0 : layer.prismsOffset(),
                    layer.hasSets ? layer.setsOffset() : 0
                },
                5);
        padTo(layer.at + LAYER_HEADER);
        put(layer.obstacles.data(), layer.obstacles.count() * Obstacles.STRIDE);
        put(grid.starts(), layer.cells() + 1);
        put(grid.entries(), grid.starts()[layer.cells()]);
        put(prisms, prisms.length);
        padTo(layer.at + layer.setsOffset());
        if (layer.hasSets) {
            put(SlabSets.of(layer.obstacles, grid), SlabSets.WORDS);
        }
    }

    private void padTo(long word) {
        while (pieceOffset + piece.position() < word * Integer.BYTES) {
            put(0);
        }
    }

    private void put(float[] values, int count) {
        for (int i = 0; i < count; i++) {
            put(Float.floatToRawIntBits(values[i]));
        }
    }

    private void put(int[] values, int count) {
        for (int i = 0; i < count; i++) {
            put(values[i]);
        }
    }

    private void put(int word) {
        if (piece.remaining() < Integer.BYTES) {
            flush();
        }
        piece.putInt(word);
    }

    private void flush() {
        array.memory().write(pieceOffset, piece, piece.position());
        pieceOffset += piece.position();
        piece.clear();
    }
}
