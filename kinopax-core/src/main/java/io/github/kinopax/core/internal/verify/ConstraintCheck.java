package io.github.kinopax.core.internal.verify;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Constraints on a state, or on a state and a control, compiled. */
final class ConstraintCheck {
    private final List<Constraint> constraints;
    private final @Nullable DoubleProgram program;
    private final double[] inputs;
    private final double[] excess;

    ConstraintCheck(List<Expr> variables, List<Constraint> constraints) {
        inputs = new double[variables.size()];
        this.constraints = constraints;
        excess = new double[constraints.size()];
        program = constraints.isEmpty()
                ? null
                : DoubleProgram.compile(
                        variables, constraints.stream().map(Constraint::excess).toList());
    }

    int count() {
        return excess.length;
    }

    /** Returns the excess of each rule, until the next call. */
    double[] excesses(double[] state) {
        if (program != null) {
            program.evaluate(state, excess);
        }
        return excess;
    }

    /** Does the same for a state under a control. */
    double[] excesses(double[] state, double[] control) {
        return excesses(joined(state, control));
    }

    private double[] joined(double[] state, double[] control) {
        System.arraycopy(state, 0, inputs, 0, state.length);
        System.arraycopy(control, 0, inputs, state.length, control.length);
        return inputs;
    }

    /** Returns the rest of a sentence on the first rule that a state breaks by more than an allowance, or null. */
    @Nullable
    String fault(double[] state, double allowance) {
        return fault(state, allowance, 0);
    }

    /** Does the same for the rules from one on. */
    @Nullable
    String fault(double[] state, double allowance, int first) {
        excesses(state);
        for (int i = first; i < excess.length; i++) {
            if (!(excess[i] <= allowance)) {
                return breach(i) + " by " + Numbers.show(excess[i]);
            }
        }
        return null;
    }

    /** Does the same for a state under a control, which has no allowance. */
    @Nullable
    String fault(double[] state, double[] control, int first) {
        return fault(joined(state, control), 0, first);
    }

    String breach(int rule) {
        return "breaks the rule '" + constraints.get(rule).name() + "'";
    }
}
