package io.github.kinopax.api;

import io.github.kinopax.api.internal.Numbers;
import java.util.List;

/** What to plan: a world, a start and a goal. It is immutable. */
public final class Problem {
    private final World world;
    private final List<Double> start;
    private final Goal goal;
    private final double margin;
    private final double startTolerance;

    private Problem(World world, List<Double> start, Goal goal, double margin, double startTolerance) {
        this.world = world;
        this.start = Numbers.list(Numbers.finite("the start", start));
        this.goal = goal;
        this.margin = Numbers.notNegative("the safety margin", margin);
        this.startTolerance = Numbers.notNegative("the start's tolerance", startTolerance);
    }

    /** Returns a problem with no safety margin. */
    public static Problem of(World world, List<Double> start, Goal goal) {
        return new Problem(world, start, goal, 0, 0);
    }

    /** Returns a problem with no safety margin. */
    public static Problem of(World world, double[] start, Goal goal) {
        return of(world, Numbers.list(start), goal);
    }

    /** Returns the workspace and its obstacles. */
    public World world() {
        return world;
    }

    /** Returns the first state. */
    public List<Double> start() {
        return start;
    }

    /** Returns where the plan must end. */
    public Goal goal() {
        return goal;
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
        return new Problem(world, start, goal, margin, startTolerance);
    }

    /** Returns a copy with another start. */
    public Problem withStart(List<Double> start) {
        return new Problem(world, start, goal, margin, startTolerance);
    }

    /** Returns a copy with another start. */
    public Problem withStart(double[] start) {
        return withStart(Numbers.list(start));
    }

    /** Returns a copy with another goal. */
    public Problem withGoal(Goal goal) {
        return new Problem(world, start, goal, margin, startTolerance);
    }

    /** Returns a copy with a safety margin. */
    public Problem withMargin(double margin) {
        return new Problem(world, start, goal, margin, startTolerance);
    }

    /**
     * Returns a copy whose start may lie slightly past a bound or inside the margin, as a measured state often does.
     * The plan then begins by getting back in. A body never touches an obstacle.
     */
    public Problem withStartTolerance(double startTolerance) {
        return new Problem(world, start, goal, margin, startTolerance);
    }
}
