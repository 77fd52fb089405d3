package io.github.kinopax.core.internal.control;

import static io.github.kinopax.core.internal.control.Matrices.diagonal;
import static io.github.kinopax.core.internal.control.Matrices.product;
import static io.github.kinopax.core.internal.control.Matrices.sum;
import static io.github.kinopax.core.internal.control.Matrices.transposed;

import io.github.kinopax.api.backend.RolloutProgram;
import io.github.kinopax.core.internal.search.Clock;
import java.util.Arrays;

/**
 * The linear-quadratic regulator about one state. Its feedback steadies a robot that random controls would tumble, and
 * its value tells a state that is easy to bring in from one that only looks near.
 *
 * <p>It only proposes controls. Where the linear model is wrong, they are about as good as random ones.
 */
public final class Regulator {
    /** The holds that it looks ahead. A finite horizon keeps the value finite for a robot that it cannot steer. */
    private static final int HORIZON = 48;

    public final float[] reference;
    private final float[] trim;
    private final double[][] gains;
    private final double[][] value;

    /**
     * Solves the Riccati equation. Each coordinate is weighed by its range, so no unit matters.
     *
     * @param hold the steps for which each control is held
     * @param effort the price of the controls against that of the state's error
     */
    public Regulator(Linearisation step, int hold, double effort, Clock clock) {
        reference = step.state;
        trim = step.trim;
        double[][] oneStep = step.byState();
        double[][] push = step.byControl();
        double[][] a = oneStep;
        double[][] b = push;
        for (int k = 1; k < hold; k++) {
            clock.checkpoint();
            a = product(oneStep, a);
            b = sum(product(oneStep, b), 1, push);
        }
        double[][] q = weights(step.ranges, 1);
        double[][] r = weights(step.program.controlSpan(), effort);
        double[][] p = q;
        double[][] k = transposed(b);
        for (int i = 0; i < HORIZON; i++) {
            clock.checkpoint();
            double[][] bp = product(transposed(b), p);
            k = Matrices.solve(sum(r, 1, product(bp, b)), product(bp, a));
            // Of the equation's forms, this one stays positive definite under rounding.
            double[][] closed = sum(a, -1, product(b, k));
            p = sum(sum(q, 1, between(k, r)), 1, between(closed, p));
        }
        gains = k;
        value = p;
    }

    private static double[][] weights(float[] ranges, double price) {
        double[] weights = new double[ranges.length];
        Arrays.setAll(weights, i -> price / ((double) ranges[i] * ranges[i]));
        return diagonal(weights);
    }

    private static double[][] between(double[][] outer, double[][] inner) {
        return product(transposed(outer), product(inner, outer));
    }

    /** Returns the nearest value that a control's coordinate may take, and the least for NaN. */
    public static float withinBounds(RolloutProgram program, int coordinate, float value) {
        float low = program.controlLow()[coordinate];
        float high = low + program.controlSpan()[coordinate];
        return value > low ? (value < high ? value : high) : low;
    }

    /** Returns a coordinate of the control for a state's difference from the reference. It may be out of bounds. */
    public float control(int coordinate, float[] error) {
        return trim[coordinate] - (float) dot(gains[coordinate], error);
    }

    /** Returns what it would cost to bring a difference from the reference to nothing. */
    public float value(float[] error) {
        double sum = 0;
        for (int i = 0; i < error.length; i++) {
            sum += error[i] == 0 ? 0 : error[i] * dot(value[i], error);
        }
        return (float) sum;
    }

    private static double dot(double[] row, float[] error) {
        double sum = 0;
        for (int i = 0; i < row.length; i++) {
            sum += row[i] * error[i];
        }
        return sum;
    }
}
