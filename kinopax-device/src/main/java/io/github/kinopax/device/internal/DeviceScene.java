package io.github.kinopax.device.internal;

import io.github.kinopax.api.backend.Obstacles;
import io.github.kinopax.api.backend.Scene;
import java.nio.ByteBuffer;

/** Copies a {@link Scene} into one array: a header, the uniforms, the obstacles, and their grid's starts and entries. */
final class DeviceScene {
    /** Where things lie in the array. */
    enum Field {
        GRID_LOW(0),
        GRID_SCALE(3),
        GRID_CELLS(6),
        OBSTACLE_COUNT(9),
        /** This word and the next two say where their lists begin. */
        OBSTACLES(10),
        GRID_STARTS(11),
        GRID_ENTRIES(12),
        UNIFORMS(13);

        private final int at;

        Field(int at) {
            this.at = at;
        }

        int at() {
            return at;
        }
    }

    /** A large scene is copied in pieces of this many words, so that the host needs no second copy of it. */
    private static final int PIECE = 1 << 18;

    private final DeviceArray array;
    private final ByteBuffer piece;
    private long written;

    private DeviceScene(DeviceArray array, ByteBuffer piece) {
        this.array = array;
        this.piece = piece;
    }

    static void copy(Scene scene, DeviceArray array, Staging staging) {
        Obstacles obstacles = scene.obstacles();
        Obstacles.Grid grid = obstacles.grid();
        int obstacleWords = obstacles.count() * Obstacles.STRIDE;
        int obstaclesAt = (Field.UNIFORMS.at + scene.uniforms().length + Obstacles.STRIDE - 1) & -Obstacles.STRIDE;
        int startsAt = obstaclesAt + obstacleWords;
        int cells = grid.cells()[0] * grid.cells()[1] * grid.cells()[2];
        int entriesAt = startsAt + cells + 1;
        int words = entriesAt + grid.starts()[cells];
        array.reserve(words);

        DeviceScene out = new DeviceScene(array, staging.of(Math.min(words, PIECE)));
        out.put(grid.low(), 3);
        out.put(grid.scale(), 3);
        out.put(grid.cells(), 3);
        out.put(new int[] {obstacles.count(), obstaclesAt, startsAt, entriesAt}, 4);
        out.put(scene.uniforms(), scene.uniforms().length);
        out.put(new int[Obstacles.STRIDE], obstaclesAt - Field.UNIFORMS.at - scene.uniforms().length);
        out.put(obstacles.data(), obstacleWords);
        out.put(grid.starts(), cells + 1);
        out.put(grid.entries(), grid.starts()[cells]);
        out.flush();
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
        array.memory().write(written, piece, piece.position());
        written += piece.position();
        piece.clear();
    }
}
