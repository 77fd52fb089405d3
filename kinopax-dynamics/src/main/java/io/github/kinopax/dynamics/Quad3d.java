package io.github.kinopax.dynamics;

import static io.github.kinopax.api.Coordinate.position;
import static io.github.kinopax.api.Coordinate.quaternion;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Decomposition;
import io.github.kinopax.api.DiscreteDynamics;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Metric;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import java.util.List;
import java.util.stream.Stream;

/**
 * Dynobench's quadrotors. {@code quad3d_v0} is driven by four rotors in an X, and {@code quad3d_omplapp} by a thrust
 * and three torques. In both, thrust controls of 1 hover.
 *
 * <p>The quaternion turns the body's frame into the world's. The velocity is in the world's frame and the angular
 * velocity in the body's. A step is explicit Euler, except that the attitude turns exactly at the old angular velocity.
 */
public final class Quad3d extends BuiltInModel implements DiscreteDynamics {
    private static final String WITH_ROTORS = "quad3d_v0";

    /** Under the root of the squared angular speed, it keeps the step and its derivatives finite at rest. */
    private static final double LEAST_SQUARED_SPIN = 1e-24;

    private final boolean hasRotors = name().equals(WITH_ROTORS);
    private final Space states = Space.of(
            position("x"),
            position("y"),
            position("z"),
            quaternion("qx"),
            quaternion("qy"),
            quaternion("qz"),
            quaternion("qw"),
            within("vx", "max_speed"),
            within("vy", "max_speed"),
            within("vz", "max_speed"),
            within("wx", "max_angular_speed"),
            within("wy", "max_angular_speed"),
            within("wz", "max_angular_speed"));
    private final Space controls = hasRotors
            ? Space.of(thrust("rotor_1"), thrust("rotor_2"), thrust("rotor_3"), thrust("rotor_4"))
            : Space.of(thrust("thrust"), torque("torque_x"), torque("torque_y"), torque("torque_z"));
    private final Inertia inertia = Inertia.of(this);
    private final double gravity = positive("gravity");
    private final double radius = notNegative("radius");

    /** The torque about x or y, and about z, for a unit of control. */
    private final double tiltGain =
            hasRotors ? rotorForce() * positive("arm_length") * 0.707106781 : positive("torque_scale");

    private final double yawGain = hasRotors ? rotorForce() * positive("torque_ratio") : tiltGain;

    /** Makes {@code quad3d_v0}. */
    public Quad3d() {
        this(
                WITH_ROTORS,
                common(2, 15, 1.3)
                        .and("mass", 0.034)
                        .and("inertia_x", 16.571710e-6)
                        .and("inertia_y", 16.655602e-6)
                        .and("inertia_z", 29.261652e-6)
                        .and("arm_length", 0.046)
                        .and("torque_ratio", 0.006));
    }

    private Quad3d(String name, Parameters parameters) {
        super(name, Integration.Rule.EULER, parameters);
    }

    @Override
    public Quad3d withParameters(Parameters parameters) {
        return new Quad3d(name(), changed(parameters));
    }

    private static Parameters common(int minSteps, int maxSteps, double maxThrust) {
        return stepping(0.01, minSteps, maxSteps)
                .and("gravity", EARTH_GRAVITY)
                .and("max_speed", 4)
                .and("max_angular_speed", 8)
                .and("min_thrust", 0)
                .and("max_thrust", maxThrust)
                .and("radius", 0.25);
    }

    @Override
    public List<Dynamics> variants() {
        Parameters direct = common(5, 30, 1.5)
                .and("inertia_x", 1)
                .and("inertia_y", 1)
                .and("inertia_z", 1)
                .and("max_torque", 2)
                .and("torque_scale", 20);
        return List.of(new Quad3d(), new Quad3d("quad3d_omplapp", direct));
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
    public List<Expr> step(Variables x, Variables u, Expr dt) {
        Vector3 velocity = Vector3.of(x, "vx", "vy", "vz");
        Vector3 spin = Vector3.of(x, "wx", "wy", "wz");
        Expr lift = (hasRotors ? Expr.sum(u.values()).times(0.25) : u.get("thrust")).times(gravity);
        Vector3 acceleration = up(x).times(lift).minus(new Vector3(Expr.ZERO, Expr.ZERO, Expr.constant(gravity)));
        return Stream.of(
                        Vector3.of(x, "x", "y", "z").plus(velocity.times(dt)).list(),
                        turned(Vector3.of(x, "qx", "qy", "qz"), x.get("qw"), spin, dt),
                        velocity.plus(acceleration.times(dt)).list(),
                        spin.plus(inertia.angularAcceleration(spin, torques(u)).times(dt))
                                .list())
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the Hamilton product of a quaternion and the turn that {@code spin} makes in {@code dt}. */
    private static List<Expr> turned(Vector3 vector, Expr scalar, Vector3 spin, Expr dt) {
        Expr speed = spin.dot(spin).plus(LEAST_SQUARED_SPIN).sqrt();
        Expr halfAngle = speed.times(dt.times(0.5));
        Vector3 turn = spin.times(halfAngle.sin().dividedBy(speed));
        Expr cos = halfAngle.cos();
        Vector3 product = turn.times(scalar).plus(vector.times(cos)).plus(vector.cross(turn));
        return List.of(product.x(), product.y(), product.z(), scalar.times(cos).minus(vector.dot(turn)));
    }

    private Vector3 torques(Variables u) {
        Vector3 command = hasRotors ? mixed(u) : Vector3.of(u, "torque_x", "torque_y", "torque_z");
        return new Vector3(
                command.x().times(tiltGain),
                command.y().times(tiltGain),
                command.z().times(yawGain));
    }

    private static Vector3 mixed(Variables rotors) {
        Expr oddDiagonal = rotors.get(2).minus(rotors.get(0));
        Expr evenDiagonal = rotors.get(3).minus(rotors.get(1));
        return new Vector3(
                oddDiagonal.plus(evenDiagonal),
                oddDiagonal.minus(evenDiagonal),
                rotors.get(1).plus(rotors.get(3)).minus(rotors.get(0).plus(rotors.get(2))));
    }

    /** Returns the body's z axis in the world. */
    private static Vector3 up(Variables x) {
        Rotation attitude = Rotation.quaternion(x.get("qx"), x.get("qy"), x.get("qz"), x.get("qw"));
        return new Vector3(attitude.get(0, 2), attitude.get(1, 2), attitude.get(2, 2));
    }

    @Override
    public List<Body> bodies(Variables x) {
        return List.of(Body.sphere(x.position(), radius));
    }

    @Override
    public Metric metric() {
        return Metric.of(1, "x", "y", "z")
                .plus(0.5, "qx", "qy", "qz", "qw")
                .plus(0.1, "vx", "vy", "vz")
                .plus(0.05, "wx", "wy", "wz");
    }

    /** The attitude counts by where the thrust points, which is the same for a quaternion and its negative. */
    @Override
    public Decomposition decomposition() {
        return x -> new Grid(x)
                .position(6, 2)
                .along(1, 3, up(x).x(), 1)
                .along(1, 3, up(x).y(), 1)
                .along(3, 1, up(x).z(), 1)
                .along(3, 1, "vx", "vy", "vz")
                .along(1, 2, "wx", "wy")
                .axes();
    }

    private Coordinate thrust(String name) {
        return between(name, "min_thrust", "max_thrust");
    }

    private Coordinate torque(String name) {
        return within(name, "max_torque");
    }

    private double rotorForce() {
        return positive("mass") * gravity / 4;
    }
}
