package io.github.kinopax.examples;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.List;

/**
 * A model of one's own: a hovercraft that pushes along its heading and slides. One line in {@code
 * META-INF/services/io.github.kinopax.api.Dynamics} makes it known as {@code hovercraft}.
 */
public record Hovercraft(@Override Parameters parameters) implements Dynamics {
    public Hovercraft() {
        this(Parameters.none().and("mass", 2).and("friction", 0.5));
    }

    @Override
    public Dynamics withParameters(Parameters parameters) {
        return new Hovercraft(parameters);
    }

    @Override
    public Space states() {
        return Space.of(position("x"), position("y"), angle("heading"), bounded("vx", 2), bounded("vy", 2));
    }

    @Override
    public Space controls() {
        return Space.of(bounded("thrust", 0, 3), bounded("turn_rate", 1.5));
    }

    @Override
    public List<Expr> derivative(Variables x, Variables u) {
        Expr push = u.get("thrust").dividedBy(parameters.get("mass"));
        double friction = parameters.get("friction");
        return List.of(
                x.get("vx"),
                x.get("vy"),
                u.get("turn_rate"),
                push.times(x.get("heading").cos()).minus(x.get("vx").times(friction)),
                push.times(x.get("heading").sin()).minus(x.get("vy").times(friction)));
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(Body.box(x.position(), Rotation.heading(x.get("heading")), 0.6, 0.4));
    }
}
