package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Expr;
import io.github.kinopax.core.internal.geometry.Frame;
import io.github.kinopax.core.internal.space.GoalDistance;
import io.github.kinopax.core.internal.space.Target;
import java.util.ArrayList;
import java.util.List;

/** The variables that stand for a query in a compiled model. */
final class QueryVariables {
    /** Shrinks a goal, so that a state which is inside it in floats is inside it in doubles too. */
    private static final double GOAL_SAFETY = 1 - 1e-4;

    final List<Expr> center = variables("center", 3);
    final List<Expr> halfSize = variables("halfSize", 3);
    final Expr clearance = Expr.variable("clearance");
    final Expr tolerance = Expr.variable("tolerance");

    /** The tolerance within which a rollout ends early. It is negative for a goal on terms, which steps do not evaluate. */
    final Expr stopTolerance = Expr.variable("stopTolerance");

    /** The most by which the goal's rules may be broken: 0, or any amount at a waypoint. */
    final Expr goalRuleSlack = Expr.variable("goalRuleSlack");

    /** The stride of all rollouts of Kino-PAX's passes. */
    final Expr stride = Expr.variable("stride");

    final Expr shellRadius = Expr.variable("shellRadius");
    final List<Expr> regions;
    final List<Expr> subRegions;
    final List<Expr> axisLow;
    final List<Expr> axisHigh;
    final GoalDistance goal;
    final List<Expr> all = new ArrayList<>();

    QueryVariables(Model model, int axes) {
        regions = variables("regions", axes);
        subRegions = variables("subRegions", axes);
        axisLow = variables("axisLow", axes);
        axisHigh = variables("axisHigh", axes);
        goal = new GoalDistance(model.dynamics());
        for (List<Expr> group : List.of(
                center,
                halfSize,
                List.of(clearance, tolerance, stopTolerance, goalRuleSlack, stride, shellRadius),
                regions,
                subRegions,
                axisLow,
                axisHigh,
                goal.variables())) {
            all.addAll(group);
        }
    }

    private static List<Expr> variables(String name, int count) {
        List<Expr> variables = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            variables.add(Expr.variable(name + i));
        }
        return variables;
    }

    /** Returns the values of {@link #all}. */
    double[] values(Frame frame, double margin, Target target, Grid grid, int treeStride) {
        double[] values = new double[all.size()];
        System.arraycopy(frame.center(), 0, values, 0, 3);
        System.arraycopy(frame.halfSize(), 0, values, 3, 3);
        int at = 6;
        values[at++] = margin + frame.rounding();
        double within = Math.max(target.tolerance() * GOAL_SAFETY - frame.rounding() / 8, target.tolerance() / 2);
        values[at++] = within;
        values[at++] = target.usesTerms() ? -1 : within;
        values[at++] = target.waypoint() ? Float.MAX_VALUE : 0;
        values[at++] = treeStride;
        values[at++] = grid.shellRadius();
        for (int count : grid.regions()) {
            values[at++] = count;
        }
        for (int count : grid.subRegions()) {
            values[at++] = count;
        }
        for (double[] ends : List.of(grid.low(), grid.high())) {
            System.arraycopy(ends, 0, values, at, ends.length);
            at += ends.length;
        }
        goal.write(target, values, at);
        return values;
    }
}
