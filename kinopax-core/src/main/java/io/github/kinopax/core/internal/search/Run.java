package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import io.github.kinopax.core.internal.space.Target;
import io.github.kinopax.core.internal.verify.Violation;
import java.util.List;

/**
 * One query, as a {@link Solver} sees it.
 *
 * @param query what the user asked
 * @param model the planner's model
 * @param frame how a backend's states stand for the user's
 * @param obstacles the world's, indexed
 * @param start the tree's root as a backend holds it: valid, and not in the goal
 * @param target the goal
 * @param clock the time left
 * @param progress the counters
 * @param candidates where plans go
 * @param refinement when the optimiser has its turns
 */
public record Run(
        Query query,
        CompiledModel model,
        Frame frame,
        WorldIndex obstacles,
        float[] start,
        Target target,
        Clock clock,
        Progress progress,
        Candidates candidates,
        RefinementSchedule refinement) {
    /** What {@link #offer} returns for a branch that is a true plan. */
    public static final int ACCEPTED = -1;

    /**
     * Verifies a branch from the root to a node in the goal.
     *
     * @return {@link #ACCEPTED}, or the index of the first segment at fault, through which no plan will pass
     */
    public int offer(List<Segment> branch) {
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
        return (arrives && offer(branch) == ACCEPTED) || refinement.offerNearMiss(branch);
    }

    /** Returns the query's data for a backend, on a grid of the search's choice. */
    public Scene scene(Grid grid) {
        return model.scene(frame, obstacles, query.problem().margin(), target, grid);
    }

    /**
     * Returns the same for a search that sees only whether a state is in the goal. With refinement a tight goal is
     * loosened, and what reaches it goes to {@link #offerLoose}.
     */
    public Scene looseScene(Grid grid) {
        Target loose = target.withTolerance(Math.max(target.tolerance(), refinement.looseTolerance()));
        return model.scene(frame, obstacles, query.problem().margin(), loose, grid);
    }

    public Stepper stepper() {
        return candidates.replay.stepper();
    }

    /** Returns whether the search must stop: for time, for iterations, or because it is cancelled. */
    public boolean isOver() {
        return progress.isSpent() || clock.isOver();
    }

    /**
     * Returns the side of the part of the workspace that the task is likely to need: a few times the way to the goal,
     * and no less than a few hundred tolerances. Lengths that follow it do not grow with empty space around the task.
     */
    public double taskSide() {
        double[] root = frame.toUser(start, 0);
        double way = 0;
        for (int i : model.model().positions()) {
            way = Math.hypot(way, target.named()[i] ? target.state()[i] - root[i] : frame.side());
        }
        return Math.min(frame.side(), Math.max(4 * way, 300 * target.tolerance()));
    }
}
