package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.control.Regulators;
import io.github.kinopax.core.internal.guide.Workspace;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Batch;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The strategy for goals that are no ball in the workspace. {@link OpenLists} choose the nodes. Some get open-loop
 * rollouts, which find manoeuvres; others get {@link FeedbackRollouts} under feedback, which steady the robot and bring it in.
 */
final class DistanceStrategy implements Strategy {
    private static final int BRANCHING = 8;
    private static final int NODES = (MAX_ROLLOUTS - FeedbackRollouts.COUNT) / BRANCHING;
    private static final int CHAINS_PER_NODE = 2;

    /** The greatest jitter of a control, as a share of its range. A stiff model takes only a small part of it. */
    private static final float JITTER = 0.5f;

    private static final int JITTER_OCTAVES = 4;

    /** Uniform controls are drawn this share of their range beyond each bound, and clamped. */
    private static final float OVERREACH = 0.1f;

    /** The ways to draw an open-loop control. */
    private enum Draw {
        /** All coordinates alike, as for rotors that only climb or drop. */
        TOGETHER,
        /** Each coordinate at a bound or in the middle. */
        LATTICE,
        /** Near the control that led to the node. */
        ONWARD,
        UNIFORM
    }

    private static final Draw[] DRAWS = Draw.values();

    private final RolloutProgram program;

    private final Tree tree;
    private final SplitMix64 random;
    private final WorkspaceGuide guide;

    private final OpenLists openLists;
    private final FeedbackRollouts feedback;
    private @Nullable Regulators regulators;
    private float nearest;

    DistanceStrategy(CompiledModel model, Engine engine, Tree tree, SplitMix64 random, WorkspaceGuide guide) {
        program = model.program();

        this.tree = tree;
        this.random = random;
        this.guide = guide;

        openLists = new OpenLists(model, tree, guide);
        feedback = new FeedbackRollouts(model, engine, tree, openLists);
    }

    @Override
    public void begin(Run run, int mostSteps) {
        boolean guided = WorkspaceGuide.serves(run);
        if (guided) {
            guide.begin(run);
        }
        openLists.begin(run, guided);
        regulators = new Regulators(run);
        nearest = Float.POSITIVE_INFINITY;
    }

    @Override
    public int propose(Batch batch) {
        boolean hasRoom =
                tree.capacity() - tree.size() >= FeedbackRollouts.COUNT * FeedbackRollouts.LEGS + Batch.CAPACITY;
        int legs = hasRoom ? rollOutChains(batch, Objects.requireNonNull(regulators)) : 0;
        for (int i = 0; i < NODES; i++) {
            int node = i == 0 ? Tree.ROOT : openLists.next();
            for (int k = 0; k < BRANCHING; k++) {
                addOpenLoop(batch, node, DRAWS[k % DRAWS.length]);
            }
        }
        return legs;
    }

    private int rollOutChains(Batch batch, Regulators current) {
        feedback.clear();
        for (int i = 0; i < FeedbackRollouts.COUNT / CHAINS_PER_NODE; i++) {
            int node = openLists.next();
            for (int k = 0; k < CHAINS_PER_NODE && !tree.isCut(node); k++) {
                feedback.send(node, current, guide, random);
            }
        }
        return feedback.rollOut(batch, current);
    }

    /** Adds a rollout, which is as likely as not to be a short one. */
    private void addOpenLoop(Batch batch, int node, Draw draw) {
        int choices = batch.mostSteps() - program.minSteps() + 1;
        int rollout =
                batch.add(node, program.minSteps() + random.below(random.below(2) == 0 ? (choices + 3) / 4 : choices));
        float together = Workspace.clamp(2 * random.unit() - 0.5f, 0, 1);
        float jitter = JITTER * random.scale(JITTER_OCTAVES);
        for (int i = 0; i < program.controlSize() - 1; i++) {
            float noise = 2 * random.unit() - 1;
            float share = switch (draw) {
                case TOGETHER -> together + jitter * noise;
                case LATTICE -> random.below(3) / 2f + jitter * noise;
                case ONWARD -> batch.shareOf(i, tree.control(node, i)) + jitter * noise;
                case UNIFORM -> 0.5f + (0.5f + OVERREACH) * noise;
            };
            batch.setControlShare(rollout, i, share);
        }
    }

    @Override
    public boolean review(Batch batch) {
        Regulators current = Objects.requireNonNull(regulators);
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            int depth = tree.depth(batch.parent(rollout)) + batch.stepsTaken(rollout);
            if (batch.isValid(rollout) && openLists.wants(batch.rollouts(), rollout, depth, current)) {
                openLists.add(batch.keep(rollout));
            }
        }
        boolean advanced = openLists.nearest() < nearest;
        nearest = openLists.nearest();
        return advanced;
    }

    @Override
    public float miss(int node) {
        return openLists.miss(node);
    }
}
