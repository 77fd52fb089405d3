package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.control.FeedbackPolicy;
import io.github.kinopax.core.internal.control.Regulators;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Arrays;

/**
 * Chains under feedback from nodes of a tree, side by side. A chain is a chain of short rollouts, its legs, each with
 * the control that its {@link FeedbackPolicy} gives at its start. It joins the tree only as far as its last leg that is wanted.
 */
final class FeedbackRollouts {
    /** The chains of one iteration. */
    static final int COUNT = 32;

    static final int LEGS = 16;

    private final RolloutProgram program;
    private final Engine engine;
    private final Tree tree;
    private final OpenLists openLists;

    private final RolloutBatch[] legs = new RolloutBatch[LEGS];
    private final Chain[] chains = new Chain[COUNT];

    private int count;

    private static final class Chain {
        final FeedbackPolicy policy;

        /** Its rollout in the batch of each leg. */
        final int[] rollouts = new int[LEGS];

        /** The legs that were valid, and those of them that have joined the tree. */
        int done;

        int kept;

        /** The node at the end of the last leg that was kept. */
        int node;

        Chain(int node, FeedbackPolicy policy) {
            this.node = node;
            this.policy = policy;
        }
    }

    FeedbackRollouts(CompiledModel model, Engine engine, Tree tree, OpenLists openLists) {
        program = model.program();
        this.engine = engine;
        this.tree = tree;
        this.openLists = openLists;

        Arrays.setAll(legs, leg -> new RolloutBatch(program, COUNT));
    }

    /** Drops the chains of the last iteration. */
    void clear() {
        count = 0;
    }

    /** Adds a chain from a node. */
    void send(int node, Regulators regulators, WorkspaceGuide guide, SplitMix64 random) {
        int at = count * program.stateSize();
        tree.copyState(node, legs[0].starts, at);
        chains[count++] = new Chain(node, new FeedbackPolicy(regulators, guide, legs[0].starts, at, random));
    }

    /**
     * Rolls them all out, and returns the number of their rollouts. A leg that reaches the goal is added to the batch, so
     * that the search's loop meets it as any other arrival.
     */
    int rollOut(Batch batch, Regulators regulators) {
        int rollouts = 0;
        for (int leg = 0; leg < LEGS && prepare(leg, regulators.hold) > 0; leg++) {
            regulators.run.clock().checkpoint();
            engine.rollOut(legs[leg]);
            rollouts += legs[leg].size();
            for (int i = 0; i < count; i++) {
                if (chains[i].done == leg) {
                    review(chains[i], batch, regulators);
                }
            }
        }
        return rollouts;
    }

    /** Fills the batch of a leg with the chains that got so far, and returns their number. */
    private int prepare(int leg, int hold) {
        RolloutBatch next = legs[leg];
        int size = program.stateSize();
        int running = 0;
        for (int i = 0; i < count; i++) {
            Chain chain = chains[i];
            if (chain.done == leg) {
                if (leg > 0) {
                    System.arraycopy(
                            legs[leg - 1].ends, chain.rollouts[leg - 1] * size, next.starts, running * size, size);
                }
                chain.policy.steer(next, running);
                next.steps[running] = hold;
                chain.rollouts[leg] = running++;
            }
        }
        next.resize(running);
        return running;
    }

    private void review(Chain chain, Batch batch, Regulators regulators) {
        RolloutBatch leg = legs[chain.done];
        int rollout = chain.rollouts[chain.done];
        if (!leg.valid[rollout]) {
            return;
        }
        if (leg.measures[rollout * program.measureCount() + RolloutProgram.IN_GOAL] > 0) {
            int again = batch.add(keep(chain, batch), regulators.hold);
            for (int k = 0; k < program.controlSize(); k++) {
                batch.setControl(again, k, leg.controls[rollout * program.controlSize() + k]);
            }
            return;
        }
        chain.done++;
        int depth = tree.depth(chain.node) + regulators.hold * (chain.done - chain.kept);
        if (openLists.wants(leg, rollout, depth, regulators)) {
            openLists.add(keep(chain, batch));
        }
    }

    /** Adds the legs that a chain has done to the tree, and returns the node at their end. */
    private int keep(Chain chain, Batch batch) {
        for (; chain.kept < chain.done; chain.kept++) {
            RolloutBatch leg = legs[chain.kept];
            int rollout = chain.rollouts[chain.kept];
            int cell = batch.cellOf(leg.measures, rollout * program.measureCount());
            chain.node = tree.add(chain.node, leg, rollout, batch.iteration(), cell);
        }
        return chain.node;
    }
}
