package io.github.kinopax.core.internal.graph;

import io.github.kinopax.api.Expr;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * Symbolic differentiation, in forward mode (Griewank and Walther, <i>Evaluating Derivatives</i>, 2008, chapter 3).
 *
 * <p>At a kink the slope is that of one side. Where it is infinite or undefined, as for a norm or an angle at the
 * origin, it is taken as 0, so that a term like |v|·v has its true slope there. Wrapping an angle changes no slope.
 */
public final class Derivatives {
    private Derivatives() {}

    /** Returns the derivative of each output (a row) by each input (a column). */
    public static Expr[][] jacobian(List<Expr> inputs, List<Expr> outputs) {
        Graph graph = new Graph(inputs, outputs);
        Expr[][] slopes = new Expr[graph.size()][inputs.size()];
        for (int node = 0; node < slopes.length; node++) {
            Arrays.fill(slopes[node], Expr.ZERO);
            int[] operands = graph.operands(node);
            if (graph.input(node) >= 0) {
                slopes[node][graph.input(node)] = Expr.ONE;
            } else if (operands.length > 0) {
                BinaryOperator<Expr> rule = chainRule(graph.term(node));
                Expr[] first = slopes[operands[Math.max(0, operands.length - 2)]];
                Expr[] second = slopes[operands[operands.length - 1]];
                for (int input = 0; input < first.length; input++) {
                    if (!isZero(first[input]) || !isZero(second[input])) {
                        slopes[node][input] = rule.apply(first[input], second[input]);
                    }
                }
            }
        }
        Expr[][] jacobian = new Expr[outputs.size()][];
        Arrays.setAll(jacobian, output -> slopes[graph.outputs()[output]]);
        return jacobian;
    }

    public static boolean isZero(Expr term) {
        return term.value() == 0;
    }

    /** Returns the slope of a term, given the slopes of its last two operands, or twice that of its only one. */
    private static BinaryOperator<Expr> chainRule(Expr term) {
        Expr a = term.operands().get(0);
        Expr b = term.operands().get(Math.min(1, term.operands().size() - 1));
        return switch (term.operator()) {
            case CONSTANT, VARIABLE, ROUND -> times(Expr.ZERO);
            case ADD -> Expr::plus;
            case SUBTRACT -> Expr::minus;
            case MULTIPLY -> weighted(b, a);
            case DIVIDE -> {
                Expr inverse = Expr.ONE.dividedBy(b);
                yield weighted(inverse, term.times(inverse).negate());
            }
            case NEGATE -> times(Expr.constant(-1));
            case ABS -> times(Expr.ifAtMost(Expr.ZERO, a, Expr.ONE, Expr.constant(-1)));
            case SQRT -> times(inverseOrZero(term).times(0.5));
            case MIN, IF_AT_MOST -> (da, db) -> Expr.ifAtMost(a, b, da, db);
            case MAX -> (da, db) -> Expr.ifAtMost(b, a, da, db);
            case SIN -> times(a.cos());
            case COS -> times(a.sin().negate());
            case ATAN2 -> {
                Expr inverse = inverseOrZero(a.squared().plus(b.squared()));
                yield weighted(b.times(inverse), a.times(inverse).negate());
            }
            case EXP -> times(term);
            case LOG -> times(inverseOrZero(a));
        };
    }

    private static BinaryOperator<Expr> times(Expr factor) {
        return (da, same) -> da.times(factor);
    }

    private static BinaryOperator<Expr> weighted(Expr first, Expr second) {
        return (da, db) -> da.times(first).plus(db.times(second));
    }

    private static Expr inverseOrZero(Expr value) {
        return Expr.ifAtMost(value, Expr.constant(Double.MIN_NORMAL), Expr.ZERO, Expr.ONE.dividedBy(value));
    }
}
