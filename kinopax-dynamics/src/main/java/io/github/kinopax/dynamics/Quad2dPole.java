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

/**
 * Dynobench's {@code quad2dpole_v0}: a multirotor in a vertical plane, with a mass on a freely swinging pole.
 *
 * <p>y is up. The pole's angle is relative to the frame, and the pole hangs down where the two angles sum to 0. The
 * controls (1, 1) carry the frame alone.
 */
public final class Quad2dPole extends BuiltInModel {
    private final double maxTilt = halfTurnAtMost("max_tilt");
    private final Space states = Space.of(
            position("x"),
            position("y"),
            angle("tilt", -maxTilt, maxTilt),
            angle("pole"),
            within("vx", "max_speed"),
            within("vy", "max_speed"),
            within("tilt_rate", "max_angular_speed"),
            within("pole_rate", "max_angular_speed"));
    private final Space controls = RotorPair.controls(this);
    private final RotorPair rotors = RotorPair.of(this);
    private final double tipMass = notNegative("tip_mass");
    private final double tipShare = tipMass / (positive("mass") + tipMass);
    private final double poleLength = positive("pole_length");
    private final Slab body = Slab.of(this, "length", "width");
    private final Slab pole = Slab.of(this, "pole_length", "pole_width");

    /** Makes {@code quad2dpole_v0}. */
    public Quad2dPole() {
        this(stepping(0.01, 5, 30)
                .and("mass", 2.5)
                .and("inertia", 1.2)
                .and("arm_length", 0.25)
                .and("tip_mass", 0.25)
                .and("gravity", EARTH_GRAVITY)
                .and("max_tilt", 1.570796)
                .and("max_speed", 3)
                .and("max_angular_speed", 5)
                .and("min_thrust", 0)
                .and("max_thrust", 3)
                .and("length", 0.5)
                .and("width", 0.25)
                .and("pole_length", 1)
                .and("pole_width", 0.1));
    }

    private Quad2dPole(Parameters parameters) {
        super("quad2dpole_v0", Integration.Rule.EULER, parameters);
    }

    @Override
    public Quad2dPole withParameters(Parameters parameters) {
        return new Quad2dPole(changed(parameters));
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
        Expr tiltAcceleration = rotors.angularAcceleration(u);
        Expr tilt = x.get("tilt");
        Expr swing = swing(x);
        Expr swingRate = x.get("tilt_rate").plus(x.get("pole_rate"));
        Expr pull = lift.times(x.get("pole").cos())
                .plus(swingRate.squared().times(poleLength))
                .times(tipShare);
        return List.of(
                x.get("vx"),
                x.get("vy"),
                x.get("tilt_rate"),
                x.get("pole_rate"),
                pull.times(swing.sin()).minus(lift.times(tilt.sin())),
                lift.times(tilt.cos()).minus(pull.times(swing.cos())).minus(rotors.gravity()),
                tiltAcceleration,
                lift.times(x.get("pole").sin()).times(-1 / poleLength).minus(tiltAcceleration));
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(body.at(x.position(), x.get("tilt")), pole.hangingFrom(x.position(), swing(x)));
    }

    @Override
    public Metric metric() {
        return Metric.of(1, "x", "y")
                .plus(0.5, "tilt")
                .plus(0.5, "pole")
                .plus(0.2, "vx", "vy")
                .plus(0.2, "tilt_rate")
                .plus(0.2, "pole_rate");
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x)
                .position(8, 2)
                .along(1, 3, "tilt")
                .along(5, 2, swing(x).wrapped(), Math.PI)
                .along(2, 2, "vx", "vy")
                .along(1, 3, "tilt_rate")
                .along(3, 1, "pole_rate")
                .axes();
    }

    /** Returns the pole's angle from straight down. */
    private static Expr swing(Variables x) {
        return x.get("tilt").plus(x.get("pole"));
    }
}
