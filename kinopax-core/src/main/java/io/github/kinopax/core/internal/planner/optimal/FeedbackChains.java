package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.core.internal.control.FeedbackPolicy;
import io.github.kinopax.core.internal.control.Regulators;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;

/**
 * Chains of rollouts under feedback, one link to an iteration. Random controls hardly ever bring an unstable robot to a
 * full state, so without them a gain made on the way would never become a plan. Chain i is rollout i of each batch.
 */
final class FeedbackChains {
    static final int COUNT = Batch.CAPACITY / 4;

    /** The chance that a chain ends after a rollout, so that none hovers for ever at next to no cost. */
    private static final float END = 0.005f;

    private final int stateSize;
    private final WorkspaceGuide guide;
    private final Regulators regulators;
    private final FeedbackPolicy[] policies = new FeedbackPolicy[COUNT];
    private final NodeSets nodes;
    private final SplitMix64 random;

    /** The node that each chain has reached, if it goes on. */
    private final int[] reached = new int[COUNT];

    FeedbackChains(Run run, WorkspaceGuide guide, NodeSets nodes, SplitMix64 random) {
        stateSize = run.start().length;
        this.guide = guide;
        regulators = new Regulators(run);
        this.nodes = nodes;
        this.random = random;
    }

    /** Ends all chains. */
    void clear() {
        Arrays.fill(reached, Tree.NONE);
    }

    /** Adds a rollout of each chain to an empty batch. One that has ended starts anew from an active node. */
    void propose(Batch batch, float bound) {
        for (int chain = 0; chain < COUNT; chain++) {
            boolean first = reached[chain] == Tree.NONE || random.unit() < END;
            int rollout = batch.add(first ? nodes.next(bound) : reached[chain], regulators.hold);
            if (first) {
                policies[chain] =
                        new FeedbackPolicy(regulators, guide, batch.rollouts().starts, rollout * stateSize, random);
            }
            policies[chain].steer(batch.rollouts(), rollout);
            reached[chain] = Tree.NONE;
        }
    }

    /** Lets a chain go on from the end of its rollout, whether that has taken its cell or not. */
    void goOn(int chain, int node) {
        reached[chain] = node;
    }
}
