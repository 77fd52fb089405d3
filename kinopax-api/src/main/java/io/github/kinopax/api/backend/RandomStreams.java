package io.github.kinopax.api.backend;

/**
 * Counter-based random numbers: a pure function of seed, iteration and index, so that any thread or work-item can
 * draw any of them. The host makes a key for each pass; the rest is 32-bit arithmetic that suits every device.
 */
public final class RandomStreams {
    /** The draw that decides whether a rollout joins the tree, or whether a node is expanded. */
    public static final int CHANCE = 0;

    /** The draw of a rollout's number of steps. */
    public static final int STEPS = 1;

    /** The draw of a rollout's first control coordinate. The others follow it. */
    public static final int CONTROL = 2;

    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private RandomStreams() {}

    /** Returns the key of the streams of one iteration's rollouts. */
    public static long rolloutKey(long seed, long iteration) {
        return mix64(mix64(seed + GOLDEN) + 2 * iteration * GOLDEN);
    }

    /** Returns the key of the streams of the tree's nodes in one iteration. */
    public static long nodeKey(long seed, long iteration) {
        return mix64(mix64(seed + GOLDEN) + (2 * iteration + 1) * GOLDEN);
    }

    /** Returns the stream of one rollout or node. */
    public static int stream(long key, int index) {
        return mix32(index + (int) key) ^ (int) (key >>> 32);
    }

    /** Returns 32 random bits: one draw of a stream. */
    public static int bits(int stream, int draw) {
        return mix32(stream + draw * 0x9E3779B9);
    }

    /** Returns one draw of a stream as a number in [0, 1). */
    public static float unit(int stream, int draw) {
        return (bits(stream, draw) >>> 8) * 0x1p-24f;
    }

    /** MurmurHash3's finaliser. */
    private static int mix32(int value) {
        int h = (value ^ (value >>> 16)) * 0x85EBCA6B;
        h = (h ^ (h >>> 13)) * 0xC2B2AE35;
        return h ^ (h >>> 16);
    }

    /** SplitMix64's finaliser. */
    private static long mix64(long value) {
        long h = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        h = (h ^ (h >>> 27)) * 0x94D049BB133111EBL;
        return h ^ (h >>> 31);
    }
}
