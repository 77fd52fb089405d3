package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.control.Linearisation;
import java.util.Arrays;

/** The step of a model in plain Java, differentiated by central differences. */
final class SimulatedStep extends Differentiable {
    /** A share of each input's range, large enough for a simulator that computes in floats. */
    private static final double NUDGE = 1e-4;

    private final Model model;
    private final SimulatedDynamics simulator;
    private final Units units;
    private final double[] state;
    private final double[] control;

    SimulatedStep(Model model, SimulatedDynamics simulator, Units units) {
        super(inputCount(model), starts(model), columns(model));
        this.model = model;
        this.simulator = simulator;
        this.units = units;
        state = new double[outputs()];
        control = new double[model.controls().size()];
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
        double[] next = new double[outputs()];
        simulate(inputs, next);
        System.arraycopy(next, 0, results, 0, next.length);
        if (withJacobian) {
            double[][] slopes = Linearisation.of(
                            model.space(),
                            this::simulate,
                            inputs,
                            i -> NUDGE * (i < inputs.length - 1 ? units.size(i) : inputs[i]))
                    .slopes();
            for (int entry = next.length; entry < results.length; entry++) {
                results[entry] = slopes[columns[entry]][(entry - next.length) / inputs.length];
            }
        }
    }

    private void simulate(double[] at, double[] next) {
        System.arraycopy(at, 0, state, 0, state.length);
        System.arraycopy(at, state.length, control, 0, control.length);
        model.space().normalise(state);
        simulator.simulate(state, control, at[at.length - 1], next);
        model.space().normalise(next);
    }
}
