package io.github.kinopax.core.internal.refine;

import java.util.Arrays;

/**
 * The unknowns of direct multiple shooting (Bock and Plitt, IFAC World Congress, 1984): a state and a control at each of some knots, and the length of a step.
 *
 * <p>A whole number of steps lies between two knots. Over them the control runs in a line from one knot's to
 * the next's, so it has no jumps.
 */
final class Knots {
    /** The numbers of one knot: a state, then the control of the step that ends there. */
    final int width;

    /** The index of the step at which each knot stands. */
    final int[] knots;

    /** The knots' numbers, in a row. */
    final double[] values;

    /** The seconds of one step. In a plan they are a whole multiple of the model's dt. */
    double step;

    /** The seconds of a step when the mesh was laid. Its terms are weighed by them, so that hurrying lightens none. */
    double firstStep;

    /** The {@link Objective#room} with which it has been found to keep its limits. */
    double room = 1;

    /** How many times as many intervals it has as its motion seems to need. */
    int fineness = 1;

    /** How many intervals the simplest motion counts as needing. */
    int leastIntervals;

    /** Into how many Runge-Kutta sub-steps each step is divided. */
    int parts = 1;

    Knots(int width, int intervals, int steps, double step) {
        this.width = width;
        this.step = step;
        firstStep = step;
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
        Knots blank = new Knots(width, intervals(), steps(), step);
        blank.parts = parts;
        blank.fineness = fineness;
        blank.leastIntervals = leastIntervals;
        blank.firstStep = firstStep;
        return blank;
    }

    Knots copy() {
        Knots copy = blank();
        System.arraycopy(values, 0, copy.values, 0, values.length);
        return copy;
    }

    /** Becomes another mesh plus a share of a change, whose last number is that of the step's logarithm. */
    void move(Knots from, double[] change, double share) {
        for (int i = 0; i < values.length; i++) {
            values[i] = from.values[i] + share * change[i];
        }
        step = from.step * StrictMath.exp(share * change[values.length]);
    }
}
