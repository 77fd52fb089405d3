package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.scale.Scales;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.verify.Violation;
import java.util.List;
import java.util.function.Supplier;

/**
 * One query, as a {@link Solver} sees it.
 *
 * @param query what the user asked
 * @param model the planner's model
 * @param frame how a backend's states stand for the user's
 * @param obstacles the world's, indexed
 * @param start the tree's root as a backend holds it: valid, and not in the goal
 * @param target the goal
 * @param waypoints what a plan must pass on its way there. Only the optimiser is given any
 * @param measured its scales, which are measured when first asked for
 * @param clock the time left
 * @param progress the counters
 * @param candidates where plans go
 * @param refinement when the optimiser has its turns
 * @param second what goes on meanwhile
 */
public record Run(
        Query query,
        CompiledModel model,
        Frame frame,
        WorldIndex obstacles,
        float[] start,
        Target target,
        List<Target> waypoints,
        Supplier<Scales> measured,
        Clock clock,
        Progress progress,
        Candidates candidates,
        RefinementSchedule refinement,
        SecondThread second) {
    /** What {@link #offer} returns for a branch that is a true plan. */
    public static final int ACCEPTED = -1;

    /** So many arrivals at a waypoint are turned down for want of {@link Viability}, before any will do. */
    private static final int DOUBTED_ARRIVALS = 500;

    /**
     * Verifies a branch from the root to a node in the goal.
     *
     * @return {@link #ACCEPTED}, or the index of the first segment at fault, through which no plan will pass
     */
    public int offer(List<Segment> branch) {
        if (target.waypoint()
                && !branch.isEmpty()
                && candidates.doubtedArrivals < DOUBTED_ARRIVALS
                && !Viability.isShown(this, candidates.replay.end(branch.get(branch.size() - 1)))) {
            candidates.doubtedArrivals++;
            return branch.size() - 1;
        }
        boolean first = candidates.best().isEmpty();
        Trajectory plan = candidates.replay.of(branch);
        Violation fault = candidates.offer(plan, false).orElse(null);
        if (fault == null) {
            candidates.lastBranch = branch;
            refinement.offerPlan(plan, first);
            return ACCEPTED;
        }
        int end = 0;
        for (int segment = 0; segment < branch.size(); segment++) {
            end += branch.get(segment).steps();
            if (fault.step() < end) {
                return segment;
            }
        }
        return branch.size() - 1;
    }

    /** Takes a branch that ends in the goal of a {@link #looseScene}, and returns whether it gave a true plan. */
    public boolean offerLoose(List<Segment> branch) {
        boolean arrives = candidates.inspection.isInGoal(candidates.replay.end(branch.get(branch.size() - 1)));
        return (arrives && offer(branch) == ACCEPTED) || refinement.offerNearMiss(branch, List.of());
    }

    /** Returns the query's data for a backend, on a grid of the search's choice. */
    public Scene scene(Grid grid) {
        return model.scene(frame, obstacles, query.problem().margin(), target, grid);
    }

    /**
     * Returns the same for a search that sees only whether a state is in the goal. With refinement a tight goal is
     * loosened, and what reaches it goes to {@link #offerLoose}.
     */
    public Scene looseScene(Grid grid, int stride) {
        Target loose =
                target.withTolerance(Math.max(target.tolerance(), target.waypoint() ? 0 : refinement.looseTolerance()));
        return model.scene(frame, obstacles, query.problem().margin(), loose, grid, stride);
    }

    public Stepper stepper() {
        return candidates.replay.stepper();
    }

    /** Returns whether the search must stop: for time, for iterations, or because it is cancelled. */
    public boolean isOver() {
        return progress.isSpent() || clock.isOver();
    }

    /** Returns the query's scales. Measuring them takes as long as a few thousand rollouts. */
    public Scales scales() {
        return measured.get();
    }

    /** Returns the goal as coordinates, for an estimate of the way there. See {@link Scales#aim}. */
    public Target aim() {
        return target.usesTerms() ? scales().aim : target;
    }
}
