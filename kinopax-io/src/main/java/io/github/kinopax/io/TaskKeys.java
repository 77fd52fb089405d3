package io.github.kinopax.io;

import io.github.kinopax.api.Problem;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.Node;
import java.util.ArrayList;
import java.util.List;

/** The keys that say what a robot is to do. A problem file's robot and a query have the same ones. */
final class TaskKeys {
    private static final List<String> NAMES = List.of(
            "start",
            "start_tolerance",
            "goal",
            "goal_radius",
            "goal_tolerance",
            "waypoints",
            "waypoint_radius",
            "margin");

    private TaskKeys() {}

    /** Returns a map's values, whose keys are these or the others. */
    static Fields fields(Node map, String... others) {
        List<String> known = new ArrayList<>(List.of(others));
        known.addAll(NAMES);
        return new Fields(map, "key", known);
    }

    /** Returns a problem with whichever keys are given, other than those of the start and the goal. */
    static Problem withConditions(Problem problem, Fields robot, GoalReader goals) {
        Node margin = robot.optional("margin");
        Node tolerance = robot.optional("start_tolerance");
        return goals.withWaypoints(problem)
                .withMargin(margin == null ? problem.margin() : margin.notNegative())
                .withStartTolerance(tolerance == null ? problem.startTolerance() : tolerance.notNegative());
    }
}
