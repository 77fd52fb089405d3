package io.github.kinopax.api.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class RandomStreamsTest {
    private static final int DRAWS = 64_000;

    /** Returns χ² of pairs of draws over 8 × 8 cells. Its 63 degrees of freedom exceed 120 once in 50,000 times. */
    private static double chiSquared(IntUnaryOperator first, IntUnaryOperator second) {
        int[] cells = new int[64];
        for (int i = 0; i < DRAWS; i++) {
            cells[8 * (first.applyAsInt(i) >>> 29) + (second.applyAsInt(i) >>> 29)]++;
        }
        double expected = DRAWS / 64.0;
        double sum = 0;
        for (int count : cells) {
            sum += (count - expected) * (count - expected) / expected;
        }
        return sum;
    }

    private static int draw(long key, int index, int draw) {
        return RandomStreams.bits(RandomStreams.stream(key, index), draw);
    }

    @Test
    void neighboursAreIndependentInEveryCounter() {
        long key = RandomStreams.rolloutKey(1, 1);
        IntUnaryOperator base = i -> draw(key, i, 0);
        assertThat(chiSquared(base, i -> draw(key, i, 1))).isLessThan(120);
        assertThat(chiSquared(base, i -> draw(key, i + 1, 0))).isLessThan(120);
        assertThat(chiSquared(base, i -> draw(RandomStreams.rolloutKey(2, 1), i, 0)))
                .isLessThan(120);
        assertThat(chiSquared(base, i -> draw(RandomStreams.rolloutKey(1, 2), i, 0)))
                .isLessThan(120);
        assertThat(chiSquared(base, i -> draw(RandomStreams.nodeKey(1, 1), i, 0)))
                .isLessThan(120);
        assertThat(chiSquared(base, base)).isGreaterThan(120);
    }
}
