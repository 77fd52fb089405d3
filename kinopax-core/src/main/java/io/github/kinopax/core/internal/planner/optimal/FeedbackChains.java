package io.github.kinopax.core.internal.planner.optimal;

import io.github.kinopax.api.backend.CostRules;
import io.github.kinopax.api.backend.CostTree;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.control.FeedbackPolicy;
import io.github.kinopax.core.internal.control.Regulators;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Segment;
import io.github.kinopax.core.internal.search.SplitMix64;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chains of rollouts under feedback, toward the goal. Random controls hardly ever bring an unstable robot to a full state, so
 * without them a gain made on the way would never become a plan. The host steers them, a leg at a time, and they join no tree:
 * a chain starts from a young node of the round's, or from the most promising state that chains have reached in some layer.
 */
final class FeedbackChains {
    static final int COUNT = 128;

    /** The chance that a chain ends after a leg, so that none hovers for ever at next to no cost. */
    private static final float END = 0.005f;

    /** The share of chains that start from the tree. */
    private static final float FROM_TREE = 0.25f;

    /** What each start from a layer's state adds to its estimate, as a share of the best plan's cost. */
    private static final float WEAR = 0.002f;

    private final Run run;
    private final Engine engine;
    private final RolloutBatch batch;
    private final Incumbent best;
    private final WorkspaceGuide guide;
    private final Regulators regulators;
    private final SplitMix64 random;
    private final RolloutProgram program;
    private final @Nullable Link[] ends = new Link[COUNT];
    private final FeedbackPolicy[] policies = new FeedbackPolicy[COUNT];
    private final @Nullable Link[] leaders = new Link[CostRules.LAYERS];
    private final float[] estimates = new float[CostRules.LAYERS];

    /** The state and the measures of one rollout. */
    private final float[] values;

    /** A leg and those before it, back to the first link, which stands for a node of the tree. */
    private record Link(@Nullable Link before, int node, Segment leg, float cost) {
        static Link of(int index, CostTree.Node node) {
            return new Link(null, index, new Segment(node.control(), node.steps(), node.state()), node.cost());
        }
    }

    FeedbackChains(
            Run run, Engine engine, RolloutBatch batch, Incumbent best, WorkspaceGuide guide, SplitMix64 random) {
        this.run = run;
        this.engine = engine;
        this.batch = batch;
        this.best = best;
        this.guide = guide;
        this.random = random;
        regulators = new Regulators(run);
        program = run.model().program();
        values = new float[program.stateSize() + program.measureCount()];
    }

    /** Ends all chains, and starts on a tree that has only its planted nodes. */
    void begin(Round round, List<CostTree.Node> planted) {
        Arrays.fill(ends, null);
        Arrays.fill(leaders, null);
        Arrays.fill(estimates, Float.POSITIVE_INFINITY);
        for (int node = 0; node < planted.size(); node++) {
            consider(round, Link.of(node, planted.get(node)), planted.get(node).estimate());
        }
    }

    private void consider(Round round, Link link, float estimate) {
        int layer = round.rules.slot(0, link.cost);
        if (estimate < estimates[layer]) {
            estimates[layer] = estimate;
            leaders[layer] = link;
        }
    }

    /** Adds some legs to each chain. One that has ended starts anew. */
    void advance(Round round, int legs) {
        int first = Math.max(0, round.tree.size() - COUNT);
        List<CostTree.Node> youngest = round.tree.nodes(first, round.tree.size() - first);
        for (int leg = 0; leg < legs && !run.clock().isOver(); leg++) {
            for (int i = 0; i < COUNT; i++) {
                Link end = ends[i];
                if (end == null) {
                    end = start(first, youngest);
                    ends[i] = end;
                    policies[i] = new FeedbackPolicy(regulators, guide, end.leg.end(), 0, random);
                }
                System.arraycopy(end.leg.end(), 0, batch.starts, i * program.stateSize(), program.stateSize());
                batch.steps[i] = regulators.hold;
                policies[i].steer(batch, i);
            }
            batch.resize(COUNT);
            engine.rollOut(batch);
            run.progress().count(COUNT);
            for (int i = 0; i < COUNT; i++) {
                ends[i] = extend(Objects.requireNonNull(ends[i]), i, round);
            }
        }
    }

    private Link start(int first, List<CostTree.Node> youngest) {
        int layer = random.below(leaders.length);
        Link leader = leaders[layer];
        if (leader != null && leader.cost < best.bound() && random.unit() >= FROM_TREE) {
            estimates[layer] += WEAR * best.scale();
            return leader;
        }
        int pick = random.below(youngest.size());
        return Link.of(first + pick, youngest.get(pick));
    }

    /** Returns the end of a chain after a rollout, if it goes on. */
    private @Nullable Link extend(Link end, int rollout, Round round) {
        float cost = end.cost + (batch.valid[rollout] ? best.checked(batch.costs[rollout]) : Float.POSITIVE_INFINITY);
        if (cost >= best.bound()) {
            return null;
        }
        int states = program.stateSize();
        int controls = program.controlSize();
        System.arraycopy(batch.ends, rollout * states, values, 0, states);
        System.arraycopy(batch.measures, rollout * program.measureCount(), values, states, program.measureCount());
        float[] control = Arrays.copyOfRange(batch.controls, rollout * controls, (rollout + 1) * controls);
        Link link = new Link(
                end, end.node, new Segment(control, batch.stepsTaken[rollout], Arrays.copyOf(values, states)), cost);
        if (values[states + RolloutProgram.IN_GOAL] > 0) {
            offer(link, round);
            return null;
        }
        consider(round, link, cost + round.heuristic.of(values, 0, states, 1));
        return random.unit() < END ? null : link;
    }

    private void offer(Link last, Round round) {
        List<Segment> plan = new ArrayList<>();
        for (Link link = last; link.before != null; link = link.before) {
            plan.add(link.leg);
        }
        Collections.reverse(plan);
        plan.addAll(0, Round.segments(round.tree.branch(last.node)));
        best.offer(plan, last.cost);
    }
}
