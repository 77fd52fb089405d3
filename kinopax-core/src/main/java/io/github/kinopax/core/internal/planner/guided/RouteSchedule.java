package io.github.kinopax.core.internal.planner.guided;

import io.github.kinopax.core.internal.guide.Workspace;
import io.github.kinopax.core.internal.guide.WorkspaceGuide;
import io.github.kinopax.core.internal.search.Candidates;
import io.github.kinopax.core.internal.search.Route;
import io.github.kinopax.core.internal.search.Run;
import io.github.kinopax.core.internal.space.Trajectories;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;

/** Decides how long {@link TwoTrees} grow, and when the trajectory optimiser gets a route of theirs. It counts work, never time. */
final class RouteSchedule {
    /** The trees make this many rollouts for each of the guided tree's, in a space that is small enough for them to meet. */
    private static final int SHARE = 8;

    private static final int SMALL_SPACE = 7;

    /** After so many they get no more than the guided tree, which may well be the one to arrive. */
    private static final int FAVOURED_ROLLOUTS = 1_500_000;

    /** The steps of a rollout of the guided tree that is as much work as one of theirs. */
    private static final int EQUAL_STEPS = 20;

    /** After they first come near each other they grow until they have done this many times the work, and offer the best. */
    private static final double RIPENING = 1.5;

    /** No wider gap is offered until they have made this many ordinary rollouts. */
    private static final double HEAD_START = 10_000;

    /** A route costs about this many times the plan that it refines to, until that is measured, and at least and at most. */
    private static final float USUAL_GAIN = 1.25f;

    private static final float LEAST_GAIN = 1.1f;
    private static final float MOST_GAIN = 2;

    /** The search for other routes goes on while each plan costs less than this share of the last. */
    private static final float WORTH_ANOTHER = 0.97f;

    /** The unit of that search's effort is the work so far, but no more than this many ordinary rollouts beyond the trees' own. */
    private static final double MOST_UNIT = 30_000;

    /** The most ordinary rollouts that it spends on one more route. */
    private static final double MOST_EFFORT = 500_000;

    private static final double SUSPECT_EXCESS = 0.4;

    /** While the optimiser has a turn, the trees get this share of the work so far, and at least so many ordinary rollouts. */
    private static final double AHEAD = 0.25;

    private static final double LEAST_AHEAD = 3000;

    private final Run run;
    private final TreeGrowth growth;
    private final RouteCost costs;
    private final TimeToGo timeToGoal;

    private final double weight;
    private double allowance;

    /** The trees' work on the second thread that is not yet set against any effort. */
    private double ahead;

    /** Whether their first meeting has been offered. */
    private boolean hasMet;

    private boolean hasRefined;
    private float gain = USUAL_GAIN;
    private int turns;

    RouteSchedule(Run run, TimeToGo timeToGoal, BiFunction<Run, RouteCost, TwoTrees> plant) {
        this.run = run;
        this.timeToGoal = timeToGoal;
        costs = new RouteCost((float) (1 / run.scales().costRate()));
        growth = new TreeGrowth(run, view -> plant.apply(view, costs));
        weight = run.scales().rolloutWeight();
    }

    /**
     * Gives the trees their share of the work after some of the guided tree's, and the optimiser its turn if that is due.
     * Returns whether there is a plan.
     *
     * @param nearMiss offers one of the guided tree's, which has every other turn
     */
    boolean takeTurn(int rollouts, int mostSteps, BooleanSupplier nearMiss) {
        TwoTrees trees = growth.trees();
        double steps = (double) mostSteps * run.model().model().subSteps();
        allowance += Math.max(1, steps / (EQUAL_STEPS * weight))
                * rollouts
                * (run.start().length <= SMALL_SPACE && trees.work() < FAVOURED_ROLLOUTS ? SHARE : 1);
        while (trees.work() < allowance && (hasMet || growth.metAt() == 0) && !run.isOver()) {
            growth.iterate(Float.POSITIVE_INFINITY);
        }
        if (!hasMet && growth.metAt() > 0) {
            hasMet = true;
            growth.growTo(RIPENING * growth.metAt(), Float.POSITIVE_INFINITY);
            return offer(Float.POSITIVE_INFINITY);
        }
        if (!run.refinement().isDue() || trees.work() < HEAD_START / weight) {
            return false;
        }
        return (!trees.meetings().isEmpty() && turns++ % 2 == 0)
                ? offer(Float.POSITIVE_INFINITY)
                : whileGrowing(Float.POSITIVE_INFINITY, nearMiss);
    }

