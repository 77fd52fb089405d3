package io.github.kinopax.core.internal.refine;

import io.github.kinopax.api.Expr;
import io.github.kinopax.core.internal.graph.Derivatives;
import io.github.kinopax.core.internal.graph.DoubleProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Expressions and their exact derivatives, compiled. */
final class Symbolic extends Differentiable {
    private final DoubleProgram values;
    private final DoubleProgram valuesAndJacobian;

    private Symbolic(List<Expr> variables, List<Expr> terms, int[] starts, int[] columns) {
        super(variables.size(), starts, columns);
        values = DoubleProgram.compile(variables, terms.subList(0, outputs()));
        valuesAndJacobian = terms.size() == outputs() ? values : DoubleProgram.compile(variables, terms);
    }

    static Symbolic of(List<Expr> variables, List<Expr> outputs) {
        Expr[][] jacobian = Derivatives.jacobian(variables, outputs);
        List<Expr> terms = new ArrayList<>(outputs);
        int[] starts = new int[outputs.size() + 1];
        int[] columns = new int[outputs.size() * (variables.size() + 1)];
        starts[0] = terms.size();
        for (int output = 0; output < jacobian.length; output++) {
            for (int input = 0; input < variables.size(); input++) {
                if (!Derivatives.isZero(jacobian[output][input])) {
                    columns[terms.size()] = input;
                    terms.add(jacobian[output][input]);
                }
            }
            starts[output + 1] = terms.size();
        }
        return new Symbolic(variables, terms, starts, Arrays.copyOf(columns, terms.size()));
    }

    @Override
    void compute(boolean withJacobian) {
        (withJacobian ? valuesAndJacobian : values).evaluate(inputs, results);
    }
}
