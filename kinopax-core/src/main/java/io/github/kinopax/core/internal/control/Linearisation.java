package io.github.kinopax.core.internal.control;

import io.github.kinopax.api.internal.StateSpace;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * A step about one point, by central differences, which serve every model.
 *
 * @param slopes the next state's derivatives by each input: the state, the control, and any more
 */
public record Linearisation(double[][] slopes) {
    /**
     * Differentiates a step.
     *
     * @param step from the inputs to the next state
     * @param nudge how far to move each input
     */
    public static Linearisation of(
            StateSpace space, BiConsumer<double[], double[]> step, double[] inputs, IntToDoubleFunction nudge) {
        double[][] slopes = new double[inputs.length][space.size()];
        double[] moved = inputs.clone();
        double[] below = new double[space.size()];
        for (int input = 0; input < inputs.length; input++) {
            double by = nudge.applyAsDouble(input);
            double[] slope = slopes[input];
            moved[input] = inputs[input] + by;
            step.accept(moved, slope);
            moved[input] = inputs[input] - by;
            step.accept(moved, below);
            moved[input] = inputs[input];
            space.difference(slope, below, slope);
            Arrays.setAll(slope, i -> slope[i] / (2 * by));
        }
        return new Linearisation(slopes);
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
