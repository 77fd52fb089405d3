package io.github.kinopax.tests.devices;

import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlannerBuilder;
import java.time.Duration;
import java.util.List;

/** The least of models, quick to compile and to simulate, with a constraint that no backend has heard of. */
public final class Puck implements Dynamics {
    @Override
    public Space states() {
        return Space.of(position("x"), position("y"));
    }

    @Override
    public Space controls() {
        return Space.of(bounded("vx", 1), bounded("vy", 1));
    }

    @Override
    public List<Expr> derivative(Variables x, Variables u) {
        return u.values();
    }

    @Override
    public Integration integration() {
        return Integration.euler(0.2);
    }

    @Override
    public Validity validity() {
        return x -> List.of(Constraint.atMost("hyperbola", x.get("x").times(x.get("y")), Expr.constant(9)));
    }

    /** Returns a builder of Kino-PAX whose tree starts small, and so must grow. */
    public static PlannerBuilder planner() {
        return KinoPax.planner(new Puck()).algorithm("kino-pax").set("treeSize", 64);
    }

    /** Returns a way round a fence. */
    public static Query query() {
        World.Builder world = World.between(List.of(0.0, 0.0), List.of(4.0, 4.0));
        for (int i = 0; i < 6; i++) {
            world.box(List.of(2.0, 0.3 * i), List.of(2.1, 0.3 * (i + 1)));
        }
        return Query.of(Problem.of(world.build(), List.of(0.5, 0.5), Goal.position(List.of(3.3, 0.7), 0.3)))
                .withTimeLimit(Duration.ofHours(1))
                .withMaxIterations(1000);
    }

    /** Returns a goal of which the constraint leaves only a sliver: nothing finds it, nor proves it out of reach. */
    public static Query hopelessQuery(int iterations) {
        return query().withProblem(query().problem().withGoal(Goal.position(List.of(3.9, 3.9), 1.2728)))
                .withMaxIterations(iterations);
    }
}
