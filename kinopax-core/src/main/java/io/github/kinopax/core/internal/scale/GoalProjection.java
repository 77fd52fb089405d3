package io.github.kinopax.core.internal.scale;

import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.space.Distances;
import io.github.kinopax.core.internal.space.Target;
import java.util.SplittableRandom;

/**
 * Moves a state into a goal that is given on the model's terms, as inverse kinematics does. It takes subgradient steps of
 * Polyak's length (USSR Comput. Math. and Math. Phys. 9, 1969), which suit a distance that has kinks and a least value of 0.
 */
final class GoalProjection {
    private static final int MOST_STEPS = 200;

    /** The most that a step moves a coordinate, and the move that measures a slope, as shares of its size. */
    private static final double LONGEST = 0.15;

    private static final double PROBE = 1e-7;

    /** It ends within this share of the tolerance. */
    private static final double WELL_INSIDE = 0.05;

    private final StateSpace space;
    private final Distances distances;
    private final Target target;
    private final double[] low;
    private final double[] high;

    /** Keeps to bounds, which may be infinite. */
    GoalProjection(StateSpace space, Distances distances, Target target, double[] low, double[] high) {
        this.space = space;
        this.distances = distances;
        this.target = target;
        this.low = low;
        this.high = high;
    }

    /** Moves a state, and returns whether it has arrived. Coordinates that the goal does not depend on stay. */
    boolean move(double[] state) {
        double[] slopes = new double[state.length];
        double distance = distances.to(target, state);
        for (int k = 0; k < MOST_STEPS && distance > WELL_INSIDE * target.tolerance(); k++) {
            double squares = 0;
            for (int i = 0; i < state.length; i++) {
                slopes[i] = slope(state, i);
                squares += slopes[i] * slopes[i];
            }
            if (!(squares > 0 && Double.isFinite(squares))) {
                break;
            }
            double length = Math.min(distance / squares, LONGEST / Math.sqrt(squares));
            for (int i = 0; i < state.length; i++) {
                state[i] = bounded(i, state[i] - length * slopes[i] * size(i, state[i]));
            }
            space.normalise(state);
            distance = distances.to(target, state);
        }
        return distance <= target.tolerance();
    }

    /**
     * Moves the coordinates that the goal depends on at random, farther at each attempt. An arm that is stretched out has no
     * slope to follow, and nor has the energy of a robot at rest.
     */
    void shake(double[] state, int attempt, SplittableRandom random) {
        for (int i = 0; i < state.length; i++) {
            double value = state[i];
            double before = distances.to(target, state);
            double reach = space.turnsFreely(i) ? Math.PI : Math.scalb(Math.max(1, Math.abs(value)), 2 * attempt - 6);
            state[i] = bounded(i, value + random.nextDouble(-reach, reach));
            state[i] = distances.to(target, state) == before ? value : state[i];
        }
        space.normalise(state);
    }

    private double bounded(int i, double value) {
        return space.turnsFreely(i) ? value : Math.max(low[i], Math.min(value, high[i]));
    }

    /** Returns the slope along a coordinate, for each of its sizes, or 0 if a bound keeps it from going downhill. */
    private double slope(double[] state, int i) {
        double value = state[i];
        double probe = PROBE * size(i, value);
        state[i] = value + probe;
        double above = distances.to(target, state);
        state[i] = value - probe;
        double slope = (above - distances.to(target, state)) / (2 * PROBE);
        state[i] = value;
        return !space.turnsFreely(i) && (slope > 0 ? value <= low[i] : value >= high[i]) ? 0 : slope;
    }

    private double size(int i, double value) {
        return Double.isFinite(high[i] - low[i]) ? high[i] - low[i] : Math.max(1, Math.abs(value));
    }
}
