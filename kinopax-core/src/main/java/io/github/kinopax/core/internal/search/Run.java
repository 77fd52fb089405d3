package io.github.kinopax.core.internal.search;

import io.github.kinopax.api.Query;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.core.internal.compile.CompiledModel;
import io.github.kinopax.core.internal.compile.Frame;
import io.github.kinopax.core.internal.compile.Grid;
import io.github.kinopax.core.internal.compile.Target;
import io.github.kinopax.core.internal.geometry.ObstacleIndex;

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
 */
public record Run(
        Query query,
        CompiledModel model,
        Frame frame,
        ObstacleIndex obstacles,
        float[] start,
        Target target,
        Clock clock,
        Progress progress,
        Candidates candidates) {

    /** Returns the query's data for a backend, on a grid of the search's choice. */
    public Scene scene(Grid grid) {
        return model.scene(frame, obstacles, query.problem().margin(), target, grid);
    }

    /**
     * Returns the same for a search that sees only whether a state is in the goal. With refinement a tight goal is
     * loosened, and what reaches it goes to {@link Candidates#offerLoose}.
     */
    public Scene looseScene(Grid grid) {
        Target loose = target.withTolerance(Math.max(target.tolerance(), candidates.looseTolerance()));
        return model.scene(frame, obstacles, query.problem().margin(), loose, grid);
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
