package io.github.kinopax.core.internal.compile;

import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.internal.Rows;
import io.github.kinopax.api.internal.StateSpace;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A model's step and its cost in double precision. It serves one thread. */
public final class Stepper {
    private final Model model;
    private final DoubleProgram step;
    private final DoubleProgram normalise;
    private final DoubleProgram cost;

    /** The state, the control, dt and the next state. */
    private final double[] inputs;

    private final double[] end;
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
        end = new double[x.values().size()];
        step = Motion.program(model, model.isContinuous() ? 1 : model.subSteps());
        normalise = model.program(
                StateSpace.class,
                () -> DoubleProgram.compile(
                        x.values(), model.space().normalised(x).values()));
        cost = model.program(
                Cost.class,
                () -> DoubleProgram.compile(
                        variables, List.of(model.additions().cost().ofStep(x, u, next, dt))));
    }

    private Stepper(Stepper other, int repeats) {
        model = other.model;
        step = other.step;
        normalise = other.normalise;
        cost = other.cost;
        end = other.end;
        inputs = other.inputs;
        this.repeats = repeats;
    }

    /** Returns a stepper for the same thread that divides a continuous model's step into this many parts. */
    public Stepper withSubSteps(int count) {
        return new Stepper(this, model.isContinuous() ? count : 1);
    }

    /** Writes the state {@code dt} seconds later, normalised. {@code next} may be {@code state}. */
    public void step(double[] state, double[] control, double dt, double[] next) {
        if (model.isSimulated()) {
            ((SimulatedDynamics) model.dynamics()).simulate(state.clone(), control.clone(), dt, next);
            model.space().normalise(next);
            return;
        }
        for (int i = 0; i < repeats; i++) {
            load(i == 0 ? state : next, control, dt / repeats);
            step.evaluate(inputs, end);
            normalise.evaluate(end, next);
        }
    }

    /** Writes the state after some of the model's steps, given a state and then the control to hold. */
    public void hold(double[] stateAndControl, int steps, double[] next) {
        double[] control = Arrays.copyOfRange(stateAndControl, next.length, stateAndControl.length);
        System.arraycopy(stateAndControl, 0, next, 0, next.length);
        for (int k = 0; k < steps; k++) {
            step(next, control, model.integration().dt(), next);
        }
    }

    /**
     * Adds the states after each of some steps from a list's last state, such that they end in a given one. What the
     * steps miss it by is spread evenly over them. No quaternion changes its sign on the way.
     */
    public void fillIn(List<double[]> states, double[] control, int steps, double dt, double[] end) {
        int first = states.size();
        for (int k = 0; k < steps; k++) {
            double[] next = new double[end.length];
            step(states.get(states.size() - 1), control, dt, next);
            states.add(next);
        }
        double[] miss = states.remove(states.size() - 1);
        double[] last = end.clone();
        model.space().align(last, miss);
        model.space().difference(miss, last, miss);
        for (int k = 1; k < steps; k++) {
            double[] state = states.get(first + k - 1);
            for (int i = 0; i < state.length; i++) {
                state[i] -= miss[i] * k / steps;
            }
            model.space().normalise(state);
        }
        states.add(last);
    }

    /** Returns the cost of a plan. */
    public double cost(Trajectory plan) {
        double sum = 0;
        double[] state = Rows.states(plan)[0];
        for (int k = 0; k < plan.steps(); k++) {
            double[] next = Rows.states(plan)[k + 1];
            sum += cost(state, Rows.actions(plan)[k], plan.dt(), next);
            state = next;
        }
        return sum;
    }

    private void load(double[] state, double[] control, double dt) {
        System.arraycopy(state, 0, inputs, 0, state.length);
        System.arraycopy(control, 0, inputs, state.length, control.length);
        inputs[state.length + control.length] = dt;
    }

    /** Returns the cost of one of the model's steps. */
    public double cost(double[] state, double[] control, double dt, double[] next) {
        load(state, control, dt);
        System.arraycopy(next, 0, inputs, inputs.length - next.length, next.length);
        cost.evaluate(inputs, costOfStep);
        return costOfStep[0];
    }
}
