package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.StateSpace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of a space, and how far a number may be off. A fault is the rest of a sentence, such as "is out of
 * bounds", and null is none. An allowance widens every bound, in that coordinate's unit.
 */
final class BoundsCheck {
    /** How far a strict check lets a number be off, as a share of its coordinate's range. */
    static final double PRECISION = 1e-5;

    private final Space space;
    private final double[] low;
    private final double[] high;
    private final double[] slack;
    private final StateSpace arithmetic;

    /** How far a number may be off. */
    interface Slack {
        double of(double range, boolean turnsFreely);
    }

    BoundsCheck(Space space, World world, Slack allowed) {
        this.space = space;
        arithmetic = new StateSpace(space);
        low = arithmetic.low(world);
        high = arithmetic.high(world);
        slack = new double[low.length];
        Arrays.setAll(slack, i -> allowed.of(high[i] - low[i], arithmetic.turnsFreely(i)));
    }

    boolean holds(int i, double value, double allowance) {
        return low[i] - value <= slack[i] + allowance && value - high[i] <= slack[i] + allowance;
    }

    @Nullable
    String fault(double[] values, double allowance) {
        for (int i = 0; i < values.length; i++) {
            if (!holds(i, values[i], allowance)) {
                return describe(i, values[i]);
            }
        }
        for (int at : arithmetic.quaternions()) {
            double length = Math.sqrt(StateSpace.quaternionDot(values, values, at));
            if (Math.abs(length - 1) > PRECISION) {
                return "has a quaternion of length " + Numbers.show(length) + ", not 1";
            }
        }
        return null;
    }

    String describe(int i, double value) {
        String found = space.get(i).name() + " is " + Numbers.show(value);
        if (!Double.isFinite(value)) {
            return "is not finite: " + found;
        }
        return (space.get(i).kind() == Kind.POSITION ? "is outside the workspace: " : "is out of bounds: ") + found
                + ", not within " + Numbers.show(low[i]) + " to " + Numbers.show(high[i]);
    }

    /** Returns where a state differs from the expected one, as in "vx is 1, not 2", or null if it does not. */
    @Nullable
    String difference(double[] state, double[] expected) {
        double[] gaps = new double[state.length];
        arithmetic.difference(state, expected, gaps);
        for (int i = 0; i < state.length; i++) {
            if (!(Math.abs(gaps[i]) <= slack[i])) {
                return space.get(i).name() + " is " + Numbers.show(state[i]) + ", not " + Numbers.show(expected[i]);
            }
        }
        return null;
    }

    /** Returns the value within a coordinate's bounds that is nearest to another. */
    double nearest(int i, double value) {
        if (value >= low[i] && value <= high[i]) {
            return value;
        }
        boolean lower =
                Math.abs(arithmetic.difference(i, value, low[i])) < Math.abs(arithmetic.difference(i, value, high[i]));
        return lower ? low[i] : high[i];
    }
}
