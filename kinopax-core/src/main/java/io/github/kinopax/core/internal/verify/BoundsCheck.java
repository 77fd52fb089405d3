package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.api.internal.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The bounds of a space, and how far a number may be off. A fault is the rest of a sentence, such as "is out of
 * bounds", and null is none. An allowance widens every bound, in that coordinate's unit.
 */
final class BoundsCheck {
    /** The most that a strict check puts down to rounding, as a share of a coordinate's range. */
    static final double PRECISION = 1e-5;

    /** Within that, rounding is this much, and this share of a number, which covers a file with six digits. */
    private static final double LEAST_ROUNDING = 1e-4;

    private static final double DIGITS = 2e-6;

    /** A search holds positions in floats, which adds this share of the workspace. */
    private static final double FLOATS = 0x1p-21;

    private final Space space;
    private final double[] low;
    private final double[] high;

    private final boolean strict;
    private final StateSpace arithmetic;
    private final double[] gaps;

    BoundsCheck(Space space, World world, boolean strict) {
        this.strict = strict;
        gaps = new double[space.size()];
        this.space = space;
        arithmetic = new StateSpace(space);
        low = arithmetic.low(world);
        high = arithmetic.high(world);
    }

    /** Returns how far a number may be off. */
    private double slack(int i, double value) {
        if (!strict) {
            return arithmetic.turnsFreely(i) ? Double.MAX_VALUE : Math.nextDown(DynobenchInspection.EXCESS);
        }
        return Math.min(
                PRECISION * range(i),
                LEAST_ROUNDING + DIGITS * Math.abs(value) + (isPosition(i) ? FLOATS * range(i) : 0));
    }

    private double range(int i) {
        return high[i] - low[i];
    }

    private boolean isPosition(int i) {
        return space.get(i).kind() == Kind.POSITION;
    }

    /** Returns whether a coordinate may take all values from one to another between two states, given its overshoot. */
    boolean holdsBetween(int i, double least, double most, double overshoot, double allowance) {
        double share = isPosition(i) ? 0 : overshoot;
        return (least >= low[i] && most <= high[i])
                || (holds(i, least, allowance + share * Math.min(range(i), Math.abs(low[i])))
                        && holds(i, most, allowance + share * Math.min(range(i), Math.abs(high[i]))));
    }

    /** Returns the rest of a sentence on a step that breaks a coordinate's bounds. */
    String crossing(int i) {
        return isPosition(i)
                ? "leaves the workspace"
                : "breaks the bounds of '" + space.get(i).name() + "' (" + Numbers.show(low[i]) + " to "
                        + Numbers.show(high[i]) + ")";
    }

    private boolean holds(int i, double value, double allowance) {
        return Double.isFinite(value)
                && (value >= low[i] || low[i] - value <= slack(i, low[i]) + allowance)
                && (value <= high[i] || value - high[i] <= slack(i, high[i]) + allowance);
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
        return (isPosition(i) ? "is outside the workspace: " : "is out of bounds: ") + found + ", not within "
                + Numbers.show(low[i]) + " to " + Numbers.show(high[i]);
    }

    /**
     * Returns where a state differs from the expected one, as in "vx is 1, not 2", or null if it does not.
     *
     * @param errors what each coordinate may be off by, besides rounding
     */
    @Nullable
    String difference(double[] state, double[] expected, double[] errors) {

        arithmetic.difference(state, expected, gaps);
        for (int i = 0; i < state.length; i++) {
            if (gaps[i] != 0 && !(Double.isFinite(gaps[i]) && Math.abs(gaps[i]) <= errors[i] + slack(i, state[i]))) {
                return space.get(i).name() + " is " + Numbers.show(state[i]) + ", not " + Numbers.show(expected[i]);
            }
        }
        return null;
    }

    /** Returns the least and the greatest value of a range that are within a coordinate's bounds. */
    double[] clip(int i, double least, double most) {
        boolean wraps = space.get(i).kind() == Kind.ANGLE && Math.max(-least, most) > Math.PI;
        return wraps
                ? new double[] {low[i], high[i]}
                : new double[] {Math.min(high[i], Math.max(low[i], least)), Math.max(low[i], Math.min(high[i], most))};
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
