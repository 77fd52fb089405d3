package io.github.kinopax.tests.truth;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** A model put together from its parts. */
record Robot(
        Space states,
        Space controls,
        BiFunction<Variables, Variables, List<Expr>> equations,
        Integration integration,
        Function<Variables, List<Body>> shape,
        Validity validity)
        implements Dynamics {
    /** Returns a point in the plane whose acceleration is controlled. */
    static Robot puck(double speed, double acceleration) {
        return of(
                Space.of(
                        Coordinate.position("x"),
                        Coordinate.position("y"),
                        Coordinate.bounded("vx", speed),
                        Coordinate.bounded("vy", speed)),
                Space.of(Coordinate.bounded("ax", acceleration), Coordinate.bounded("ay", acceleration)),
                (x, u) -> List.of(x.get(2), x.get(3), u.get(0), u.get(1)));
    }

    static Robot of(Space states, Space controls, BiFunction<Variables, Variables, List<Expr>> equations) {
        return new Robot(
                states,
                controls,
                equations,
                Integration.rk4(0.1),
                x -> List.of(Body.point(x.position())),
                x -> List.of());
    }

    /** Returns a copy with a term added to one equation. */
    Robot plus(int coordinate, BiFunction<Variables, Variables, Expr> term) {
        return new Robot(
                states,
                controls,
                (x, u) -> {
                    List<Expr> rates = new ArrayList<>(equations.apply(x, u));
                    rates.set(coordinate, rates.get(coordinate).plus(term.apply(x, u)));
                    return rates;
                },
                integration,
                shape,
                validity);
    }

    Robot stepping(Integration other) {
        return new Robot(states, controls, equations, other, shape, validity);
    }

    Robot shaped(Function<Variables, Body> body) {
        return new Robot(states, controls, equations, integration, x -> List.of(body.apply(x)), validity);
    }

    Robot keeping(String name, Function<Variables, Expr> excess) {
        return new Robot(
                states,
                controls,
                equations,
                integration,
                shape,
                x -> Stream.concat(validity.constraints(x).stream(), Stream.of(new Constraint(name, excess.apply(x))))
                        .toList());
    }

    @Override
    public List<Expr> derivative(Variables x, Variables u) {
        return equations.apply(x, u);
    }

    @Override
    public List<Body> bodies(Variables x) {
        return shape.apply(x);
    }
}
