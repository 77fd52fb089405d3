package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Scene;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A {@link Scene} in one array: a header, the uniforms, and each of the {@link Obstacles#layers() layers} in turn.
 * Leading layers that the array already holds are not copied again. {@code collision.h} names the headers' words.
 */
final class DeviceScene {
    static final int SCENE_HEADER = 2;
    static final int LAYER_HEADER = 2 * Obstacles.STRIDE;

    /** A large scene is copied in pieces of this many words, so that the host needs no second copy of it. */
    private static final int PIECE = 1 << 18;

    /** Some obstacles, and the word of the array at which they begin. */
    private record Layer(Obstacles obstacles, Obstacles.Grid grid, int at) {
        int cells() {
            return grid.cells()[0] * grid.cells()[1] * grid.cells()[2];
        }

        int entriesOffset() {
            return LAYER_HEADER + obstacles.count() * Obstacles.STRIDE + cells() + 1;
        }

        int size() {
            return aligned(entriesOffset() + grid.starts()[cells()]);
        }
    }

    private final DeviceArray array;
    private final Staging staging;
    private List<Layer> held = List.of();
    private ByteBuffer piece = ByteBuffer.allocate(0);
    private long pieceOffset;

    DeviceScene(DeviceArray array, Staging staging) {
        this.array = array;
        this.staging = staging;
    }

    @SuppressWarnings("ReferenceEquality") // Only the same object is promised to be unchanged.
    void copy(Scene scene) {
        List<Obstacles> promised = scene.obstacles().layers();
        int first = aligned(SCENE_HEADER + scene.uniforms().length);
        int keepable = promised.isEmpty() || !array.hasMemory() ? 0 : held.size();
        List<Layer> layers = new ArrayList<>();
        int kept = 0;
        int end = first;
        for (Obstacles next : promised.isEmpty() ? List.of(scene.obstacles()) : promised) {
            boolean same = kept == layers.size()
                    && kept < keepable
                    && held.get(kept).obstacles == next
                    && held.get(kept).at == end;
            Layer layer = same ? held.get(kept++) : new Layer(next, next.grid(), end);
            layers.add(layer);
            end += layer.size();
        }

        // Whatever cuts the copy short leaves nothing that can be trusted.
        held = List.of();
        int changedFrom = kept < layers.size() ? layers.get(kept).at : end;
        if (kept == 0) {
            array.reserve(end);
        } else {
            array.extend(end, changedFrom);
        }
        piece = staging.of(Math.min(end, PIECE));
        pieceOffset = 0;
        put(new int[] {first, end}, SCENE_HEADER);
        put(scene.uniforms(), scene.uniforms().length);
        padTo(first);
        if (first < changedFrom && changedFrom < end) {
            flush();
            pieceOffset = (long) changedFrom * Integer.BYTES;
        }
        layers.subList(kept, layers.size()).forEach(this::put);
        flush();
        held = promised.isEmpty() ? List.of() : layers;
    }

    /** An obstacle that begins at such a word lies within one sector of a GPU's cache. */
    private static int aligned(int words) {
        return (words + Obstacles.STRIDE - 1) & -Obstacles.STRIDE;
    }

    private void put(Layer layer) {
        Obstacles.Grid grid = layer.grid;
        put(grid.low(), 3);
        put(grid.scale(), 3);
        put(grid.cells(), 3);
        put(new int[] {layer.obstacles.count(), layer.entriesOffset(), layer.size()}, 3);
        padTo(layer.at + LAYER_HEADER);
        put(layer.obstacles.data(), layer.obstacles.count() * Obstacles.STRIDE);
        put(grid.starts(), layer.cells() + 1);
        put(grid.entries(), grid.starts()[layer.cells()]);
        padTo(layer.at + layer.size());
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
