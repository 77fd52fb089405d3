package io.github.kinopax.io;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.GoalSet;
import io.github.kinopax.api.GoalSet.Range;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Goals;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.io.internal.Fields;
import io.github.kinopax.io.internal.Messages;
import io.github.kinopax.io.internal.Node;
import io.github.kinopax.io.internal.Node.Shape;
import io.github.kinopax.io.internal.model.FileModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads a robot's goal and waypoints. */
final class GoalReader {
    private static final double DEFAULT_TOLERANCE = 0.03;

    private final Fields robot;
    private final Dynamics dynamics;
    private final Space states;
    private final List<String> positions = new ArrayList<>();
    private @Nullable Goal inherited;

    GoalReader(Fields robot, Dynamics dynamics) {
        this.robot = robot;
        this.dynamics = dynamics;
        states = dynamics.states();
        for (int i : states.indicesOf(Kind.POSITION)) {
            positions.add(states.get(i).name());
        }
    }

    /** Returns the goals in place of a problem's. What the robot's keys leave out is as in that problem. */
    GoalSet goals(Problem amended) {
        if (robot.optional("goal") != null) {
            inherited = amended.goal();
            return goals();
        }
        Node size = size();
        return size == null ? amended.goals() : amended.goals().withTolerance(size.positive());
    }

    /** Returns the radius or the tolerance, whichever is given. */
    private @Nullable Node size() {
        Node radius = robot.optional("goal_radius");
        Node tolerance = robot.optional("goal_tolerance");
        if (radius != null && tolerance != null) {
            throw tolerance.error("'goal_tolerance' is for a state and 'goal_radius' for a position; keep one");
        }
        return radius == null ? tolerance : radius;
    }

    /** A list of numbers is one goal, and a list of lists or of maps is its alternatives. */
    GoalSet goals() {
        Node goal = robot.required("goal");
        List<Node> items = goal.children();
        if (goal.shape() != Shape.LIST || items.isEmpty() || !isCollection(items.get(0))) {
            return alternative(goal);
        }
        if (items.size() > GoalSet.MAX_ALTERNATIVES) {
            throw goal.expected("at most the limit of " + GoalSet.MAX_ALTERNATIVES + " alternatives");
        }
        requireNoRangeIn(items);
        GoalSet goals = alternative(items.get(0));
        for (Node item : items.subList(1, items.size())) {
            goals = goals.or(alternative(item));
        }
        return goals;
    }

    private static boolean isCollection(Node node) {
        return node.shape() == Shape.LIST || node.shape() == Shape.MAP;
    }

    private static void requireNoRangeIn(List<Node> items) {
        for (Node item : items) {
            if (isCollection(item) != isCollection(items.get(0))) {
                throw item.error("the goal mixes numbers with lists; give a range by name, as in {x: [1, 2], y: 3},"
                        + " and each alternative as a list or a map of its own");
            }
        }
    }

    private GoalSet alternative(Node goal) {
        if (goal.shape() == Shape.LIST) {
            requireNoRangeIn(goal.children());
        }
        Node size = size();
        if (robot.optional("goal_radius") != null) {
            return GoalSet.of(
                    Goal.position(center(goal), robot.required("goal_radius").positive()));
        }
        double within = size != null ? size.positive() : inherited == null ? DEFAULT_TOLERANCE : inherited.tolerance();
        if (goal.shape() == Shape.MAP && !goal.children().isEmpty()) {
            return GoalSet.within(ranges(goal), within);
        }
        if (size == null && inherited instanceof Goal.Position && goal.numbers().size() == positions.size()) {
            return GoalSet.of(Goal.position(goal.numbers(), within));
        }
        if (goal.numbers().size() == positions.size() && positions.size() < states.size()) {
            throw goal.error("the goal is a position, but has no 'goal_radius'; add it, or give a full state of "
                    + states.size() + " numbers");
        }
        return GoalSet.of(Goal.state(goal.numbers(states.names()), within));
    }

    private List<Double> center(Node goal) {
        if (positions.isEmpty()) {
            throw goal.error("'goal_radius' goes with a position, but no state is a 'position'; declare 2 or 3 in the"
                    + " model, as in 'x: position', or use 'goal_tolerance' with a full state or named coordinates");
        }
        if (goal.shape() == Shape.MAP || goal.numbers().size() != positions.size()) {
            throw goal.error("'goal_radius' goes with a position of " + positions.size()
                    + " numbers; give one, or use 'goal_tolerance' with a full state or named coordinates");
        }
        return goal.numbers();
    }

    private Map<String, Range> ranges(Node goal) {
        List<String> names = new ArrayList<>(states.names());
        names.addAll(new TreeSet<>(dynamics.terms(Variables.of(states)).keySet()));
        for (Node.Entry entry : goal.entries()) {
            if (dynamics instanceof FileModel file
                    && file.controlTerms().contains(entry.key().text())) {
                throw entry.key()
                        .error(
                                "the term " + Messages.quote(entry.key().text())
                                        + " uses a control, and a plan's last state has none; name a state, or a term of states alone");
            }
        }
        Fields fields = new Fields(goal, "coordinate", names);
        Map<String, Range> ranges = new LinkedHashMap<>();
        for (String name : fields.names()) {
            int i = names.indexOf(name);
            ranges.put(
                    name,
                    range(
                            fields.required(name),
                            i < states.size() && states.get(i).kind() == Kind.ANGLE));
        }
        return ranges;
    }

    private static Range range(Node value, boolean isAngle) {
        if (!isCollection(value)) {
            return Range.at(value.number());
        }
        if (value.shape() == Shape.MAP || value.items().size() != 2) {
            throw value.expected("a number, or a range such as [1, 2]");
        }
        double low = value.items().get(0).numberOrInfinity();
        double high = value.items().get(1).numberOrInfinity();
        // Ends that were merely swapped would leave more than half a turn between them, which nobody asks for.
        boolean throughPi = isAngle && low - high > Math.PI && low - high < 2 * Math.PI;
        return value.locating(() -> new Range(low, throughPi ? high + 2 * Math.PI : high));
    }

    /** Returns a problem with the robot's waypoints and their radius, where those are given. */
    Problem withWaypoints(Problem problem) {
        List<Node> items = robot.items("waypoints");
        if (items.size() > Problem.MAX_WAYPOINTS) {
            throw robot.required("waypoints").expected("at most the limit of " + Problem.MAX_WAYPOINTS);
        }
        List<double[]> waypoints =
                new ArrayList<>(robot.optional("waypoints") == null ? problem.waypoints() : List.of());
        for (Node item : items) {
            if (item.shape() != Shape.LIST) {
                throw item.expected("a list of positions, such as [[3, 1], [9, 7]]");
            }
            waypoints.add(
                    item.numbers().stream().mapToDouble(Double::doubleValue).toArray());
        }
        Node radius = robot.optional("waypoint_radius");
        Problem passing =
                problem.withWaypoints(waypoints, radius == null ? problem.waypointRadius() : radius.positive());
        if (radius == null && problem.waypointRadius() == problem.goal().tolerance()) {
            passing = problem.withWaypoints(waypoints);
        }
        // A planner would refuse them too, but at the goal's line. A world that does not fit is the greater fault.
        if (!items.isEmpty()
                && (positions.isEmpty() || positions.size() == problem.world().dimension())) {
            Problem checked = passing;
            robot.required("waypoints").locating(() -> Goals.waypoints(Model.of(dynamics), checked));
        }
        return passing;
    }
}
