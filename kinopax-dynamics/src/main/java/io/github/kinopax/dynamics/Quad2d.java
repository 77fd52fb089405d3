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

/** Dynobench's {@code quad2d_v0}: a multirotor in a vertical plane, with y up. The controls (1, 1) hover. */
public final class Quad2d extends BuiltInModel {
    private final Space states = Space.of(
            position("x"),
            position("y"),
            angle("tilt"),
            within("vx", "max_speed"),
            within("vy", "max_speed"),
            within("tilt_rate", "max_angular_speed"));
    private final Space controls = RotorPair.controls(this);
    private final RotorPair rotors = RotorPair.of(this);
    private final Slab body = Slab.of(this, "length", "width");

    /** Makes {@code quad2d_v0}. */
    public Quad2d() {
        this(stepping(0.01, 3, 25)
                .and("mass", 0.034)
                .and("inertia", 1e-4)
                .and("arm_length", 0.1)
                .and("gravity", EARTH_GRAVITY)
                .and("max_speed", 4)
                .and("max_angular_speed", 8)
                .and("min_thrust", 0)
                .and("max_thrust", 1.3)
                .and("length", 0.6)
                .and("width", 0.2));
    }

    private Quad2d(Parameters parameters) {
        super("quad2d_v0", Integration.Rule.EULER, parameters);
    }

    @Override
    public Quad2d withParameters(Parameters parameters) {
        return new Quad2d(changed(parameters));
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
        Expr lift = rotors.lift(u);
        Expr tilt = x.get("tilt");
        return List.of(
                x.get("vx"),
                x.get("vy"),
                x.get("tilt_rate"),
                lift.times(tilt.sin()).negate(),
                lift.times(tilt.cos()).minus(rotors.gravity()),
                rotors.angularAcceleration(u));
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(body.at(x.position(), x.get("tilt")));
    }

    @Override
    public Metric metric() {
        return Metric.of(1, "x", "y").plus(0.5, "tilt").plus(0.2, "vx", "vy").plus(0.2, "tilt_rate");
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x)
                .position(12, 2)
                .along(5, 3, "tilt")
                .along(3, 2, "vx", "vy")
                .along(1, 3, "tilt_rate")
                .axes();
    }
}
