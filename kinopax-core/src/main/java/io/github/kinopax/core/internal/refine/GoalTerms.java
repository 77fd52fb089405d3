package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Metric;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.space.Target;
import java.util.Arrays;
import java.util.List;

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

    /** The radius from which a ball counts as large, as a share of {@link Scales#length}. */
    private static final double LARGE = 0.02;

    private final Target target;
    private final Scales scales;
    private final int[] positions;
    private final boolean round;
    private final double[] halfWidths;
    private final double[] gaps;

    GoalTerms(Model model, Target target, Scales scales) {
        this.target = target;
        this.scales = scales;
        positions = model.positions();
        round = target.ball() && target.tolerance() > LARGE * scales.length;
        gaps = new double[scales.states];
        halfWidths = new double[scales.states];
        Arrays.fill(halfWidths, Double.POSITIVE_INFINITY);
        if (target.ball()) {
            narrow(positions, target.tolerance());
            return;
        }
        List<Metric.Term> terms = model.dynamics().metric().terms().stream()
                .filter(term -> named(model, term).length > 0)
                .toList();
        terms.forEach(term -> narrow(named(model, term), target.tolerance() / terms.size() / term.weight()));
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

    /** Returns by how much each coordinate of a state exceeds the goal's, until the next call. */
    double[] gaps(double[] state) {
        double[] goal = target.state().clone();
        scales.space.align(goal, state);
        Arrays.setAll(gaps, i -> Double.isFinite(halfWidths[i]) ? scales.space.difference(i, state[i], goal[i]) : 0);
        return gaps;
    }

    /** States the terms on the later knot of the last interval. */
    void state(double[] last, Residuals residuals, double weight, double roomFactor) {
        gaps(last);
        if (round) {
            stateBall(residuals, weight / scales.length, Math.min(BOX_ROOM, BALL_ROOM * roomFactor));
            return;
        }
        for (int i = 0; i < gaps.length; i++) {
            double room = BOX_ROOM * Math.min(1, roomFactor) * halfWidths[i];
            for (int side = -1; side <= 1 && Double.isFinite(room); side += 2) {
                if (residuals.limit(side * gaps[i] - halfWidths[i], room, weight / scales.size(i), Double.MAX_VALUE)) {
                    residuals.commit(i, side);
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
