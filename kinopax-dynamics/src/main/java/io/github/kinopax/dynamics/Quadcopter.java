package io.github.kinopax.dynamics;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import java.util.List;

/**
 * The Kino-PAX paper's {@code quadcopter}: a rigid body with quadratic drag, driven by a thrust and three torques.
 *
 * <p>z is up and the attitude is Rz(yaw)·Ry(pitch)·Rx(roll). The velocity (u, v, w) and the angular velocity (p, q, r)
 * are in the body's frame. {@code max_tilt} limits the angle between the thrust and up; at π, its default, there is no rule.
 */
public final class Quadcopter extends BuiltInModel {
    private final Space states = Space.of(
            position("x"),
            position("y"),
            position("z"),
            angle("roll"),
            bounded("pitch", acute("max_pitch")),
            angle("yaw"),
            within("u", "max_speed"),
            within("v", "max_speed"),
            within("w", "max_speed"),
            within("p", "max_angular_speed"),
            within("q", "max_angular_speed"),
            within("r", "max_angular_speed"));
    private final Space controls = Space.of(
            between("thrust", "min_thrust", "max_thrust"),
            within("torque_x", "max_torque"),
            within("torque_y", "max_torque"),
            within("torque_z", "max_torque"));
    private final double mass = positive("mass");
    private final Inertia inertia = Inertia.of(this);
    private final double gravity = notNegative("gravity");
    private final double drag = notNegative("drag");
    private final double angularDrag = notNegative("angular_drag");
    private final double radius = notNegative("radius");
    private final double maxTilt = halfTurnAtMost("max_tilt");

    /** Makes the model with the paper's numbers. */
    public Quadcopter() {
        this(stepping(0.1, 1, 10)
                .and("mass", 1)
                .and("inertia_x", 1)
                .and("inertia_y", 1)
                .and("inertia_z", 2)
                .and("gravity", EARTH_GRAVITY)
                .and("drag", 0.01)
                .and("angular_drag", 2e-6)
                .and("max_pitch", 1.3)
                .and("max_speed", 30)
                .and("max_angular_speed", 4)
                .and("min_thrust", 0)
                .and("max_thrust", 30)
                .and("max_torque", Math.PI)
                .and("radius", 0)
                .and("max_tilt", Math.PI));
    }

    private Quadcopter(Parameters parameters) {
        super("quadcopter", Integration.Rule.RK4, parameters);
    }

    @Override
    public Quadcopter withParameters(Parameters parameters) {
        return new Quadcopter(changed(parameters));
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
        Vector3 velocity = Vector3.of(x, "u", "v", "w");
        Vector3 spin = Vector3.of(x, "p", "q", "r");
        Vector3 airTorque = spin.times(spin.norm().times(angularDrag));
        Vector3 torque = Vector3.of(u, "torque_x", "torque_y", "torque_z").minus(airTorque);
        return Vector3.concat(
                inWorld(x, velocity),
                attitudeRates(x, spin),
                acceleration(x, velocity, spin, u.get("thrust")),
                inertia.angularAcceleration(spin, torque));
    }

    /** Turns about one axis at a time: 12 products, where the matrix and its application take 23. */
    private static Vector3 inWorld(Variables x, Vector3 body) {
        Turned rolled = Turned.by(x.get("roll"), body.y(), body.z());
        Turned pitched = Turned.by(x.get("pitch"), rolled.second(), body.x());
        Turned yawed = Turned.by(x.get("yaw"), pitched.second(), rolled.first());
        return new Vector3(yawed.first(), yawed.second(), pitched.first());
    }

    private static Vector3 attitudeRates(Variables x, Vector3 spin) {
        Turned rolled = Turned.by(x.get("roll"), spin.y(), spin.z());
        Expr yawRate = rolled.second().dividedBy(x.get("pitch").cos());
        return new Vector3(spin.x().plus(yawRate.times(x.get("pitch").sin())), rolled.first(), yawRate);
    }

    private Vector3 acceleration(Variables x, Vector3 velocity, Vector3 spin, Expr thrust) {
        Expr level = x.get("pitch").cos().times(gravity);
        Vector3 gravityAndThrust = new Vector3(
                x.get("pitch").sin().times(gravity),
                level.times(x.get("roll").sin()).negate(),
                thrust.times(1 / mass).minus(level.times(x.get("roll").cos())));
        return velocity.cross(spin)
                .plus(gravityAndThrust)
                .minus(velocity.times(velocity.norm().times(drag / mass)));
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(Body.sphere(x.position(), radius));
    }

    @Override
    public Validity validity() {
        return x -> maxTilt == Math.PI
                ? List.of()
                : List.of(Constraint.atLeast(
                        "tilt",
                        x.get("roll").cos().times(x.get("pitch").cos()),
                        Expr.constant(StrictMath.cos(maxTilt))));
    }

    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x)
                .position(8, 2)
                .along(2, 1, "roll", "pitch", "yaw")
                .along(2, 2, "u", "v", "w")
                .axes();
    }

    /** Two components of a vector after a turn in their plane, from the first toward the second. */
    private record Turned(Expr first, Expr second) {
        static Turned by(Expr angle, Expr a, Expr b) {
            return new Turned(
                    angle.cos().times(a).minus(angle.sin().times(b)),
                    angle.sin().times(a).plus(angle.cos().times(b)));
        }
    }
}
