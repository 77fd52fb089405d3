package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.control.AffineRate;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.search.Settings;
import io.github.kinopax.core.internal.search.SplitMix64;
import io.github.kinopax.core.internal.search.Tree;
import io.github.kinopax.core.internal.space.Target;

/**
 * The search of one query for cheap routes. One tree grows from the start, and one from the goal backward in time. Where
 * they come near each other they make a route with one gap, for the trajectory optimiser to close.
 */
final class TwoTrees {
    private static final int ROOTS = 32;

    /** The grids are too coarse if fewer than this share of some thousand rollouts join the forward tree. */
    private static final double STALLED = 0.01;

    private static final int REVIEW_ROLLOUTS = 3000;

    /** {@link Scouts} join in if so many rollouts have brought no plan. Their routes are dearer. */
    private static final int UNSCOUTED_ROLLOUTS = 30_000;

    /** An impasse takes so many rollouts without an advance, more each time, and lies so many natural ones from either end. */
    private static final int IMPASSE_ROLLOUTS = 20_000;

    private static final double FAR_FROM_ENDS = 1.5;

    private final Run run;
    private final Memory memory;
    private final TimeToGo timeToGoal;
    private final TimeToGo timeToStart;
    private final float[] measures;
    private final boolean growsBackward;
    private final RouteCost costs;
    private CheapestFirstTree.Shared shared;
    private double fineness = 1;
    private long work;
    private long reviewedWork;
    private int reviewedNodes;

    /** The least time that the two trees together have had left to go, and the work at which that was last lowered. */
    private float advancedTo;

    private long advancedAt;
    private long patience = IMPASSE_ROLLOUTS;

    /** What the queries of one planner reuse. */
    static final class Memory {
        private final Engine engine;
        private final SplitMix64 random = new SplitMix64();
        private final CheapestFirstTree forward;
        private final CheapestFirstTree backward;
        private final WorkspaceGuide toGoal = new WorkspaceGuide();
        private final WorkspaceGuide toStart = new WorkspaceGuide();
        private final Holders holders = new Holders();
        private final boolean[] places;

        /** Makes trees that together keep to a memory budget. */
        Memory(CompiledModel model, Engine engine, AffineRate[] drives, Settings budget) {
            this.engine = engine;
            int capacity = budget.halved().maxNodes(Tree.bytesPerNode(model.program()) + CheapestFirstTree.EXTRA_BYTES);
            forward = new CheapestFirstTree(CheapestFirstTree.FORWARD, model, drives, capacity, random);
            backward = new CheapestFirstTree(CheapestFirstTree.BACKWARD, model, drives, capacity, random);
            places = Grids.places(model.model());
        }
    }

    /** Plants them in the scene that the engine holds. */
    TwoTrees(Run run, Scene scene, Memory memory, RouteCost costs) {
        this.run = run;
        this.memory = memory;
        Scales scales = run.scales();
        boolean guided = WorkspaceGuide.serves(run);
        if (guided) {
            memory.toGoal.begin(run);
            memory.toStart.beginBackward(run, run.frame().toBackend(scales.goal));
        }
        timeToGoal = new TimeToGo(run, run.aim(), guided ? memory.toGoal : null);
        timeToStart = new TimeToGo(run, Target.at(run.frame().toUser(run.start(), 0)), guided ? memory.toStart : null);
        measures = run.model().measure(scene, run.start());
        growsBackward = scales.runsBackward();
        this.costs = costs;
        memory.random.seed(~run.query().seed());
        shared = plant();
    }

    private CheapestFirstTree.Shared plant() {
        Grids grids = new Grids(run.model().model(), run.scales(), memory.places, fineness);
        CheapestFirstTree.Shared fresh = new CheapestFirstTree.Shared(
                grids, memory.holders, new Meetings(run, memory.forward.tree, memory.backward.tree), costs);
        memory.holders.clear();
        memory.forward.clear();
        memory.backward.clear();
        memory.forward.addRoot(run.start(), measures, fresh, timeToGoal);
        for (double[] root : new GoalStates(run, memory.random.bits()).draw(ROOTS)) {
            memory.backward.addRoot(run.frame().toBackend(root), measures, fresh, timeToStart);
        }
        reviewedWork = work;
        reviewedNodes = 0;
        advancedTo = Float.POSITIVE_INFINITY;
        advancedAt = work;

        return fresh;
    }

    Meetings meetings() {
        return shared.meetings();
    }

    /** Returns whether their work is no longer wanted. */
    boolean isOver() {
        return run.clock().isOver();
    }

    /** Returns about how many rollouts they have made. It rises with every iteration. */
    long work() {
        return work;
    }

    /** Makes an iteration of each tree, for routes that cost less than a bound. Trees that are full start again, and ones that have stalled do so on finer grids. Returns the rollouts made. */
    int grow(float bound) {
        if (!memory.forward.hasRoom()
                || !memory.backward.hasRoom()
                || (bound == Float.POSITIVE_INFINITY && leavesImpasse())) {
            shared = plant();
        } else if (work - reviewedWork >= Math.max(REVIEW_ROLLOUTS, nodes())) {
            if (memory.forward.tree.size() - reviewedNodes < STALLED * (work - reviewedWork)
                    && bound == Float.POSITIVE_INFINITY) {
                fineness *= 2;
                shared = plant();
            }
            reviewedWork = work;
            reviewedNodes = memory.forward.tree.size();
        }
        boolean scouting = bound == Float.POSITIVE_INFINITY && work > UNSCOUTED_ROLLOUTS;
        int rollouts = memory.forward.grow(memory.engine, shared, timeToGoal, bound, scouting);
        rollouts += growsBackward ? memory.backward.grow(memory.engine, shared, timeToStart, bound, scouting) : 0;
        work += Math.max(rollouts, CheapestFirstTree.BRANCHING);
        return rollouts;
    }

    /**
     * Returns whether both trees have long been stuck at one place far from either end, as at a bend that the robot is too long
     * for. The guides then make the way through it dearer.
     */
    private boolean leavesImpasse() {
        float hold = shared.grids().hold;
        float left = memory.forward.leastToGo + (growsBackward ? memory.backward.leastToGo : 0);
        if (left < advancedTo - hold) {
            advancedTo = left;
            advancedAt = work;
        }
        if (work - advancedAt < patience || !meetings().isEmpty() || !WorkspaceGuide.serves(run)) {
            return false;
        }
        advancedAt = work;
        float[] stuck = memory.forward.tree.state(memory.forward.foremost);
        double far = FAR_FROM_ENDS * hold;
        if (memory.forward.leastToGo < far || timeToStart.from(stuck, 0) < far) {
            return false;
        }
        timeToGoal.discourage(stuck);
        timeToStart.discourage(
                memory.backward.tree.size() > 0 ? memory.backward.tree.state(memory.backward.foremost) : stuck);
        patience *= 2;
        return true;
    }

    private int nodes() {
        return memory.forward.tree.size() + memory.backward.tree.size();
    }
}
