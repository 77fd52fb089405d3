package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.internal.space.Target;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lets the trajectory optimiser, if there is one, take turns with a search: by counted work, so that a seed repeats. */
public final class RefinementSchedule {
    /** A search for a ball in the workspace, or any goal that is not tight, has this many rollouts to itself before its near misses are wanted. */
    private static final long PATIENCE = 20_000;

    /** Each failure in a row makes the optimiser wait once more as long as it has worked, up to this many times. */
    private static final int MOST_DELAY = 6;

    private final Candidates candidates;
    private final Progress progress;
    private @Nullable Refinement optimiser;

    /** The counts of rollouts at which the optimiser has its first turn, and its next. */
    private long firstTurn;

    private long nextTurn;

    private int failures;

    public RefinementSchedule(Candidates candidates, Progress progress) {
        this.candidates = candidates;
        this.progress = progress;
    }

    /** Turns refinement on. */
    public void use(Refinement refinement, Target target) {
        optimiser = refinement;
        firstTurn =
                target.ball() || refinement.looseTolerance() <= target.tolerance() ? progress.rollouts() + PATIENCE : 0;
        nextTurn = firstTurn;
    }

    public boolean isOn() {
        return optimiser != null;
    }

    /** Returns whether the search no longer has the query to itself. */
    public boolean hasBegun() {
        return optimiser != null && progress.rollouts() >= firstTurn;
    }

    /** Returns the optimiser's work so far, in rollouts. */
    public long work() {
        return optimiser == null ? 0 : optimiser.work();
    }

    /** Returns the distance from the goal within which a state counts as near, or 0 without refinement. */
    double looseTolerance() {
        return optimiser == null ? 0 : optimiser.looseTolerance();
    }

    /** Returns whether it is the optimiser's turn. */
    public boolean isDue() {
        return optimiser != null && progress.rollouts() >= nextTurn;
    }

    /** Has the optimiser try the straight line from the start if it is its turn. Returns whether that gave a plan. */
    public boolean offerStraightLine() {
        return offerNearMiss(List.of(), List.of());
    }

    /** Has the optimiser lead any branch on to the goal, by way of some corners, if it is its turn. Returns whether that gave a plan. */
    public boolean offerNearMiss(List<Segment> branch, List<double[]> corners) {
        return isDue() && offerRoute(new Route(candidates.replay.of(branch), corners, null));
    }

    /** Has the optimiser close the gap in a route. Returns whether that gave a better plan. */
    public boolean offerRoute(Route route) {
        double costToBeat = candidates.best().map(Candidates.Plan::cost).orElse(Double.POSITIVE_INFINITY);
        return takeTurn(refinement -> refinement.repair(route, costToBeat, this::judge));
    }

    /** Has the optimiser improve a true plan, if that is the first or it is its turn. */
    public void offerPlan(Trajectory plan, boolean first) {
        if (optimiser != null && plan.steps() > 0 && (first || isDue())) {
            takeTurn(refinement -> {
                refinement.improve(plan, this::judge);
                return true;
            });
        }
    }

    private boolean takeTurn(Predicate<Refinement> work) {
        Refinement refinement = Objects.requireNonNull(optimiser);
        long before = refinement.work();
        boolean succeeded = work.test(refinement);
        failures = succeeded ? 0 : failures + 1;
        nextTurn = progress.rollouts() + (refinement.work() - before) * Math.min(1 + failures, MOST_DELAY);
        return succeeded;
    }

    private boolean judge(Trajectory optimised) {
        return candidates.offer(optimised, true).isEmpty();
    }
}
