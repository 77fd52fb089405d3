package io.github.kinopax.core.internal.refine;

import java.util.Arrays;

/**
 * The unknowns of direct multiple shooting (Bock and Plitt, IFAC World Congress, 1984): a state and a control at each of some knots, and the length of a step.
 *
 * <p>A whole number of the model's steps lies between two knots. Over them the control runs in a line from one knot's to
 * the next's, so it has no jumps.
 */
final class Knots {
    /** The numbers of one knot: a state, then the control of the step that ends there. */
    final int width;

    /** The index of the step at which each knot stands. */
    final int[] knots;

    /** The knots' numbers, in a row. */
    final double[] values;

    /** The seconds of one step. In a plan they are the model's dt. */
    double step;

    Knots(int width, int intervals, int steps, double step) {
        this.width = width;
        this.step = step;
        knots = new int[intervals + 1];
        Arrays.setAll(knots, knot -> (int) ((long) knot * steps / intervals));
        values = new double[knots.length * width];
    }

    int intervals() {
        return knots.length - 1;
    }

    int steps() {
        return knots[intervals()];
    }

    int steps(int interval) {
        return knots[interval + 1] - knots[interval];
    }

    double duration() {
        return steps() * step;
    }

    /** Returns a mesh of the same shape. */
    Knots blank() {
        return new Knots(width, intervals(), steps(), step);
    }

    /** Becomes another mesh plus a share of a change, whose last number is that of the step's logarithm. */
    void move(Knots from, double[] change, double share) {
        for (int i = 0; i < values.length; i++) {
            values[i] = from.values[i] + share * change[i];
        }
        step = from.step * StrictMath.exp(share * change[values.length]);
    }
}
