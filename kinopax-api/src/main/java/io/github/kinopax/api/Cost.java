package io.github.kinopax.api;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** What a plan should spend little of: a sum over its steps, none of which may be negative. */
@FunctionalInterface
public interface Cost {
    /** Returns the cost of the step that holds {@code u} for {@code dt} seconds and leads from x to next. */
    Expr ofStep(Variables x, Variables u, Variables next, Expr dt);

    /** Returns the plan's length in seconds. */
    static Cost duration() {
        return (x, u, next, dt) -> dt;
    }

    /** Returns the distance that the position travels. */
    static Cost pathLength() {
        return (x, u, next, dt) -> {
            List<Expr> from = x.position();
            List<Expr> to = next.position();
            if (from.isEmpty()) {
                throw new InvalidInputException("the model has no position, and so no path length; pick another cost");
            }
            return Expr.norm(IntStream.range(0, from.size())
                    .mapToObj(i -> to.get(i).minus(from.get(i)))
                    .toList());
        };
    }

    /** Returns the integral of the sum of the squared controls. */
    static Cost effort() {
        return integral(
                (x, u) -> Expr.sum(u.values().stream().map(Expr::squared).toList()));
    }

    /** Returns the integral over time of an expression of state and control, taken at the start of each step. */
    static Cost integral(BiFunction<Variables, Variables, Expr> rate) {
        return (x, u, next, dt) -> rate.apply(x, u).times(dt);
    }
}
