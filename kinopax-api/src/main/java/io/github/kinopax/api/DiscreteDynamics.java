package io.github.kinopax.api;

import java.util.List;
import java.util.stream.IntStream;

/** A model that takes its own step, in place of the rule of its {@link Integration}. */
public interface DiscreteDynamics extends Dynamics {
    /** Returns the state {@code dt} seconds later. It is also called with less than a whole step. */
    List<Expr> step(Variables x, Variables u, Expr dt);

    /** Returns the mean rate of change over one step. */
    @Override
    default List<Expr> derivative(Variables x, Variables u) {
        double dt = integration().dt();
        Variables next = new Variables(x.space(), step(x, u, Expr.constant(dt)));
        return IntStream.range(0, x.space().size())
                .mapToObj(i -> next.get(i).minus(x.get(i)).dividedBy(dt))
                .toList();
    }
}
