package io.github.kinopax.core.internal.refine;

import java.util.Arrays;

/**
 * The states between two knots of a {@link Knots}, and how they depend on the interval's unknowns.
 *
 * <p>Those unknowns are numbered: the later knot's, the earlier knot's, the logarithm of the step.
 */
final class ShootingInterval {
    /** The most steps of an interval. */
    static final int MAX_STEPS = 12;

    /** The state after each step. The first and the last are the knots' own. */
    final double[][] states;

    /** The derivatives of each coordinate of each of the states. */
    final double[][][] slopes;

    /** The control of each step. */
    final double[][] controls;

    /** Where the last step really leads. In a plan that is the later knot. */
    final double[] landing;

    final double[][] landingSlopes;

    /** The state at which each leg ends, after a 0. */
    final int[] stations = new int[MAX_STEPS + 1];

    private final double[] fromBefore = new double[MAX_STEPS];
    private final double[] fromAfter = new double[MAX_STEPS];
    private final Differentiable whole;
    private final DividedStep divided;
    private final int size;
    private final int width;
    private int steps;
    private int legs;

    ShootingInterval(Differentiable step, Units units) {
        whole = step;
        divided = DividedStep.of(step);
        size = units.states;
        width = size + units.controls;
        states = new double[MAX_STEPS + 1][size];
        slopes = new double[MAX_STEPS + 1][size][2 * width + 1];
        controls = new double[MAX_STEPS][units.controls];
        landing = new double[size];
        landingSlopes = new double[size][2 * width + 1];
        for (int i = 0; i < size; i++) {
            slopes[0][i][width + i] = 1;
        }
    }

    int steps() {
        return steps;
    }

    /** Returns the later knot's share in the control of a step. */
    double blend(int index) {
        return (index + 1.0) / steps;
    }

    /** Integrates one interval. */
    void fire(Knots mesh, int interval, boolean withSlopes) {
        steps = mesh.steps(interval);
        int from = interval * width;
        divided.parts = mesh.parts;
        Differentiable step = mesh.parts == 1 ? whole : divided;
        System.arraycopy(mesh.values, from, states[0], 0, size);
        step.inputs[width] = mesh.step;
        for (int j = 0; j < steps; j++) {
            double blend = blend(j);
            for (int i = size; i < width; i++) {
                controls[j][i - size] = (1 - blend) * mesh.values[from + i] + blend * mesh.values[from + width + i];
            }
            System.arraycopy(states[j], 0, step.inputs, 0, size);
            System.arraycopy(controls[j], 0, step.inputs, size, width - size);
            step.compute(withSlopes);
            boolean last = j == steps - 1;
            System.arraycopy(step.results, 0, last ? landing : states[j + 1], 0, size);
            for (int i = 0; withSlopes && i < size; i++) {
                double[] slope = last ? landingSlopes[i] : slopes[j + 1][i];
                Arrays.fill(slope, 0);
                chain(step, i, j, slope);
            }
        }
        System.arraycopy(mesh.values, from + width, states[steps], 0, size);
        for (int i = 0; withSlopes && i < size; i++) {
            Arrays.fill(slopes[steps][i], 0);
            slopes[steps][i][i] = 1;
        }
    }

    /**
     * Adds the derivatives by the unknowns of one output of a function, whose inputs are the first few of: state j,
     * control j, the step's length, state j + 1.
     */
    void chain(Differentiable function, int output, int j, double[] sum) {
        chain(function, output, j, j, sum);
    }

    /** Does the same with another state in place of state j. */
    void chain(Differentiable function, int output, int state, int j, double[] sum) {
        for (int entry = function.starts[output]; entry < function.starts[output + 1]; entry++) {
            int input = function.columns[entry];
            double factor = function.results[entry];
            if (input < size) {
                addSlope(state, input, factor, sum);
            } else if (input < width) {
                sum[input] += factor * blend(j);
                sum[width + input] += factor * (1 - blend(j));
            } else if (input == width) {
                sum[2 * width] += factor * function.inputs[width];
            } else {
                addSlope(j + 1, input - width - 1, factor, sum);
            }
        }
    }

    /** Adds a multiple of the derivatives of one coordinate of state j. */
    void addSlope(int j, int coordinate, double factor, double[] sum) {
        if (j == 0) {
            sum[width + coordinate] += factor;
        } else if (j == steps) {
            sum[coordinate] += factor;
        } else {
            double[] slope = slopes[j][coordinate];
            for (int unknown = size; unknown < slope.length; unknown++) {
                sum[unknown] += factor * slope[unknown];
            }
        }
    }

    /** Cuts the interval into some legs, from one station to the next. */
    void divide(int count) {
        if (count == legs && stations[legs] == steps) {
            return;
        }
        legs = count;
        for (int station = 0; station <= legs; station++) {
            stations[station] = station * steps / legs;
        }
        for (int station = 1; station < legs; station++) {
            int first = stations[station] - stations[station - 1];
            int second = stations[station + 1] - stations[station];
            int longer = Math.max(first, second);
            double scale = longer * longer / (4.0 * (first + second));
            fromBefore[station] = scale / first;
            fromAfter[station] = scale / second;
        }
    }

    int legs() {
        return legs;
    }

    /** Returns by how much a parabola through values at a station and at the two beside it rises above its chords. */
    double bulge(int station, double before, double at, double after) {
        return (at - before) * fromBefore[station] + (at - after) * fromAfter[station];
    }
}
