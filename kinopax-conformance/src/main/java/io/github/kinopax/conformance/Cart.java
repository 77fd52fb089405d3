package io.github.kinopax.conformance;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A turning box in the plane, with a disc at its nose and a rule of its own. Its speed is NaN for some controls. */
final class Cart implements Dynamics {
    /** Far from the origin, where a float alone could not place it. */
    private static final double EAST = 5e6;

    @Override
    public Space states() {
        return Space.of(position("x"), position("y"), angle("heading"));
    }

    @Override
    public Space controls() {
        return Space.of(bounded("power", -0.1, 1), bounded("turn", 1.5));
    }

    @Override
    public List<Expr> derivative(Variables x, Variables u) {
        Expr speed = u.get("power").sqrt();
        return List.of(
                speed.times(x.get("heading").cos()),
                speed.times(x.get("heading").sin()),
                u.get("turn"));
    }

    @Override
    public Integration integration() {
        return Integration.euler(0.2).withRolloutSteps(1, 5);
    }

    @Override
    public List<Body> bodies(Variables x) {
        Rotation turn = Rotation.heading(x.get("heading"));
        List<Expr> nose = List.of(
                x.get("x").plus(turn.get(0, 0).times(0.3)),
                x.get("y").plus(turn.get(1, 0).times(0.3)));
        return List.of(Body.box(x.position(), turn, 0.6, 0.2), Body.sphere(nose, 0.12));
    }

    @Override
    public Validity validity() {
        return x -> List.of(
                Constraint.atLeast("slope", x.get("y").times(x.get("heading").cos()), Expr.constant(-1.5)));
    }

    /** Returns a few shapes and a position; a margin and a full state; a cloud and named coordinates. */
    static List<Problem> problems() {
        World few = World.between(List.of(EAST, 0.0), List.of(EAST + 4, 3.0))
                .box(List.of(EAST + 2, 0.0), List.of(EAST + 2, 1.2))
                .sphere(List.of(EAST + 1.2, 2.6), 0.4)
                .build();
        double[] points = new double[2 * 600];
        Random random = new Random(4);
        for (int i = 0; i < points.length; i += 2) {
            points[i] = EAST + 1.8 + random.nextDouble();
            points[i + 1] = 1.3 * random.nextDouble();
        }
        Problem plain = Problem.of(few, List.of(EAST + 0.6, 0.8, 0.3), Goal.position(List.of(EAST + 3.2, 1.4), 0.4));
        return List.of(
                plain,
                plain.withMargin(0.1).withGoal(Goal.state(List.of(EAST + 3, 2.0, 0.0), 0.6)),
                plain.withWorld(few.toBuilder().cloud(points, 0.02).build())
                        .withGoal(Goal.coordinates(Map.of("x", EAST + 3.3, "heading", -0.5), 0.4)));
    }
}
