package io.github.kinopax.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Evaluates models without a compiler: expressions of constants fold to constants. */
final class Numeric {
    private static final double FINE_STEP = 0.002;

    private Numeric() {}

    static double[] array(double... values) {
        return values;
    }

    static Variables at(Space space, double... values) {
        return new Variables(
                space, Arrays.stream(values).mapToObj(Expr::constant).toList());
    }

    static double[] values(List<Expr> constants) {
        return constants.stream().mapToDouble(Expr::value).toArray();
    }

    static double[] rate(Dynamics model, double[] x, double... u) {
        return values(model.derivative(at(model.states(), x), at(model.controls(), u)));
    }

    /** Returns the state after some seconds, by fine Runge-Kutta steps. */
    static double[] flow(Dynamics model, double seconds, double[] from, double... u) {
        double[] x = from;
        for (long step = Math.round(seconds / FINE_STEP); step > 0; step--) {
            double[] k1 = rate(model, x, u);
            double[] k2 = rate(model, along(x, k1, FINE_STEP / 2), u);
            double[] k3 = rate(model, along(x, k2, FINE_STEP / 2), u);
            double[] k4 = rate(model, along(x, k3, FINE_STEP), u);
            x = along(x, along(along(k1, k4, 1), along(k2, k3, 1), 2), FINE_STEP / 6);
        }
        return x;
    }

    static double[] along(double[] x, double[] slope, double h) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] + h * slope[i])
                .toArray();
    }

    static void assertNear(double[] actual, double... expected) {
        assertThat(actual).containsExactly(expected, within(1e-6));
    }
}
