package io.github.kinopax.api.backend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The arithmetic that the conformance suite's reference shares with the backends, against cases worked by hand. */
class CostToGoTest {
    /** A plane of 8 by 8 whose goal is at (-1, 0). A wall along x = 0 makes the way from its far side 20 longer. */
    private static final CostToGo.Field FIELD = new CostToGo.Field(
            new int[] {0, 1},
            new float[] {4, 4, 4},
            new float[] {0.25f, 0.125f, 0},
            new int[] {2, 1, 1},
            new float[] {-1, 0, 0, -1, 1, 0, 0, 21},
            new float[] {-1, 0, 0},
            0.1f,
            0);

    private static float estimate(float x, float velocity, float acceleration) {
        float[] stateAndMeasures = {x, 0, 0, 0, 0, 7, velocity, 0, acceleration, 0};
        return new CostToGo(Optional.of(FIELD), 10, 1, 0.5f).of(stateAndMeasures, 0, 2, 1);
    }

    @Test
    void looksAheadUnlessThatLeadsThroughAWallOrOutOfTheWorkspace() {
        assertEquals(20, estimate(-3, 0, 0));
        assertEquals(5, estimate(-3, 1, 1));
        assertEquals(10 * (22 + 1), estimate(1, -2, 0));
        assertEquals(10 * (2 + 0.75f), estimate(-3, -1.5f, 0));
    }

    @Test
    void aLimitEndsARolloutOnTheBound() {
        RateLimit speed = new RateLimit(0, 0, -3, 3, 0, 1 / 0.1f);
        assertEquals(3, 2.5 + speed.clamp(9, 2.5f, 5) * 5 * 0.1, 1e-6);
        assertEquals(-3, 2.5 + speed.clamp(-99, 2.5f, 5) * 5 * 0.1, 1e-6);
        assertEquals(0.5f, speed.clamp(0.5f, 2.5f, 5));
    }

    @Test
    void bidsOrderNodesByRankAndThenByYouth() {
        CostRules rules = new CostRules(1, 100, 4, 2, 1, 1, 1, 1, 100, 10, 0, 1, List.of());
        assertTrue(rules.bid(3, 1) < rules.bid(9, 1.05f) && rules.bid(9, 1.05f) < rules.bid(8, 1.05f));
        assertTrue(rules.penalised(rules.bid(3, 1)) > rules.bid(8, 1.05f));
        int last = rules.penalised(rules.bid(0, Float.POSITIVE_INFINITY));
        assertTrue(last < CostRules.NO_BID);
        assertEquals(0, CostRules.bidder(last));
    }
}
