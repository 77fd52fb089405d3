package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.DiscreteDynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Motion;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.List;

/**
 * The states that the robot passes through in a step, one of the model's sub-steps (a piece) at a time. Under
 * Runge-Kutta they are those of {@link #SAMPLES} finer steps; under any other rule they lie on a straight line.
 */
final class Curve {
    /** The finer steps of a piece. It is even, since each two make a parabola. */
    static final int SAMPLES = 20;

    /** How far along a piece its first slope is followed. No whole number of turns hides from both it and a half. */
    private static final double PROBE = 0.437;

    private final Model model;
    private final Stepper stepper;
    private final int size;
    private final int pieces;
    private final boolean straight;

    /** From a state, a control and a time to the piece's end, middle and probe. */
    private final DoubleProgram piece;

    private final double[] inputs;
    private final double[] outputs;
    private final double[] fineOutputs;
    private final double[] from;
    private final double[] end;
    private double[] control = {};
    private double seconds;

    Curve(Model model, Stepper stepper) {
        this.model = model;
        this.stepper = stepper;
        size = model.states().size();
        pieces = model.isSimulated() ? 1 : model.integration().subSteps();
        straight = model.isSimulated()
                || model.dynamics() instanceof DiscreteDynamics
                || model.integration().rule() == Integration.Rule.EULER;
        piece = compile();
        inputs = new double[size + model.controls().size() + 1];
        outputs = new double[3 * size];
        fineOutputs = new double[3 * size];
        from = new double[size];
        end = new double[size];
    }

    private DoubleProgram compile() {
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        Expr dt = Expr.variable("dt");
        List<Expr> variables = new ArrayList<>(x.values());
        variables.addAll(u.values());
        variables.add(dt);
        List<Expr> results = new ArrayList<>();
        if (!model.isSimulated()) {
            Motion.Piece first = Motion.of(model, x, u, dt).pieces().get(0);
            results.addAll(first.to().values());
            results.addAll(first.middle().values());
        }
        if (!straight) {
            List<Expr> slope = model.dynamics().derivative(x, u);
            for (int i = 0; i < size; i++) {
                results.add(x.get(i).plus(slope.get(i).times(dt.times(PROBE / pieces))));
            }
        }
        return DoubleProgram.compile(variables, results);
    }

    int pieces() {
        return pieces;
    }

    /** Begins a step. */
    void begin(double[] state, double[] heldControl, double dt) {
        System.arraycopy(state, 0, end, 0, size);
        System.arraycopy(heldControl, 0, inputs, size, heldControl.length);
        control = heldControl;
        seconds = dt;
    }

    /** Moves on to the next piece. */
    void advance() {
        System.arraycopy(end, 0, from, 0, size);
        if (model.isSimulated()) {
            stepper.step(from, control, seconds, end);
            for (int i = 0; i < size; i++) {
                outputs[size + i] = from[i] + model.space().difference(i, end[i], from[i]) / 2;
            }
        } else {
            evaluate(from, seconds, outputs);
            System.arraycopy(outputs, 0, end, 0, size);
        }
    }

    private void evaluate(double[] state, double dt, double[] results) {
        System.arraycopy(state, 0, inputs, 0, size);
        inputs[inputs.length - 1] = dt;
        piece.evaluate(inputs, results);
    }

    /** Returns the piece's first state, which callers leave unchanged. */
    double[] from() {
        return from;
    }

    /** Returns the piece's last state, not normalised. */
    double[] end() {
        return end;
    }

    /** Writes the state halfway through the piece. */
    void middle(double[] state) {
        System.arraycopy(outputs, size, state, 0, size);
    }

    /** Writes a state along the piece's first slope, which shows a bend that its ends and middle may not. */
    void probe(double[] state) {
        if (straight) {
            along(PROBE, state);
        } else {
            System.arraycopy(outputs, 2 * size, state, 0, size);
        }
    }

    /** Replaces the piece's sample {@code index - 1} with the next. Sample 0 is {@link #from}. */
    void sample(int index, double[] state) {
        if (straight) {
            along((double) index / SAMPLES, state);
        } else {
            evaluate(state, seconds / SAMPLES, fineOutputs);
            System.arraycopy(fineOutputs, 0, state, 0, size);
        }
    }

    private void along(double share, double[] state) {
        for (int i = 0; i < size; i++) {
            state[i] = from[i] + 2 * share * (outputs[size + i] - from[i]);
        }
    }
}
