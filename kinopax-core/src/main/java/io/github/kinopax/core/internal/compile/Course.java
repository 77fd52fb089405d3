package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Problem;
import io.github.kinopax.core.internal.space.Target;
import java.util.List;

/**
 * Where a plan must go, in terms of one model.
 *
 * @param waypoints to pass in order
 * @param goals to end in any one of
 */
public record Course(List<Target> waypoints, List<Target> goals) {
    /** Returns a problem's course, or refuses one that does not fit the model. */
    public static Course of(Model model, Problem problem) {
        model.start(problem);
        List<Target> goals = Goals.targets(model, problem);
        return new Course(Goals.waypoints(model, problem), goals);
    }
}
