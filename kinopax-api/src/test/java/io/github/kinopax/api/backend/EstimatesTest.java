package io.github.kinopax.api.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;

class EstimatesTest {
    private static float total(float... scores) {
        long high = 0;
        long low = 0;
        for (float score : scores) {
            high += Estimates.highLimb(score);
            low += Estimates.lowLimb(score);
        }
        return Estimates.total(high, low);
    }

    /**
     * With δ = 1: a region with 1 valid, 2 invalid and Cov 1 has FreeVol 1/2 and Score (1/16) / (2 · 10) = 1/320. One
     * with 3 valid, none invalid and Cov 3 has FreeVol 1 and Score 1 / (4 · 10) = 8/320.
     */
    @Test
    void twoRegionsAgreeWithTheFormulasWorkedOnPaper() {
        float cramped = Estimates.score(1, 2, 1, 1);
        float open = Estimates.score(3, 0, 3, 1);
        float total = total(cramped, open);
        assertThat((double) cramped).isCloseTo(1.0 / 320, withinPercentage(1e-4));
        assertThat((double) Estimates.probability(cramped, total, 0.01f))
                .isCloseTo(1.0 / 9 + 0.01, withinPercentage(1e-4));
        assertThat((double) Estimates.probability(open, total, 0.01f))
                .isCloseTo(8.0 / 9 + 0.01, withinPercentage(1e-4));
        assertThat(Estimates.probability(open, total, 0.5f)).isEqualTo(1);
    }

    @Test
    void regionsKeepTheirSharesAfterBillionsOfRollouts() {
        float score = Estimates.score(1_000_000_000, 0, 1, 0.01f);
        float busier = Estimates.score((int) 3_000_000_000L, 0, 1, 0.01f);
        assertThat((double) Estimates.probability(score, total(score, busier), 0))
                .isCloseTo(0.9, withinPercentage(0.1));
    }

    @Test
    void aScoreTooSmallToSumStillGivesAProbability() {
        float score = Estimates.score(0, 2_000_000_000, 1, 0.01f);
        assertThat(Estimates.probability(score, total(score), 0.01f)).isBetween(0.01f, 1f);
    }

    @Test
    void theFixedPointSumIsTheTrueSum() {
        Random random = new Random(1);
        float[] scores = new float[10_000];
        double exact = 0;
        for (int i = 0; i < scores.length; i++) {
            scores[i] =
                    Estimates.score(random.nextInt(1 << 20), random.nextInt(1 << 20), 1 + random.nextInt(64), 0.01f);
            exact += scores[i];
        }
        assertThat((double) total(scores)).isCloseTo(exact, withinPercentage(1e-4));
    }
}
