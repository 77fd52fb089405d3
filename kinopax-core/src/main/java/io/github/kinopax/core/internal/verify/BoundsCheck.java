package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Coordinate.Kind;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.internal.Numbers;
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
    private final Kind[] kinds;
    private final int[] positions;
    private final int[] quaternionParts;

    BoundsCheck(Space space, double[] low, double[] high, Tolerance tolerance) {
        this.space = space;
        this.low = low;
        this.high = high;
        slack = new double[low.length];
        kinds = new Kind[low.length];
        positions = space.indicesOf(Kind.POSITION);
        quaternionParts = space.indicesOf(Kind.QUATERNION);
        for (int i = 0; i < slack.length; i++) {
            kinds[i] = space.get(i).kind();
            if (tolerance != Tolerance.DYNOBENCH) {
                slack[i] = PRECISION * (high[i] - low[i]);
            } else {
                slack[i] = turnsFreely(i) ? Double.MAX_VALUE : Math.nextDown(Tolerance.DYNOBENCH_EXCESS);
            }
        }
    }

    /** Returns the limits of a space that has no position. */
    static BoundsCheck of(Space space, Tolerance tolerance) {
        return new BoundsCheck(
                space,
                space.coordinates().stream().mapToDouble(Coordinate::low).toArray(),
                space.coordinates().stream().mapToDouble(Coordinate::high).toArray(),
                tolerance);
    }

    private boolean turnsFreely(int i) {
        return kinds[i] == Kind.ANGLE && high[i] - low[i] >= 2 * Math.PI;
    }

    private boolean holds(int i, double value, double allowance) {
        return low[i] - value <= slack[i] + allowance && value - high[i] <= slack[i] + allowance;
    }

    boolean isInWorkspace(int axis, double value, double allowance) {
        return axis >= positions.length || holds(positions[axis], value, allowance);
    }

    @Nullable
    String fault(double[] values, double allowance) {
        for (int i = 0; i < values.length; i++) {
            if (!holds(i, values[i], allowance)) {
                return describe(i, values[i]);
            }
        }
        for (int k = 0; k < quaternionParts.length; k += 4) {
            double length = Math.sqrt(quaternionDot(values, values, quaternionParts[k]));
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
        return (kinds[i] == Kind.POSITION ? "is outside the workspace: " : "is out of bounds: ") + found
                + ", not within " + Numbers.show(low[i]) + " to " + Numbers.show(high[i]);
    }

    /** Returns where a state differs from the expected one, as in "vx is 1, not 2", or null if it does not. */
    @Nullable
    String difference(double[] state, double[] expected) {
        for (int i = 0; i < state.length; i++) {
            double gap = state[i] - expected[i];
            if (!(Math.abs(gap) <= slack[i]) && !(Math.abs(gapRoundTheBack(i, state, expected)) <= slack[i])) {
                return space.get(i).name() + " is " + Numbers.show(state[i]) + ", not " + Numbers.show(expected[i]);
            }
        }
        return null;
    }

    /** Angles a whole turn apart are the same, and so are a quaternion and its negative. */
    private double gapRoundTheBack(int i, double[] state, double[] expected) {
        for (int k = 0; k < quaternionParts.length; k++) {
            if (quaternionParts[k] == i && quaternionDot(state, expected, i - k % 4) < 0) {
                return state[i] + expected[i];
            }
        }
        return kinds[i] == Kind.ANGLE ? Math.IEEEremainder(state[i] - expected[i], 2 * Math.PI) : Double.NaN;
    }

    static double quaternionDot(double[] a, double[] b, int at) {
        return Simplex.dot(a, at, b, at) + a[at + 3] * b[at + 3];
    }

    /** Returns the value within a coordinate's bounds that is nearest to another. */
    double nearest(int i, double value) {
        if (value >= low[i] && value <= high[i]) {
            return value;
        }
        boolean lower = kinds[i] == Kind.ANGLE ? Math.cos(value - low[i]) > Math.cos(value - high[i]) : value < low[i];
        return lower ? low[i] : high[i];
    }
}
