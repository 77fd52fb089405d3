package io.github.kinopax.core.internal.graph;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Expr.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Keeps the workspace's origin out of float arithmetic.
 *
 * <p>A model sees a position as {@code relative + origin}. This pass carries the origin through sums and scalings as
 * a separate term, so that {@code (relative + origin) - 5000000.5} becomes {@code relative + (origin - 5000000.5)},
 * whose second term is a uniform and so exact. In a step or a body's pose the origin then cancels altogether.
 */
public final class Recentering {
    private final Map<Expr, Split> splits = new HashMap<>();

    /** A value as the sum of a part that varies between rollouts and a part that depends on the query alone. */
    private record Split(Expr varying, Expr uniform, boolean holdsOrigin) {
        Expr joined() {
            return varying.plus(uniform);
        }

        boolean isUniform() {
            return varying.isConstant();
        }
    }

    private Recentering() {}

    /** Returns expressions of the same values. The origin's variables are among the query's. */
    public static List<Expr> apply(List<Expr> outputs, List<Expr> queryVariables, List<Expr> origin) {
        Recentering pass = new Recentering();
        for (Expr variable : queryVariables) {
            pass.splits.put(variable, new Split(Expr.ZERO, variable, origin.contains(variable)));
        }
        for (Expr term : Graph.terms(outputs)) {
            if (!pass.splits.containsKey(term)) {
                pass.splits.put(term, pass.split(term));
            }
        }
        return outputs.stream().map(output -> pass.of(output).joined()).toList();
    }

    private Split of(Expr term) {
        return Objects.requireNonNull(splits.get(term));
    }

    private Split split(Expr term) {
        if (term.operands().isEmpty()) {
            return term.isConstant() ? new Split(Expr.ZERO, term, false) : new Split(term, Expr.ZERO, false);
        }
        Split a = of(term.operands().get(0));
        Split b = of(term.operands().get(term.operands().size() - 1));
        Operator operator = term.operator();
        if (a.holdsOrigin || b.holdsOrigin) {
            if (operator == Operator.SUBTRACT && a.uniform.equals(b.uniform)) {
                return new Split(a.varying.minus(b.varying), Expr.ZERO, false);
            }
            if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
                return new Split(binary(operator, a.varying, b.varying), binary(operator, a.uniform, b.uniform), true);
            }
            if (operator == Operator.NEGATE) {
                return new Split(a.varying.negate(), a.uniform.negate(), true);
            }
            if ((operator == Operator.MULTIPLY || operator == Operator.DIVIDE) && b.isUniform()) {
                return new Split(binary(operator, a.varying, b.uniform), binary(operator, a.uniform, b.uniform), true);
            }
        }
        List<Expr> operands = new ArrayList<>();
        boolean uniform = true;
        for (Expr operand : term.operands()) {
            operands.add(of(operand).joined());
            uniform &= of(operand).isUniform();
        }
        if (operator == Operator.IF_AT_MOST) {
            Split limit = of(term.operands().get(1));
            if (a.holdsOrigin || limit.holdsOrigin) {
                operands.set(0, a.varying.minus(limit.varying));
                operands.set(1, limit.uniform.minus(a.uniform));
            }
        }
        Expr whole = Expr.of(operator, operands);
        return uniform || whole.isConstant() ? new Split(Expr.ZERO, whole, false) : new Split(whole, Expr.ZERO, false);
    }

    private static Expr binary(Operator operator, Expr a, Expr b) {
        return Expr.of(operator, List.of(a, b));
    }
}
