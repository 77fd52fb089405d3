package io.github.kinopax.core.internal.guided;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.program.CompiledModel;
import io.github.kinopax.core.internal.search.Run;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The strategy for goals that are no ball in the workspace. {@link Rankings} choose the nodes. Some get open-loop
 * rollouts, which find manoeuvres; others get {@link Scouts} under feedback, which steady the robot and bring it in.
 */
final class DistanceStrategy implements Strategy {
    private static final int BRANCHING = 8;
    private static final int NODES = (MAX_ROLLOUTS - Scouts.COUNT) / BRANCHING;
    private static final int FLIGHTS_PER_NODE = 2;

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
    private final Engine engine;
    private final Tree tree;
    private final Dice dice;
    private final WorkspaceGuide guide;
    private final Differences differences;
    private final Rankings rankings;
    private final Scouts scouts;
    private @Nullable Errand errand;
    private long scouted;
    private float nearest;

    /** What belongs to one query. The guide serves only a goal that names the whole position. */
    private record Errand(Run run, Regulators regulators, boolean guided) {}

    DistanceStrategy(CompiledModel model, Engine engine, Tree tree, Dice dice, WorkspaceGuide guide) {
        program = model.program();
        this.engine = engine;
        this.tree = tree;
        this.dice = dice;
        this.guide = guide;
        differences = new Differences(model.model().states());
        rankings = new Rankings(model, tree, guide, differences);
        scouts = new Scouts(model, engine, tree, rankings, () -> new Pilot(model, guide, differences));
    }

    @Override
    public void begin(Run run) {
        boolean guided = WorkspaceGuide.serves(run);
        if (guided) {
            guide.begin(run);
        }
        rankings.begin(run, guided);
        errand = new Errand(run, new Regulators(run, engine, differences), guided);
        scouted = 0;
        nearest = Float.POSITIVE_INFINITY;
    }

    @Override
    public void propose(Batch batch) {
        if (tree.capacity() - tree.size() >= Scouts.COUNT * Scouts.LEGS + Batch.CAPACITY) {
            scout(batch, Objects.requireNonNull(errand));
        }
        for (int i = 0; i < NODES; i++) {
            int node = i == 0 ? Tree.ROOT : rankings.next();
            for (int k = 0; k < BRANCHING; k++) {
                addOpenLoop(batch, node, DRAWS[k % DRAWS.length]);
            }
        }
    }

    private void scout(Batch batch, Errand query) {
        scouts.clear();
        for (int i = 0; i < Scouts.COUNT / FLIGHTS_PER_NODE; i++) {
            int node = rankings.next();
            for (int k = 0; k < FLIGHTS_PER_NODE && !tree.isCut(node); k++) {
                scouts.send(node, query.regulators, query.guided, dice);
            }
        }
        scouted += scouts.fly(batch, query.regulators, query.run.clock());
    }

    /** Adds a rollout, which is as likely as not to be a short one. */
    private void addOpenLoop(Batch batch, int node, Draw draw) {
        int choices = program.maxSteps() - program.minSteps() + 1;
        int rollout =
                batch.add(node, program.minSteps() + dice.below(dice.below(2) == 0 ? (choices + 3) / 4 : choices));
        float together = Workspace.clamp(2 * dice.unit() - 0.5f, 0, 1);
        float jitter = JITTER * dice.scale(JITTER_OCTAVES);
        for (int i = 0; i < program.controlSize(); i++) {
            float noise = 2 * dice.unit() - 1;
            float share = switch (draw) {
                case TOGETHER -> together + jitter * noise;
                case LATTICE -> dice.below(3) / 2f + jitter * noise;
                case ONWARD -> batch.shareOf(i, tree.control(node, i)) + jitter * noise;
                case UNIFORM -> 0.5f + (0.5f + OVERREACH) * noise;
            };
            batch.setControlShare(rollout, i, share);
        }
    }

    @Override
    public boolean review(Batch batch) {
        Regulators regulators = Objects.requireNonNull(errand).regulators;
        for (int rollout = 0; rollout < batch.size(); rollout++) {
            int depth = tree.depth(batch.parent(rollout)) + batch.stepsTaken(rollout);
            if (batch.isValid(rollout) && rankings.wants(batch.rollouts(), rollout, depth, regulators)) {
                rankings.add(batch.keep(rollout));
            }
        }
        boolean advanced = rankings.nearest() < nearest;
        nearest = rankings.nearest();
        return advanced;
    }

    @Override
    public long takeRollouts() {
        long rollouts = scouted;
        scouted = 0;
        return rollouts;
    }

    @Override
    public float miss(int node) {
        return rankings.miss(node);
    }
}
