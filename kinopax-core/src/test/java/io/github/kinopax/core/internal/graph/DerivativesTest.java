package io.github.kinopax.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Expr;
import java.util.List;
import org.junit.jupiter.api.Test;

class DerivativesTest {
    private final Expr x = Expr.variable("x");
    private final Expr y = Expr.variable("y");
    private final List<Expr> inputs = List.of(x, y);

    @Test
    void everyOperatorAgreesWithCentralDifferences() {
        List<Expr> terms = List.of(
                x.times(y).plus(x).minus(y.squared()),
                x.dividedBy(y).negate(),
                x.minus(y).abs(),
                Expr.norm(inputs),
                x.min(y.times(2)),
                x.max(y.times(2)),
                x.times(9).wrapped().times(y),
                x.sin().times(y.cos()),
                Expr.atan2(x, y),
                x.exp().times(y.squared().log()),
                Expr.ifAtMost(x, y, x.times(y), x.tanh()));
        double nudge = 1e-6;
        for (Expr term : terms) {
            Graph function = new Graph(inputs, List.of(term));
            for (double[] at : new double[][] {{0.3, 0.8}, {1.7, -0.4}, {-1.2, -2.1}}) {
                double byX = function.evaluate(at[0] + nudge, at[1])[0] - function.evaluate(at[0] - nudge, at[1])[0];
                double byY = function.evaluate(at[0], at[1] + nudge)[0] - function.evaluate(at[0], at[1] - nudge)[0];
                assertThat(gradient(term, at))
                        .as("term %d", terms.indexOf(term))
                        .containsExactly(new double[] {byX / (2 * nudge), byY / (2 * nudge)}, within(1e-6));
            }
        }
    }

    @Test
    void aRootAtZeroDoesNotSpoilTheSlopeOfWhatUsesIt() {
        Expr linear = x.times(2).plus(y.times(3));
        assertThat(gradient(linear.plus(x.times(Expr.norm(inputs))), 0, 0)).containsExactly(2, 3);
        assertThat(gradient(linear.plus(x.pow(1.5)), 0, 0)).containsExactly(2, 3);
        assertThat(gradient(linear.plus(Expr.atan2(y, x)), 0, 0)).containsExactly(2, 3);
    }

    private double[] gradient(Expr term, double... at) {
        return new Graph(inputs, List.of(Derivatives.jacobian(inputs, List.of(term))[0])).evaluate(at);
    }
}
