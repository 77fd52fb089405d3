package io.github.kinopax.core.internal.optimal;

import io.github.kinopax.core.internal.guided.Autopilots;
import io.github.kinopax.core.internal.guided.Batch;
import io.github.kinopax.core.internal.guided.Dice;
import io.github.kinopax.core.internal.guided.Tree;
import java.util.Arrays;

/**
 * Chains of rollouts under feedback, one link to an iteration. Random controls hardly ever bring an unstable robot to a
 * full state, so without them a gain made on the way would never become a plan. Flight i is rollout i of each batch.
 */
final class Flights {
    static final int COUNT = Batch.CAPACITY / 4;

    /** The chance that a flight ends after a rollout, so that none hovers for ever at next to no cost. */
    private static final float END = 0.005f;

    private final Autopilots autopilots;
    private final NodeSets nodes;
    private final Dice dice;

    /** The node that each flight has reached, if it goes on. */
    private final int[] reached = new int[COUNT];

    Flights(Autopilots autopilots, NodeSets nodes, Dice dice) {
        this.autopilots = autopilots;
        this.nodes = nodes;
        this.dice = dice;
    }

    /** Ends all flights. */
    void clear() {
        Arrays.fill(reached, Tree.NONE);
    }

    /** Adds a rollout of each flight to an empty batch. One that has ended starts anew from an active node. */
    void propose(Batch batch, float bound) {
        for (int flight = 0; flight < COUNT; flight++) {
            boolean first = reached[flight] == Tree.NONE || dice.unit() < END;
            autopilots.add(batch, flight, first ? nodes.next(bound) : reached[flight], first, dice);
            reached[flight] = Tree.NONE;
        }
    }

    /** Lets a flight go on from the end of its rollout, whether that has taken its cell or not. */
    void goOn(int flight, int node) {
        reached[flight] = node;
    }
}
