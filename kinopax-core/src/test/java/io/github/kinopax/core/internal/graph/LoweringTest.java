package io.github.kinopax.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.backend.Tape;
import io.github.kinopax.core.internal.backend.TapeInterpreter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class LoweringTest {
    private final Expr x = Expr.variable("x");
    private final Expr y = Expr.variable("y");

    private TapeInterpreter lowered(Expr output) {
        return new TapeInterpreter(new TapeCompiler(List.of()).compile(List.of(x, y), List.of(output)));
    }

    private static float at(TapeInterpreter tape, double a, double b) {
        return tape.run(new float[] {(float) a, (float) b}, new float[0])[0];
    }

    private void agrees(UnaryOperator<Expr> function, DoubleUnaryOperator exact, double low, double high) {
        TapeInterpreter tape = lowered(function.apply(x));
        DoubleProgram program = DoubleProgram.compile(List.of(x), List.of(function.apply(x)));
        double[] result = new double[1];
        for (int i = 0; i <= 500; i++) {
            float value = (float) (low + (high - low) * i / 500);
            double expected = exact.applyAsDouble(value);
            double scale = Math.max(1, Math.abs(expected));
            program.evaluate(new double[] {value}, result);
            assertThat((double) at(tape, value, 0)).as("at %s", value).isCloseTo(expected, within(1.5e-6 * scale));
            assertThat(result[0]).as("at %s", value).isCloseTo(expected, within(1e-12 * scale));
        }
    }

    @Test
    void elementaryFunctionsAgreeWithTheJdk() {
        agrees(Expr::sin, Math::sin, -300, 300);
        agrees(Expr::cos, Math::cos, -300, 300);
        agrees(Expr::tan, Math::tan, -1, 1);
        agrees(Expr::atan, Math::atan, -30, 30);
        agrees(Expr::asin, Math::asin, -1, 1);
        agrees(Expr::acos, Math::acos, -1, 1);
        agrees(Expr::tanh, Math::tanh, -100, 100);
        agrees(Expr::exp, Math::exp, -100, 87);
        agrees(Expr::log, Math::log, 1e-30, 4);
        agrees(Expr::log, Math::log, 1, 1e38);
        agrees(e -> e.pow(-3), v -> Math.pow(v, -3), 0.1, 9);
        agrees(e -> e.pow(1.7), v -> Math.pow(v, 1.7), 0, 9);
        agrees(Expr::round, Math::rint, -500, 500);
        agrees(Expr::wrapped, v -> Math.IEEEremainder(v, 2 * Math.PI), -7, 7);
    }

    @Test
    void atan2IsRightInEveryQuadrantAndAtTheOrigin() {
        TapeInterpreter tape = lowered(Expr.atan2(y, x));
        for (int a = -5; a <= 5; a++) {
            for (int b = -5; b <= 5; b++) {
                assertThat((double) at(tape, a, b)).isCloseTo(Math.atan2(b, a), within(1e-6));
            }
        }
    }

    @Test
    void whatIsUndefinedStaysSo() {
        for (Expr function : List.of(x.sin(), x.cos(), x.exp(), x.log(), x.atan(), x.tanh(), x.sqrt())) {
            assertThat(at(lowered(function), Double.NaN, 0)).isNaN();
        }
        assertThat(at(lowered(x.log()), -1, 0)).isNaN();
        assertThat(at(lowered(x.exp()), 100, 0)).isInfinite();
    }

    @Test
    void aRepeatedTermIsComputedOnce() {
        Tape once = new TapeCompiler(List.of())
                .compile(List.of(x, y), List.of(x.plus(y).sin()));
        Tape twice = new TapeCompiler(List.of())
                .compile(List.of(x, y), List.of(x.plus(y).sin(), x.plus(y).sin()));
        assertThat(twice.instructions()).isEqualTo(once.instructions());
    }

    @Test
    void anOriginFarAwayCostsNoPrecision() {
        Expr origin = Expr.variable("origin");
        Expr offset = x.plus(origin).minus(5_000_000.25).squared();
        Expr side = Expr.ifAtMost(x.plus(origin), Expr.constant(5_000_000.25), Expr.ONE, Expr.ZERO);
        TapeCompiler compiler = new TapeCompiler(List.of(origin));
        Tape tape = compiler.compile(
                List.of(x), Recentering.apply(List.of(offset, side), List.of(origin), List.of(origin)));
        double[] exact = compiler.uniforms().evaluate(5_000_000.125);
        float[] uniforms = new float[exact.length];
        for (int i = 0; i < exact.length; i++) {
            uniforms[i] = (float) exact[i];
        }
        assertThat(new TapeInterpreter(tape).run(new float[] {0.126f}, uniforms))
                .containsExactly(new float[] {1e-6f, 0}, within(1e-9f));
    }

    @Test
    void aGraphTooDeepForRecursionOrOneMethodCompiles() {
        Random random = new Random(1);
        List<Expr> terms = new ArrayList<>(List.of(x, y));
        for (int i = 0; i < 8000; i++) {
            terms.add(terms.get(terms.size() - 1)
                    .plus(terms.get(random.nextInt(terms.size())))
                    .times(0.5)
                    .plus(0.001));
        }
        List<Expr> outputs = List.of(terms.get(terms.size() - 1), x, terms.get(77), Expr.constant(3));
        double[] compiled = new double[outputs.size()];
        DoubleProgram.compile(List.of(x, y), outputs).evaluate(new double[] {1, 2}, compiled);
        assertThat(compiled).containsExactly(new Graph(List.of(x, y), outputs).evaluate(1, 2));
    }

    @Test
    void aForeignVariableIsRefusedByName() {
        assertThatThrownBy(() -> new Graph(List.of(x), List.of(x.plus(y))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("'y'");
    }
}
