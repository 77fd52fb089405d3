package io.github.kinopax.dynamics;

import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.List;

/** Dynobench's {@code integrator1_2d_v0}: a box in the plane whose velocity is controlled. */
public final class Integrator1 extends BuiltInModel {
    private final Space states = Space.of(position("x"), position("y"));
    private final Space controls = Space.of(within("vx", "max_speed"), within("vy", "max_speed"));
    private final Slab body = Slab.of(this, "length", "width");

    /** Makes {@code integrator1_2d_v0}. */
    public Integrator1() {
        this(stepping(0.1, 2, 15).and("max_speed", 0.5).and("length", 0.5).and("width", 0.25));
    }

    private Integrator1(Parameters parameters) {
        super("integrator1_2d_v0", Integration.Rule.EULER, parameters);
    }

    @Override
    public Integrator1 withParameters(Parameters parameters) {
        return new Integrator1(changed(parameters));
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
        return u.values();
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(body.at(x.position(), Expr.ZERO));
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x).position(32, 4).axes();
    }
}
