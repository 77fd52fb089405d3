package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import java.util.List;
import java.util.OptionalDouble;

/** What to plan: a world, a start, a goal and maybe waypoints. It is immutable. */
public final class Problem {
    /** The most waypoints that a problem may have. */
    public static final int MAX_WAYPOINTS = 256;

    private final World world;
    private final List<Double> start;
    private final GoalSet goals;
    private final Waypoints waypoints;
    private final double margin;
    private final double startTolerance;

    /** Without a radius of their own they take the goal's tolerance. */
    private record Waypoints(List<List<Double>> positions, OptionalDouble radius) {
        static final Waypoints NONE = new Waypoints(List.of(), OptionalDouble.empty());
    }

    private Problem(
            World world, List<Double> start, GoalSet goals, Waypoints waypoints, double margin, double startTolerance) {
        this.world = world;
        this.start = Numbers.list(Numbers.finite("the start", start));
        this.goals = goals;
        this.waypoints = waypoints;
        this.margin = Numbers.notNegative("the safety margin", margin);
        this.startTolerance = Numbers.notNegative("the start's tolerance", startTolerance);
    }

    /** Returns a problem with no safety margin. */
    public static Problem of(World world, List<Double> start, Goal goal) {
        return of(world, start, GoalSet.of(goal));
    }

    /** Returns a problem with no safety margin. */
    public static Problem of(World world, double[] start, Goal goal) {
        return of(world, Numbers.list(start), goal);
    }

    /** Returns a problem with no safety margin. */
    public static Problem of(World world, List<Double> start, GoalSet goals) {
        return new Problem(world, start, goals, Waypoints.NONE, 0, 0);
    }

    /** Returns a problem with no safety margin. */
    public static Problem of(World world, double[] start, GoalSet goals) {
        return of(world, Numbers.list(start), goals);
    }

    /** Returns the workspace and its obstacles. */
    public World world() {
        return world;
    }

    /** Returns the first state. */
    public List<Double> start() {
        return start;
    }

    /** Returns where the plan must end, as a plain goal: the first of the {@link GoalSet#alternatives()}. */
    public Goal goal() {
        return goals.alternatives().get(0);
    }

    /** Returns where the plan must end, with every range and alternative. */
    public GoalSet goals() {
        return goals;
    }

    /** Returns copies of the positions that the plan must pass, in order. */
    public List<double[]> waypoints() {
        return waypoints.positions.stream()
                .map(position ->
                        position.stream().mapToDouble(Double::doubleValue).toArray())
                .toList();
    }

    /** Returns how near to each waypoint a listed state must lie. The default is the tolerance of {@link #goal()}. */
    public double waypointRadius() {
        return waypoints.radius.orElse(goal().tolerance());
    }

    /** Returns the distance that every body must keep from every obstacle. */
    public double margin() {
        return margin;
    }

    /** Returns how far the start may lie past a bound or inside the margin, in that quantity's own unit. */
    public double startTolerance() {
        return startTolerance;
    }

    /** Returns a copy in another world. */
    public Problem withWorld(World world) {
        return new Problem(world, start, goals, waypoints, margin, startTolerance);
    }

    /** Returns a copy with another start. */
    public Problem withStart(List<Double> start) {
        return new Problem(world, start, goals, waypoints, margin, startTolerance);
    }

    /** Returns a copy with another start. */
    public Problem withStart(double[] start) {
        return withStart(Numbers.list(start));
    }

    /** Returns a copy with another goal, in place of every range and alternative. The waypoints stay. */
    public Problem withGoal(Goal goal) {
        return withGoal(GoalSet.of(goal));
    }

    /** Returns a copy with other goals. The waypoints stay. */
    public Problem withGoal(GoalSet goals) {
        return new Problem(world, start, goals, waypoints, margin, startTolerance);
    }

    /** Returns a copy whose plan must pass these positions in order, each within the goal's tolerance. */
    public Problem withWaypoints(List<double[]> positions) {
        return withWaypoints(positions, OptionalDouble.empty());
    }

    /** Returns a copy whose plan must list a state within a radius of each of these positions, in order. */
    public Problem withWaypoints(List<double[]> positions, double radius) {
        return withWaypoints(
                positions,
                positions.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Numbers.positive("the waypoints' radius", radius)));
    }

    private Problem withWaypoints(List<double[]> positions, OptionalDouble radius) {
        Numbers.between("the number of waypoints", positions.size(), 0, MAX_WAYPOINTS);
        List<List<Double>> copies = positions.stream().map(Numbers::list).toList();
        for (int i = 0; i < copies.size(); i++) {
            Numbers.finite("waypoint " + (i + 1), copies.get(i));
        }
        return new Problem(world, start, goals, new Waypoints(copies, radius), margin, startTolerance);
    }

    /** Returns a copy with a safety margin. */
    public Problem withMargin(double margin) {
        return new Problem(world, start, goals, waypoints, margin, startTolerance);
    }

    /**
     * Returns a copy whose start may lie slightly past a bound or inside the margin, as a measured state often does.
     * The plan then begins by getting back in. A body never touches an obstacle.
     */
    public Problem withStartTolerance(double startTolerance) {
        return new Problem(world, start, goals, waypoints, margin, startTolerance);
    }
}
