package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.core.internal.control.Autopilots;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;

/**
 * Chains of rollouts under feedback, one link to an iteration. Random controls hardly ever bring an unstable robot to a
 * full state, so without them a gain made on the way would never become a plan. Flight i is rollout i of each batch.
 */
final class FeedbackChains {
    static final int COUNT = Batch.CAPACITY / 4;

    /** The chance that a flight ends after a rollout, so that none hovers for ever at next to no cost. */
    private static final float END = 0.005f;

    private final Autopilots autopilots;
    private final NodeSets nodes;
    private final SplitMix64 random;

    /** The node that each flight has reached, if it goes on. */
    private final int[] reached = new int[COUNT];

    FeedbackChains(Autopilots autopilots, NodeSets nodes, SplitMix64 random) {
        this.autopilots = autopilots;
        this.nodes = nodes;
        this.random = random;
    }

    /** Ends all flights. */
    void clear() {
        Arrays.fill(reached, Tree.NONE);
    }

    /** Adds a rollout of each flight to an empty batch. One that has ended starts anew from an active node. */
    void propose(Batch batch, float bound) {
        for (int flight = 0; flight < COUNT; flight++) {
            boolean first = reached[flight] == Tree.NONE || random.unit() < END;
            autopilots.add(batch, flight, first ? nodes.next(bound) : reached[flight], first, random);
            reached[flight] = Tree.NONE;
        }
    }

    /** Lets a flight go on from the end of its rollout, whether that has taken its cell or not. */
    void goOn(int flight, int node) {
        reached[flight] = node;
    }
}
