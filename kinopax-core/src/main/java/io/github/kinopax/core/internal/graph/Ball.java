package io.github.kinopax.core.internal.graph;

import io.github.kinopax.api.Expr;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A symbolic interval: the numbers within a radius of a middle. A radius that is not finite says that nothing is known.
 *
 * @param middle its middle
 * @param radius half its width
 */
public record Ball(Expr middle, Expr radius) {
    public static Ball at(Expr value) {
        return new Ball(value, Expr.ZERO);
    }

    /** It is a hair too wide, so that rounding cannot lose an end that is far smaller than the other. */
    public static Ball between(Expr low, Expr high) {
        return new Ball(low.plus(high).times(0.5), high.minus(low).times(0.5 + 0x1p-46));
    }

    /** Returns a new variable for the middle and one for the radius of each of some balls. */
    public static List<Ball> variables(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Ball(Expr.variable("middle"), Expr.variable("radius")))
                .toList();
    }

    /** Returns the middle and then the radius of each. */
    public static List<Expr> flatten(List<Ball> balls) {
        return balls.stream()
                .flatMap(ball -> Stream.of(ball.middle, ball.radius))
                .toList();
    }

    public Expr low() {
        return middle.minus(radius);
    }

    public Expr high() {
        return middle.plus(radius);
    }

    /** Returns the least magnitude of its numbers. */
    Expr least() {
        return middle.abs().minus(radius).max(0);
    }

    /** Returns the greatest magnitude of its numbers. */
    Expr most() {
        return middle.abs().plus(radius);
    }

    boolean isPoint() {
        return radius.value() == 0;
    }
}