    /**
     * Lets the optimiser have a turn while the trees grow on the {@link SecondThread}, and returns whether it made a plan. If
     * it did, they may still be growing, and the backend is theirs.
     */
    boolean whileGrowing(float bound, BooleanSupplier turn) {
        long before = growth.work();
        ahead = before > allowance + LEAST_AHEAD / weight && bound == Float.POSITIVE_INFINITY
                ? 0
                : Math.max(LEAST_AHEAD / weight, AHEAD * unit(before));
        if (ahead > 0) {
            growth.growAhead(before + ahead, bound);
        }
        boolean succeeded = turn.getAsBoolean();
        if (!succeeded) {
            growth.trees();
            ahead = 0;
        }
        return succeeded;
    }

    /** Returns the unit of effort, given the trees' work. */
    private double unit(long treeWork) {
        return Math.min(MOST_UNIT / weight + treeWork, (double)
                (run.progress().rollouts() + run.refinement().work()));
    }

    /** Looks for routes that refine to less than the best plan, until one brings no gain. */
    void improve() {
        double before = Double.POSITIVE_INFINITY;
        for (Candidates.Plan best = best();
                best.cost() < WORTH_ANOTHER * before && excess(best, isSuspect(best) ? 0 : run.scales().time) > 0;
                best = best()) {
            TwoTrees trees = growth.trees();
            before = best.cost();
            float bound = gain * WORTH_ANOTHER * costs.of(best);
            growth.growTo(
                    trees.work() - ahead + Math.min(effort(best) * unit(trees.work()), MOST_EFFORT / weight), bound);

            if (trees.meetings().score() < bound || (isSuspect(best) && !hasRefined)) {
                offer(bound);
            }
            if (isSlow(best())) {
                // A descent may have jammed at one corner, and a second begins on another mesh.
                run.refinement().offerPlan(best().trajectory(), true);
            }
        }
    }

    /** A plan gets more, the longer it is than it looks to need. A suspect one gets more still, above all if it came from no route. */
    private double effort(Candidates.Plan plan) {
        if (isSuspect(plan)) {
            return Math.max(hasRefined ? 0.25 : 1.5, Math.min(1.5 * excess(plan, run.scales().hold), 2));
        }
        return Math.max(0.25, Math.min(3 * excess(plan, run.scales().time), 0.5));
    }

    /** Returns the share by which a plan costs more than the least seconds and some for speeding up. */
    private double excess(Candidates.Plan plan, double runUp) {
        return costs.of(plan) / (leastSeconds() + runUp) - 1;
    }

    /** A plan is suspect if it reverses, or came from no route and is far too slow for its way. */
    private boolean isSuspect(Candidates.Plan plan) {
        return Trajectories.reverses(plan.trajectory(), run.model().model().positions()) || isSlow(plan);
    }

    private boolean isSlow(Candidates.Plan plan) {
        return !hasRefined && WorkspaceGuide.serves(run) && excess(plan, run.scales().time) > SUSPECT_EXCESS;
    }

    private boolean offer(float bound) {

        Meetings meetings = growth.trees().meetings();
        if (meetings.isEmpty()) {
            return false;
        }
        float cost = meetings.cost();
        float gap = meetings.gap();

        Route route = meetings.take();
        if (!whileGrowing(bound, () -> run.refinement().offerRoute(route))) {
            meetings.beWarier(gap);
            return false;
        }
        hasRefined = true;
        gain = gap <= TreeGrowth.NEAR ? Workspace.clamp(cost / costs.of(best()), LEAST_GAIN, MOST_GAIN) : gain;
        return true;
    }

    private Candidates.Plan best() {
        return run.candidates().best().orElseThrow();
    }

    /** Returns a guess at the least seconds of any plan. */
    private float leastSeconds() {
        return timeToGoal.from(run.start(), 0);
    }
}
