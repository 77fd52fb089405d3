package io.github.kinopax.dynamics;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.List;

/** Dynobench's {@code unicycle2_v0}: a unicycle whose linear and angular accelerations are controlled. */
public final class Unicycle2 extends BuiltInModel {
    private final Space states = Space.of(
            position("x"),
            position("y"),
            angle("heading"),
            between("speed", "min_speed", "max_speed"),
            within("turn_rate", "max_turn_rate"));
    private final Space controls =
            Space.of(within("acceleration", "max_acceleration"), within("turn_acceleration", "max_turn_acceleration"));
    private final Slab body = Slab.of(this, "length", "width");

    /** Makes {@code unicycle2_v0}. */
    public Unicycle2() {
        this(stepping(0.1, 2, 15)
                .and("min_speed", -0.5)
                .and("max_speed", 0.5)
                .and("max_turn_rate", 0.5)
                .and("max_acceleration", 0.25)
                .and("max_turn_acceleration", 0.25)
                .and("length", 0.5)
                .and("width", 0.25));
    }

    private Unicycle2(Parameters parameters) {
        super("unicycle2_v0", Integration.Rule.EULER, parameters);
    }

    @Override
    public Unicycle2 withParameters(Parameters parameters) {
        return new Unicycle2(changed(parameters));
    }

    @Override
    public Space states() {
        return states;
    }

    @Override
    public Space controls() {
        return controls;
    }

    @Override
    public List<Expr> derivative(Variables x, Variables u) {
        Expr speed = x.get("speed");
        Expr heading = x.get("heading");
        return List.of(
                speed.times(heading.cos()),
                speed.times(heading.sin()),
                x.get("turn_rate"),
                u.get("acceleration"),
                u.get("turn_acceleration"));
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(body.at(x.position(), x.get("heading")));
    }

    @Override
    public Metric metric() {
        return Metric.of(1, "x", "y").plus(0.5, "heading").plus(0.25, "speed").plus(0.25, "turn_rate");
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x)
                .position(16, 2)
                .along(8, 2, "heading")
                .along(2, 2, "speed", "turn_rate")
                .axes();
    }
}
