package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.GoalSet;
import io.github.kinopax.api.GoalSet.Range;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.InvalidInputException.Subject;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Names;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.space.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads a problem's goals and waypoints in terms of one model, and refuses those that do not fit it. */
public final class Goals {
    private Goals() {}

    /** Returns a target for each alternative of a problem's goal. */
    public static List<Target> targets(Model model, Problem problem) {
        GoalSet goals = problem.goals();
        int count = goals.alternatives().size();
        return IntStream.range(0, count)
                .mapToObj(i -> target(model, goals.alternatives().get(i), goals.ranges(i), name(i, count)))
                .toList();
    }

    /** Returns the target of a plain goal. */
    public static Target target(Model model, Goal goal) {
        return target(model, goal, Map.of(), name(0, 1));
    }

    /** Returns what a message calls one of a goal's alternatives. */
    public static String name(int alternative, int count) {
        return count == 1 ? "the goal" : "goal " + (alternative + 1);
    }

    /** Returns the ball around each of a problem's waypoints, in a world that fits the model. */
    public static List<Target> waypoints(Model model, Problem problem) {
        List<Target> balls = new ArrayList<>();
        World world = problem.world();
        for (double[] position : problem.waypoints()) {
            String what = "waypoint " + (balls.size() + 1);
            if (model.positions().length == 0) {
                throw refused(what + " is a position, but no state of '" + model.name()
                        + "' is a 'position'; declare 2 or 3 in the model, or leave the waypoints out");
            }
            balls.add(ball(model, position, problem.waypointRadius(), what, "").asWaypoint());
            for (int axis = 0; axis < position.length; axis++) {
                double low = world.min().get(axis);
                double high = world.max().get(axis);
                if (position[axis] < low || position[axis] > high) {
                    throw refused(what + " is outside the workspace: "
                            + model.states().get(model.positions()[axis]).name() + " is "
                            + Numbers.show(position[axis]) + ", not within " + Numbers.show(low) + " to "
                            + Numbers.show(high) + "; move it");
                }
            }
        }
        return List.copyOf(balls);
    }

    private static Target target(Model model, Goal goal, Map<String, Range> ranges, String what) {
        if (goal instanceof Goal.State full) {
            return Target.at(model.state(Subject.GOAL, what, full.state())).withTolerance(goal.tolerance());
        }
        if (goal instanceof Goal.Position ball) {
            double[] center = Numbers.finite(what, ball.center());
            return ball(model, center, goal.tolerance(), what, ", or a full state with a tolerance");
        }
        if (goal instanceof Goal.Coordinates some) {
            return named(model, some, ranges, what);
        }
        throw new IllegalStateException("no target stands for " + goal);
    }

    private static Target ball(Model model, double[] center, double radius, String what, String otherwise) {
        int axes = model.positions().length;
        if (center.length != axes || axes == 0) {
            throw refused(what + " has " + center.length + " numbers, but a position of '" + model.name() + "' has "
                    + axes + "; give as many" + otherwise);
        }
        return Target.around(model.states(), center, radius);
    }

    private static Target named(Model model, Goal.Coordinates goal, Map<String, Range> ranges, String what) {
        Space space = model.states();
        int size = space.size();
        // The coordinates, and after them the terms.
        List<String> names = new ArrayList<>(space.names());
        if (!names.containsAll(goal.values().keySet())) {
            names.addAll(model.terms(Variables.of(space)).keySet());
        }
        double[] values = new double[names.size()];
        double[] below = new double[values.length];
        Arrays.fill(below, Double.POSITIVE_INFINITY);
        double[] above = below.clone();
        for (var entry : goal.values().entrySet()) {
            int i = measuredIndex(model, names, entry.getKey(), what);
            values[i] = entry.getValue();
            Range range = ranges.getOrDefault(entry.getKey(), Range.at(values[i]));
            Kind kind = i < size ? space.get(i).kind() : Kind.BOUNDED;
            if (kind == Kind.QUATERNION && range.low() < range.high()) {
                throw refused(what + " gives '" + entry.getKey()
                        + "' a range, but it is part of a quaternion; give one value, or a range of a term");
            }
            if (kind == Kind.ANGLE && Double.isInfinite(range.low()) != Double.isInfinite(range.high())) {
                range = closed(range, space.get(i));
                values[i] = range.low() / 2 + range.high() / 2;
            }
            below[i] = values[i] - range.low();
            above[i] = range.high() - values[i];
        }
        boolean[] named = new boolean[size];
        for (int i = 0; i < size; i++) {
            named[i] = Double.isFinite(Math.min(below[i], above[i]));
        }
        return new Target(
                normalised(model, values, named, what),
                named,
                Arrays.copyOf(below, size),
                Arrays.copyOf(above, size),
                Arrays.copyOfRange(values, size, values.length),
                Arrays.copyOfRange(below, size, values.length),
                Arrays.copyOfRange(above, size, values.length),
                goal.tolerance(),
                false,
                false);
    }

    /** An angle wraps, so the open end of its range is its bound. */
    private static Range closed(Range range, Coordinate angle) {
        return Double.isFinite(range.low())
                ? new Range(range.low(), Math.max(range.low(), angle.high()))
                : new Range(Math.min(angle.low(), range.high()), range.high());
    }

    private static double[] normalised(Model model, double[] values, boolean[] named, String what) {
        int[] parts = model.states().indicesOf(Kind.QUATERNION);
        for (int k = 0; k < parts.length; k++) {
            if (named[parts[k]] != named[parts[k - k % 4]]) {
                throw refused(what + " names part of the quaternion at '"
                        + model.states().get(parts[k - k % 4]).name() + "'; name all four components or none");
            }
        }
        double[] state = model.state(
                Subject.GOAL,
                what,
                IntStream.range(0, named.length)
                        .mapToObj(i -> named[i] ? values[i] : 1)
                        .toList());
        Arrays.setAll(state, i -> named[i] ? state[i] : 0);
        return state;
    }

    private static int measuredIndex(Model model, List<String> names, String name, String what) {
        int index = names.indexOf(name);
        int size = model.states().size();
        if (index < 0) {
            throw refused(what + " has an " + Names.unknown("coordinate", name, names)
                    + (names.size() > size ? " (a term counts too, unless it uses a control)" : ""));
        }
        for (Metric.Term term : model.dynamics().metric().terms()) {
            if (term.coordinates().contains(name)) {
                return index;
            }
        }
        if (index < size) {
            throw refused(what + " names '" + name + "', which the model's distance ignores; add it to the metric");
        }
        return index;
    }

    private static InvalidInputException refused(String message) {
        return new InvalidInputException(Subject.GOAL, message);
    }
}
