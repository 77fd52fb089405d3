package io.github.kinopax.core.internal.space;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Space;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * One alternative of a goal, in terms of one model. Callers leave the arrays unchanged.
 *
 * @param state a finite point of the goal's range in each coordinate that it names, and 0 for the others
 * @param named which coordinates it names
 * @param below how far the goal reaches below that point; infinite for a coordinate that it does not name
 * @param above how far it reaches above it, likewise
 * @param terms as {@code state}, for the model's terms in the order of their names; empty unless it {@link #usesTerms()}
 * @param termsBelow as {@code below}, for the terms
 * @param termsAbove as {@code above}, for the terms
 * @param tolerance the greatest distance at which a plan may end
 * @param ball whether that distance is the plain one between positions, rather than the model's
 * @param waypoint whether a plan only passes through it, so that the goal's rules do not apply
 */
public record Target(
        double[] state,
        boolean[] named,
        double[] below,
        double[] above,
        double[] terms,
        double[] termsBelow,
        double[] termsAbove,
        double tolerance,
        boolean ball,
        boolean waypoint) {
    private static final double[] NONE = {};

    /** Returns the target that is exactly one state, so that its distance is the model's own. */
    public static Target at(double[] state) {
        boolean[] all = new boolean[state.length];
        Arrays.fill(all, true);
        double[] reach = new double[state.length];
        return new Target(state, all, reach, reach, NONE, NONE, NONE, 0, false, false);
    }

    /** Returns the ball around a position, which has a number for each of the space's. */
    public static Target around(Space space, double[] position, double radius) {
        double[] state = new double[space.size()];
        boolean[] named = new boolean[state.length];
        double[] reach = new double[state.length];
        Arrays.fill(reach, Double.POSITIVE_INFINITY);
        int axis = 0;
        for (int i : space.indicesOf(Kind.POSITION)) {
            state[i] = position[axis++];
            named[i] = true;
            reach[i] = 0;
        }
        return new Target(state, named, reach, reach, NONE, NONE, NONE, radius, true, false);
    }

    /** Returns this target with another tolerance. */
    public Target withTolerance(double other) {
        return new Target(state, named, below, above, terms, termsBelow, termsAbove, other, ball, waypoint);
    }

    /** Returns this target without its terms, and with some coordinates that it leaves open fixed as in a state. */
    public Target pinned(double[] example, IntPredicate fixed) {
        Target pinned = new Target(
                state.clone(),
                named.clone(),
                below.clone(),
                above.clone(),
                NONE,
                NONE,
                NONE,
                tolerance,
                ball,
                waypoint);
        for (int i = 0; i < state.length; i++) {
            if (!named[i] && fixed.test(i)) {
                pinned.state[i] = example[i];
                pinned.named[i] = true;
                pinned.below[i] = 0;
                pinned.above[i] = 0;
            }
        }
        return pinned;
    }

    /** Returns whether it names any of the model's terms. */
    public boolean usesTerms() {
        return terms.length > 0;
    }

    /** Returns the lower end of a coordinate's range. An angle's may lie below −π. */
    public double low(int i) {
        return state[i] - below[i];
    }

    /** Returns the upper end of a coordinate's range. An angle's may lie above π. */
    public double high(int i) {
        return state[i] + above[i];
    }

    /** Returns this target as a waypoint. */
    public Target asWaypoint() {
        return new Target(state, named, below, above, terms, termsBelow, termsAbove, tolerance, ball, true);
    }
}
