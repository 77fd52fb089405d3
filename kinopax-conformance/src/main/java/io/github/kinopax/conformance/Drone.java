package io.github.kinopax.conformance;

import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;
import static io.github.kinopax.api.Coordinate.quaternion;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import java.util.List;
import java.util.Random;

/** A tumbling box in space with a ball inside it, whose attitude is a quaternion. */
final class Drone implements Dynamics {
    @Override
    public Space states() {
        return Space.of(
                position("x"),
                position("y"),
                position("z"),
                quaternion("qx"),
                quaternion("qy"),
                quaternion("qz"),
                quaternion("qw"));
    }

    @Override
    public Space controls() {
        return Space.of(bounded("vx", 1), bounded("vy", 1), bounded("vz", 1), bounded("roll", 1), bounded("yaw", 1));
    }

    @Override
    public List<Expr> derivative(Variables x, Variables u) {
        Expr p = u.get("roll").times(0.5);
        Expr r = u.get("yaw").times(0.5);
        return List.of(
                u.get("vx"),
                u.get("vy"),
                u.get("vz").tanh(),
                x.get("qw").times(p).plus(x.get("qy").times(r)),
                x.get("qz").times(p).minus(x.get("qx").times(r)),
                x.get("qw").times(r).minus(x.get("qy").times(p)),
                x.get("qx").times(p).plus(x.get("qz").times(r)).negate());
    }

    @Override
    public Integration integration() {
        return Integration.rk4(0.25).withRolloutSteps(2, 4);
    }

    @Override
    public List<Body> bodies(Variables x) {
        Rotation attitude = Rotation.quaternion(x.get("qx"), x.get("qy"), x.get("qz"), x.get("qw"));
        return List.of(Body.sphere(x.position(), 0.15), Body.box(x.position(), attitude, 0.6, 0.2, 0.1));
    }

    /** Returns a few shapes; and then a margin and enough boxes to need an index. */
    static List<Problem> problems() {
        World few = World.between(List.of(-4.0, -1.0, 0.0), List.of(-1.0, 1.0, 2.0))
                .box(List.of(-2.6, -1.0, 0.0), List.of(-2.4, -0.2, 2.0))
                .sphere(List.of(-2.5, 1.0, 2.0), 0.6)
                .build();
        World.Builder many = few.toBuilder();
        Random random = new Random(5);
        for (int i = 0; i < 100; i++) {
            double x = -4 + 3 * random.nextDouble();
            double y = -1 + 2 * random.nextDouble();
            many.box(List.of(x, y, 0.0), List.of(x + 0.1, y + 0.05, 0.5 * random.nextDouble()));
        }
        Problem plain = Problem.of(
                few, List.of(-3.5, -0.2, 1.1, 0.0, 0.0, 0.0, 1.0), Goal.position(List.of(-1.6, 0.2, 1.1), 0.5));
        return List.of(plain, plain.withWorld(many.build()).withMargin(0.05));
    }
}
