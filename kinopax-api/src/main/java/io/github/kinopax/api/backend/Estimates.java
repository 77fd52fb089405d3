package io.github.kinopax.api.backend;

import io.github.kinopax.api.internal.Fma;

/**
 * The arithmetic of Kino-PAX's estimates, to the bit.
 *
 * <p>All regions have one volume, which cancels in Score / ΣScore and is left out, so no score exceeds 1 whatever the
 * workspace's units. Scores are summed in fixed point, as two 64-bit limbs, so that their order does not matter.
 */
public final class Estimates {
    private Estimates() {}

    /**
     * Returns Score = FreeVol⁴ / ((1 + Cov)(1 + n²)), where FreeVol = (δ + valid) / (δ + n).
     *
     * @param valid how many valid rollouts ended in the region, unsigned
     * @param invalid how many invalid ones did, unsigned
     * @param coverage Cov, its number of visited sub-regions
     */
    public static float score(int valid, int invalid, int coverage, float delta) {
        float good = (float) Integer.toUnsignedLong(valid);
        float n = good + (float) Integer.toUnsignedLong(invalid);
        float free = (delta + good) / (delta + n);
        float squared = free * free;
        return squared * squared / ((float) (1 + coverage) * Fma.of(n, n, 1));
    }

    /** Returns a score's whole multiples of 2⁻³⁶. */
    public static long highLimb(float score) {
        return (long) (score * 0x1p36f);
    }

    /** Returns the rest of a score, in whole multiples of 2⁻⁷². */
    public static long lowLimb(float score) {
        return (long) ((score * 0x1p36f - (float) highLimb(score)) * 0x1p36f);
    }

    /** Returns ΣScore, given the sums of the limbs. It is never 0. */
    public static float total(long high, long low) {
        return Fma.of((float) Math.max(low, 1), 0x1p-36f, (float) high) * 0x1p-36f;
    }

    /** Returns P = min(1, Score / ΣScore + ε). */
    public static float probability(float score, float total, float epsilon) {
        return Math.min(1, score / total + epsilon);
    }
}
