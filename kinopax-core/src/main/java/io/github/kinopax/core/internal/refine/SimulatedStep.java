package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.core.internal.compile.Model;
import java.util.Arrays;

/** The step of a model in plain Java, differentiated by central differences. */
final class SimulatedStep extends Differentiable {
    /** A share of each input's range, large enough for a simulator that computes in floats. */
    private static final double NUDGE = 1e-4;

    private final Model model;
    private final SimulatedDynamics simulator;
    private final Scales scales;
    private final double[] state;
    private final double[] control;
    private final double[] above;
    private final double[] below;

    SimulatedStep(Model model, SimulatedDynamics simulator, Scales scales) {
        super(inputCount(model), starts(model), columns(model));
        this.model = model;
        this.simulator = simulator;
        this.scales = scales;
        state = new double[outputs()];
        control = new double[model.controls().size()];
        above = new double[outputs()];
        below = new double[outputs()];
    }

    private static int inputCount(Model model) {
        return model.states().size() + model.controls().size() + 1;
    }

    private static int[] starts(Model model) {
        int[] starts = new int[model.states().size() + 1];
        Arrays.setAll(starts, output -> model.states().size() + output * inputCount(model));
        return starts;
    }

    private static int[] columns(Model model) {
        int size = model.states().size();
        int[] columns = new int[size * (inputCount(model) + 1)];
        Arrays.setAll(columns, entry -> Math.floorMod(entry - size, inputCount(model)));
        return columns;
    }

    @Override
    void compute(boolean withJacobian) {
        simulate(above);
        System.arraycopy(above, 0, results, 0, above.length);
        for (int input = 0; withJacobian && input < inputs.length; input++) {
            double value = inputs[input];
            double nudge = NUDGE * (input < inputs.length - 1 ? scales.size(input) : value);
            inputs[input] = value + nudge;
            simulate(above);
            inputs[input] = value - nudge;
            simulate(below);
            inputs[input] = value;
            for (int i = 0; i < above.length; i++) {
                results[starts[i] + input] = scales.difference(i, above[i], below[i]) / (2 * nudge);
            }
        }
    }

    private void simulate(double[] next) {
        System.arraycopy(inputs, 0, state, 0, state.length);
        System.arraycopy(inputs, state.length, control, 0, control.length);
        model.normalise(state);
        simulator.simulate(state, control, inputs[inputs.length - 1], next);
        model.normalise(next);
    }
}
