package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A model's step and its cost in double precision. It serves one thread. */
public final class Stepper {
    private final Model model;
    private final DoubleProgram step;
    private final DoubleProgram cost;

    /** The state, the control, dt and the next state. */
    private final double[] inputs;

    private final double[] costOfStep = new double[1];

    /** How often the compiled step is taken within one of the model's. */
    private final int repeats;

    public Stepper(Model model) {
        this.model = model;
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        Variables next = Variables.of(model.states());
        Expr dt = Expr.variable("dt");
        List<Expr> variables = new ArrayList<>(x.values());
        variables.addAll(u.values());
        variables.add(dt);
        variables.addAll(next.values());
        inputs = new double[variables.size()];
        repeats = model.isContinuous() ? model.subSteps() : 1;
        Model once = model.isContinuous() ? model.withSubSteps(1) : model;
        step = DoubleProgram.compile(
                variables,
                model.isSimulated()
                        ? List.of()
                        : Motion.of(once, x, u, dt).next().values());
        cost = DoubleProgram.compile(variables, List.of(model.additions().cost().ofStep(x, u, next, dt)));
    }

    private Stepper(Stepper other, int repeats) {
        model = other.model;
        step = other.step;
        cost = other.cost;
        inputs = other.inputs;
        this.repeats = repeats;
    }

    /** Returns a stepper for the same thread that divides a continuous model's step into this many parts. */
    public Stepper withSubSteps(int count) {
        return new Stepper(this, model.isContinuous() ? count : 1);
    }

    /** Writes the state {@code dt} seconds later, normalised. {@code next} must not be {@code state}. */
    public void step(double[] state, double[] control, double dt, double[] next) {
        if (model.dynamics() instanceof SimulatedDynamics simulated) {
            simulated.simulate(state, control, dt, next);
            model.space().normalise(next);
            return;
        }
        for (int i = 0; i < repeats; i++) {
            load(i == 0 ? state : next, control, dt / repeats);
            step.evaluate(inputs, next);
        }
    }

    /** Writes the state after some of the model's steps, given a state and then the control to hold. */
    public void hold(double[] stateAndControl, int steps, double[] next) {
        double[] control = Arrays.copyOfRange(stateAndControl, next.length, stateAndControl.length);
        System.arraycopy(stateAndControl, 0, next, 0, next.length);
        for (int k = 0; k < steps; k++) {
            step(next.clone(), control, model.integration().dt(), next);
        }
    }

    /** Returns the cost of a plan. */
    public double cost(Trajectory plan) {
        double sum = 0;
        double[] state = plan.state(0);
        for (int k = 0; k < plan.steps(); k++) {
            load(state, plan.action(k), plan.dt());
            state = plan.state(k + 1);
            System.arraycopy(state, 0, inputs, inputs.length - state.length, state.length);
            cost.evaluate(inputs, costOfStep);
            sum += costOfStep[0];
        }
        return sum;
    }

    private void load(double[] state, double[] control, double dt) {
        System.arraycopy(state, 0, inputs, 0, state.length);
        System.arraycopy(control, 0, inputs, state.length, control.length);
        inputs[state.length + control.length] = dt;
    }
}
