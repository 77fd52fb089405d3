package io.github.kinopax.core.internal.control;

import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Space;
import java.util.Arrays;

/**
 * One stage of a finite-horizon linear-quadratic regulator (Anderson and Moore, <i>Optimal Control: Linear Quadratic
 * Methods</i>, 1990). Each coordinate is weighed by its scale, so no unit matters. It serves one thread.
 */
public final class Regulator {
    private final Space controls;
    private final int inputs;
    private final double[] scales;
    private final double effort;

    /** The cost of a correction and then of an error, with the correction eliminated. */
    private final double[][] form;

    private final double[] known;

    /**
     * Returns the stage after the last, where nothing costs anything.
     *
     * @param scales of each coordinate of the state, then of the control
     * @param effort the price of the controls against that of the state's error
     */
    public Regulator(Space controls, double[] scales, double effort) {
        this.controls = controls;
        this.scales = scales;
        this.effort = effort;
        inputs = controls.size();
        form = new double[scales.length][scales.length];
        known = new double[scales.length];
    }

    /** Returns the stage one step before this one. */
    public Regulator before(Linearisation step) {
        Regulator earlier = new Regulator(controls, scales, effort);
        int states = scales.length - inputs;
        double[] weighted = new double[states];
        for (int i = 0; i < scales.length; i++) {
            int input = (i + states) % scales.length;
            weigh(step.slopes()[input], weighted);
            for (int j = i; j < scales.length; j++) {
                earlier.form[i][j] = Linearisation.dot(weighted, step.slopes()[(j + states) % scales.length]);
            }
            earlier.form[i][i] += (i < inputs ? effort : 1) / (scales[input] * scales[input]);
        }
        Riccati.eliminate(earlier.form, inputs);
        return earlier;
    }

    /** Multiplies an error by the matrix of the cost-to-go. */
    private void weigh(double[] error, double[] product) {
        Arrays.fill(product, 0);
        for (int i = 0; i < error.length; i++) {
            double[] row = form[inputs + i];
            product[i] += row[inputs + i] * error[i];
            for (int j = i + 1; j < error.length; j++) {
                product[i] += row[inputs + j] * error[j];
                product[j] += row[inputs + j] * error[i];
            }
        }
    }

    /** Returns what it would cost to bring an error of the state to nothing. */
    public double costToGo(double[] error) {
        weigh(error, known);
        return Linearisation.dot(error, known);
    }

    /** Corrects a control for an error, within its bounds. Its other coordinates make up for what one cannot give. */
    public void correct(double[] error, double[] control) {
        System.arraycopy(error, 0, known, inputs, error.length);
        for (int k = inputs - 1; k >= 0; k--) {
            double wanted = control[k] + Riccati.substitute(form[k], k, 0, known);
            Coordinate bounds = controls.get(k);
            double held = wanted > bounds.low() ? Math.min(wanted, bounds.high()) : bounds.low();
            known[k] = held - control[k];
            control[k] = held;
        }
    }
}
