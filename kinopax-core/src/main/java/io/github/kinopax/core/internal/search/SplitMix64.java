package io.github.kinopax.core.internal.search;

/** The random numbers of one query, by SplitMix64 (Steele, Lea and Flood, OOPSLA 2014). Only the host draws them, so no backend can change their order. */
public final class SplitMix64 {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private long state;

    public void seed(long seed) {
        state = seed;
        state = bits();
    }

    /** Returns 64 random bits. */
    public long bits() {
        state += GOLDEN;
        long h = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        h = (h ^ (h >>> 27)) * 0x94D049BB133111EBL;
        return h ^ (h >>> 31);
    }

    /** Returns a number in [0, 1). */
    public float unit() {
        return (int) (bits() >>> 40) * 0x1p-24f;
    }

    /** Returns a number below 1 that is as likely to lie in any of this many octaves. */
    public float scale(int octaves) {
        return (1 + unit()) / (2 << below(octaves));
    }

    /** Returns a whole number from 0 to just below a bound. */
    public int below(int bound) {
        return (int) (((bits() >>> 32) * bound) >>> 32);
    }

    /** Returns the seed of one of several searches for a query. The first has the query's own. */
    public static long variant(long seed, long number) {
        return seed + number * GOLDEN;
    }
}
