package io.github.kinopax.tests.embedding;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.dynamics.Integrator2;
import java.time.Duration;
import java.util.List;

/** A disc of radius 0.1 m, at up to 0.5 m/s on each axis, in a yard of 6 by 4 m. */
final class Yard {
    static final Dynamics DISC = new Integrator2();
    static final PlanChecker CHECKER = KinoPax.checker(DISC).build();

    private Yard() {}

    static PlannerBuilder planner(String algorithm) {
        return KinoPax.planner(DISC).algorithm(algorithm).backend("cpu").threads(2);
    }

    static World.Builder world() {
        return World.between(List.of(0.0, 0.0), List.of(6.0, 4.0));
    }

    static Problem crossing(World.Builder world) {
        return Problem.of(world.build(), List.of(0.5, 2.0, 0.0, 0.0), Goal.position(List.of(5.5, 2.0), 0.3));
    }

    /** Returns a query that is soon solved, and that an anytime planner ends too. */
    static Query query(Problem problem) {
        return Query.of(problem).withMaxIterations(3000);
    }

    /** Returns a query that ends only when it is told to: its wall leaves a crack that no search will find. */
    static Query endless() {
        return Query.of(crossing(world().box(List.of(3.0, -1.0), List.of(3.0, 3.89999))))
                .withTimeLimit(Duration.ofHours(1));
    }

    static Trajectory planOf(PlanResult result) {
        return result.trajectory().orElseThrow(() -> new AssertionError(result));
    }
}
