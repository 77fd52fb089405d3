package io.github.kinopax.api.internal;

import io.github.kinopax.api.backend.Obstacles;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A square of a map's cells, a bit to each. It never changes, so maps share those that a patch leaves alone. */
public final class Tile {
    /** The cells along a side. */
    public static final int SIDE = Obstacles.Cells.TILE;

    /** A row is two words, with its first cell in the lowest bit. */
    public static final int WORDS = 2 * SIDE;

    /** The most rectangles that cover one. */
    public static final int MAX_RECTANGLES = SIDE * SIDE / 2;

    public static final Tile EMPTY = new Tile(new int[WORDS]);

    /** Callers leave them unchanged. */
    public final int[] words;

    /** For each band of eight columns, a bit for every row that has a cell there. */
    private final long[] bands = new long[SIDE / Byte.SIZE];

    private volatile byte @Nullable [] rectangles;

    private Tile(int[] words) {
        this.words = words;
        for (int at = 0; at < WORDS; at++) {
            for (int band = 0; band < Integer.BYTES && words[at] != 0; band++) {
                bands[at % 2 * Integer.BYTES + band] |=
                        (words[at] >>> (Byte.SIZE * band) & 0xFF) == 0 ? 0 : 1L << (at / 2);
            }
        }
    }

    public static Tile of(int[] words) {
        return Arrays.equals(words, EMPTY.words) ? EMPTY : new Tile(words);
    }

    /** Returns a bit for each row that may have a cell from one column to another. */
    public long rowsNear(int firstColumn, int lastColumn) {
        long rows = 0;
        for (int band = firstColumn / Byte.SIZE; band <= lastColumn / Byte.SIZE; band++) {
            rows |= bands[band];
        }
        return rows;
    }

    public boolean has(int column, int row) {
        return ((words[2 * row + column / Integer.SIZE] >>> column) & 1) != 0;
    }

    /** Returns rectangles that cover its cells, each as its first column and row and those after its last. Callers leave them unchanged. */
    public byte[] rectangles() {
        byte[] known = rectangles;
        if (known == null) {
            known = cover();
            rectangles = known;
        }
        return known;
    }

    /** Each run of a row grows upward for as long as the rows hold all of it. */
    private byte[] cover() {
        long[] rows = new long[SIDE];
        Arrays.setAll(
                rows, row -> Integer.toUnsignedLong(words[2 * row]) | ((long) words[2 * row + 1] << Integer.SIZE));
        ByteArrayOutputStream found = new ByteArrayOutputStream();
        for (int row = 0; row < SIDE; row++) {
            while (rows[row] != 0) {
                long run = rows[row] & ~(rows[row] + Long.lowestOneBit(rows[row]));
                int end = row;
                for (; end < SIDE && (rows[end] & run) == run; end++) {
                    rows[end] &= ~run;
                }
                found.write(Long.numberOfTrailingZeros(run));
                found.write(row);
                found.write(SIDE - Long.numberOfLeadingZeros(run));
                found.write(end);
            }
        }
        return found.toByteArray();
    }
}
