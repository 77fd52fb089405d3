package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Variables;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.graph.Ball;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import io.github.kinopax.core.internal.graph.Graph;
import io.github.kinopax.core.internal.graph.Intervals;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Bounds a continuous model's rates of change over a short time. If a box holds every state that the rates within it
 * can lead to, then it holds the true motion, and that of any Runge-Kutta steps too (Picard and Lindelöf's test; see
 * Nedialkov, Jackson and Corliss, "Validated solutions of initial value problems", 1999, section 5).
 */
final class SlopeEnclosure {
    private static final int ATTEMPTS = 5;

    /** A box that is tried is this much longer than the motion that it is to hold. */
    private static final double INFLATION = 1.3;

    private final DoubleProgram program;
    private final int size;

    /** The coordinates that the equations read. Only they must stay in the box. */
    private final int[] read;

    private final double[] inputs;
    private final double[] below;
    private final double[] above;

    SlopeEnclosure(Model model) {
        size = model.states().size();
        Variables x = Variables.of(model.states());
        Variables u = Variables.of(model.controls());
        Expr seconds = Expr.variable("seconds");
        List<Expr> rates = model.dynamics().derivative(x, u);
        List<Ball> box = Ball.variables(size);
        List<Expr> variables = new ArrayList<>(Ball.flatten(box));
        variables.addAll(u.values());
        variables.add(seconds);
        program = model.program(
                SlopeEnclosure.class,
                () -> DoubleProgram.compile(
                        variables,
                        Ball.flatten(new Intervals(x.values(), box).of(rates)).stream()
                                .map(seconds::times)
                                .toList()));
        Set<Expr> terms = new HashSet<>(Graph.terms(rates));
        read = IntStream.range(0, size).filter(i -> terms.contains(x.get(i))).toArray();
        inputs = new double[variables.size()];
        below = new double[size];
        above = new double[size];
    }

    /**
     * Returns whether it finds a bound for the motion from a state, whose end is guessed.
     *
     * @param slopes gets the middle and the radius of each coordinate's rates, times the seconds
     */
    boolean find(double[] from, double[] control, double seconds, double[] guess, double[] slopes) {
        System.arraycopy(control, 0, inputs, 2 * size, control.length);
        inputs[inputs.length - 1] = seconds;
        for (int i : read) {
            below[i] = 0;
            above[i] = 0;
            hold(i, from[i], guess[i] - from[i], 0);
        }
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            program.evaluate(inputs, slopes);
            boolean held = true;
            for (int i : read) {
                if (!(slopes[2 * i] - slopes[2 * i + 1] >= below[i] && slopes[2 * i] + slopes[2 * i + 1] <= above[i])) {
                    held = false;
                    hold(i, from[i], slopes[2 * i], slopes[2 * i + 1]);
                }
            }
            if (held) {
                return isFinite(slopes);
            }
        }
        return false;
    }

    private void hold(int i, double from, double change, double radius) {
        below[i] = Math.min(below[i], INFLATION * (change - radius));
        above[i] = Math.max(above[i], INFLATION * (change + radius));
        inputs[2 * i] = from + (below[i] + above[i]) / 2;
        inputs[2 * i + 1] = (above[i] - below[i]) / 2;
    }

    static boolean isFinite(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return Double.isFinite(sum);
    }
}
