package io.github.kinopax.dynamics;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.List;

/**
 * Dynobench's first-order unicycles, whose speed and turn rate are controlled. {@code unicycle1_v0} can stop and
 * reverse, {@code unicycle1_v1} cannot, and {@code unicycle1_v2} also turns right half as fast as left.
 */
public final class Unicycle1 extends BuiltInModel {
    private final Space states = Space.of(position("x"), position("y"), angle("heading"));
    private final Space controls = Space.of(
            between("speed", "min_speed", "max_speed"), between("turn_rate", "min_turn_rate", "max_turn_rate"));
    private final Slab body = Slab.of(this, "length", "width");

    /** Makes {@code unicycle1_v0}. */
    public Unicycle1() {
        this("unicycle1_v0", defaults(-0.5, -0.5));
    }

    private Unicycle1(String name, Parameters parameters) {
        super(name, Integration.Rule.EULER, parameters);
    }

    @Override
    public Unicycle1 withParameters(Parameters parameters) {
        return new Unicycle1(name(), changed(parameters));
    }

    private static Parameters defaults(double minSpeed, double minTurnRate) {
        return stepping(0.1, 2, 15)
                .and("min_speed", minSpeed)
                .and("max_speed", 0.5)
                .and("min_turn_rate", minTurnRate)
                .and("max_turn_rate", 0.5)
                .and("length", 0.5)
                .and("width", 0.25);
    }

    @Override
    public List<Dynamics> variants() {
        return List.of(
                new Unicycle1(),
                new Unicycle1("unicycle1_v1", defaults(0.25, -0.5)),
                new Unicycle1("unicycle1_v2", defaults(0.25, -0.25)));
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
        Expr speed = u.get("speed");
        Expr heading = x.get("heading");
        return List.of(speed.times(heading.cos()), speed.times(heading.sin()), u.get("turn_rate"));
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(body.at(x.position(), x.get("heading")));
    }

    @Override
    public Metric metric() {
        return Metric.of(1, "x", "y").plus(0.5, "heading");
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x).position(16, 3).along(8, 3, "heading").axes();
    }
}
