package io.github.kinopax.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Expr.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the bounds of random expressions against their values at many points. */
class IntervalsTest {
    private static final List<Expr> X = List.of(Expr.variable("a"), Expr.variable("b"));
    private static final Operator[] OPERATORS = Arrays.copyOfRange(Operator.values(), 2, Operator.values().length);

    private final Random random = new Random(1);

    private Expr draw(int depth) {
        if (depth == 0) {
            return random.nextInt(4) == 0 ? Expr.constant(random.nextDouble(-2, 2)) : X.get(random.nextInt(2));
        }
        Operator operator = OPERATORS[random.nextInt(OPERATORS.length)];
        int arity = switch (operator) {
            case NEGATE, ABS, SQRT, ROUND, SIN, COS, EXP, LOG -> 1;
            case IF_AT_MOST -> 4;
            default -> 2;
        };
        return random.nextInt(10) == 0
                ? draw(depth - 1).squared()
                : Expr.of(
                        operator,
                        Stream.generate(() -> draw(random.nextInt(depth)))
                                .limit(arity)
                                .toList());
    }

    @Test
    void noValueOnAParabolaLeavesItsBounds() {
        int tight = 0;
        for (int trial = 0; trial < 4000; trial++) {
            Expr function = draw(4);
            double[] from = random.doubles(2, -2, 2).toArray();
            double size = Math.pow(10, -2 * random.nextDouble());
            double[] way = random.doubles(2, -size, size).toArray();
            double[] bend = random.doubles(2, -size * size, size * size).toArray();
            Excursion bounds = Excursion.of(
                            X,
                            List.of(function),
                            constants(from[0], from[1]),
                            constants(from[0] + way[0], from[1] + way[1]),
                            IntStream.range(0, 2)
                                    .mapToObj(i -> new Ball(Expr.constant(way[i]), Expr.constant(Math.abs(bend[i]))))
                                    .toList())
                    .get(0);
            Graph graph = new Graph(X, List.of(function));
            double[] values = IntStream.rangeClosed(0, 100)
                    .mapToDouble(k -> k / 100.0)
                    .map(t -> graph.evaluate(new double[] {
                        from[0] + t * way[0] + t * (1 - t) * bend[0], from[1] + t * way[1] + t * (1 - t) * bend[1]
                    })[0])
                    .toArray();
            if (!Arrays.stream(values).allMatch(Double::isFinite)) {
                continue;
            }
            for (int k = 0; k <= 100; k++) {
                double slack = 1e-9 * (1 + Math.abs(values[k]));
                double chord = values[0] + (values[100] - values[0]) * k / 100;
                // A bound that is NaN claims nothing.
                assertThat(Math.abs(values[k] - bounds.values().middle().value())
                                        > bounds.values().radius().value() + slack
                                || values[k] > bounds.peak().value() + slack
                                || Math.abs(values[k] - chord) > bounds.bulge().value() + slack)
                        .as("trial %d at %d", trial, k)
                        .isFalse();
            }
            tight += bounds.peak().value() <= Arrays.stream(values).max().orElseThrow() + 0.01 ? 1 : 0;
        }
        assertThat(tight).isGreaterThan(2400);
    }

    private static List<Expr> constants(double a, double b) {
        return List.of(Expr.constant(a), Expr.constant(b));
    }
}
