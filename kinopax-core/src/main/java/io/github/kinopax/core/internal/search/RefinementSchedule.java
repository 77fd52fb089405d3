package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Trajectory;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lets the trajectory optimiser, if there is one, take turns with a search: by counted work, so that a seed repeats. */
public final class RefinementSchedule {
    /** A search for a goal that is not tight has this many rollouts to itself before its near misses are wanted. */
    private static final long PATIENCE = 2_000_000;

    private final Candidates candidates;
    private final Progress progress;
    private @Nullable Refinement optimiser;

    /** The count of rollouts at which the optimiser has its next turn. */
    private long nextTurn;

    public RefinementSchedule(Candidates candidates, Progress progress) {
        this.candidates = candidates;
        this.progress = progress;
    }

    /** Turns refinement on, for a goal of this tolerance. */
    public void use(Refinement refinement, double tolerance) {
        optimiser = refinement;
        nextTurn =
                refinement.looseTolerance() > tolerance ? 0 : progress.stats().rollouts() + PATIENCE;
    }

    /** Returns the distance from the goal within which a state counts as near, or 0 without refinement. */
    double looseTolerance() {
        return optimiser == null ? 0 : optimiser.looseTolerance();
    }

    /** Returns whether it is the optimiser's turn. */
    public boolean isDue() {
        return optimiser != null && progress.stats().rollouts() >= nextTurn;
    }

    /** Has the optimiser try the straight line from the start if it is its turn. Returns whether that gave a plan. */
    public boolean offerStraightLine() {
        return offerNearMiss(List.of());
    }

    /** Has the optimiser lead any branch on to the goal if it is its turn. Returns whether that gave a plan. */
    boolean offerNearMiss(List<Segment> branch) {
        return isDue() && takeTurn(refinement -> refinement.repair(candidates.replay.of(branch), this::judge));
    }

    /** Has the optimiser improve a true plan, if that is the first or it is its turn. */
    void offerPlan(Trajectory plan, boolean first) {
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
        nextTurn = progress.stats().rollouts() + refinement.work() - before;
        return succeeded;
    }

    private boolean judge(Trajectory optimised) {
        return candidates.offer(optimised, true).isEmpty();
    }
}
