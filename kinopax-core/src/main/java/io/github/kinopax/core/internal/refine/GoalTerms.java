package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Metric;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.space.Target;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The terms that put the last state in the goal.
 *
 * <p>A metric is a sum of norms, which has a kink just where it matters, so a box inside the goal stands for it. A ball
 * that is large enough to be worth using up stands for itself.
 */
final class GoalTerms {
    /** The room left inside a box, and inside a ball, as a share of its half width. */
    private static final double BOX_ROOM = 0.25;

    private static final double BALL_ROOM = 0.005;

    /** The radius from which a ball counts as large, as a share of {@link Units#length}. */
    private static final double LARGE = 0.02;

    private final Target target;
    private final Units units;
    private final int[] positions;
    private final boolean round;
    private final double[] halfWidths;
    private final double[] gaps;
    private final Differentiable terms;
    private final double[] termSizes;
    private final double termHalfWidth;

    GoalTerms(Equations equations, Target target, Units units) {
        Model model = equations.model;
        terms = equations.terms;
        termSizes = target.usesTerms() ? units.spreads(terms) : new double[0];
        this.target = target;
        this.units = units;
        positions = model.positions();
        round = target.ball() && target.tolerance() > LARGE * units.length;
        gaps = new double[units.states];
        halfWidths = new double[units.states];
        Arrays.fill(halfWidths, Double.POSITIVE_INFINITY);
        List<Metric.Term> parts = model.dynamics().metric().terms().stream()
                .filter(term -> named(model, term).length > 0)
                .toList();
        double share = target.tolerance() / (parts.size() + (target.usesTerms() ? 1 : 0));
        termHalfWidth = share
                / Math.sqrt((double) IntStream.range(0, termSizes.length)
                        .filter(k -> Double.isFinite(Math.min(target.termsBelow()[k], target.termsAbove()[k])))
                        .count());
        if (target.ball()) {
            narrow(positions, target.tolerance());
        } else {
            parts.forEach(term -> narrow(named(model, term), share / term.weight()));
        }
    }

    private int[] named(Model model, Metric.Term term) {
        return term.coordinates().stream()
                .mapToInt(model.states()::indexOf)
                .filter(i -> target.named()[i])
                .toArray();
    }

    private void narrow(int[] coordinates, double radius) {
        for (int i : coordinates) {
            halfWidths[i] = Math.min(halfWidths[i], radius / Math.sqrt(coordinates.length));
        }
    }

    boolean isWaypoint() {
        return target.waypoint();
    }

    /** Returns by how much each coordinate of a state lies beyond the goal's range. */
    double[] gaps(double[] state) {
        if (target.usesTerms()) {
            double[] gap = state.clone();
            units.scales.moveOntoTerms(gap);
            units.space.difference(state, gap, gap);
            return gap;
        }
        measure(state);
        return IntStream.range(0, gaps.length)
                .mapToDouble(i -> gaps[i] - Math.max(-target.below()[i], Math.min(gaps[i], target.above()[i])))
                .toArray();
    }

    /** Finds by how much each coordinate of a state exceeds the goal's point. */
    private void measure(double[] state) {
        double[] goal = target.state().clone();
        units.space.align(goal, state);
        Arrays.setAll(gaps, i -> Double.isFinite(halfWidths[i]) ? units.space.difference(i, state[i], goal[i]) : 0);
    }

    /** States the terms on the later knot of the last interval. */
    void state(double[] last, Residuals residuals, double weight, double roomFactor) {
        measure(last);
        if (round) {
            stateBall(residuals, weight / units.length, Math.min(BOX_ROOM, BALL_ROOM * roomFactor));
            return;
        }
        for (int i = 0; i < gaps.length; i++) {
            double room = BOX_ROOM * Math.min(1, roomFactor) * halfWidths[i];
            for (int side = -1; side <= 1 && Double.isFinite(room); side += 2) {
                double reach = side < 0 ? target.below()[i] : target.above()[i];
                if (residuals.limit(
                        side * gaps[i] - reach - halfWidths[i], room, weight / units.size(i), Double.MAX_VALUE)) {
                    residuals.commit(i, side);
                }
            }
        }
        if (target.usesTerms()) {
            stateTerms(last, residuals, weight, BOX_ROOM * Math.min(1, roomFactor) * termHalfWidth);
        }
    }

    private void stateTerms(double[] last, Residuals residuals, double weight, double room) {
        Arrays.setAll(terms.inputs, i -> units.space.difference(i, last[i], 0));
        terms.compute(residuals.isLinearising());
        for (int k = 0; k < termSizes.length; k++) {
            for (int side = -1; side <= 1; side += 2) {
                double reach = side < 0 ? target.termsBelow()[k] : target.termsAbove()[k];
                if (Double.isFinite(reach)
                        && residuals.limit(
                                side * (terms.results[k] - target.terms()[k]) - reach - termHalfWidth,
                                room,
                                weight / termSizes[k],
                                Double.MAX_VALUE)) {
                    for (int entry = terms.starts[k]; entry < terms.starts[k + 1]; entry++) {
                        residuals.slope[terms.columns[entry]] = terms.results[entry];
                    }
                    residuals.commit(side);
                }
            }
        }
    }

    private void stateBall(Residuals residuals, double weight, double roomShare) {
        double squared = 0;
        for (int i : positions) {
            squared += gaps[i] * gaps[i];
        }
        double distance = Math.max(Math.sqrt(squared), Float.MIN_NORMAL);
        double radius = target.tolerance();
        if (residuals.limit(distance - radius, roomShare * radius, weight, Double.MAX_VALUE)) {
            for (int i : positions) {
                residuals.slope[i] = gaps[i] / distance;
            }
            residuals.commit(1);
        }
        // The ball's curvature, without which steps would slide off along its tangent.
        double curvature = 1 - (1 - roomShare) * radius / distance;
        for (int i : positions) {
            if (curvature > 0 && residuals.zero(0, weight * Math.sqrt(curvature))) {
                residuals.commit(i, 1);
            }
        }
    }
}
