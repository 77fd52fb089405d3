package io.github.kinopax.examples;

import io.github.kinopax.api.Axis;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.dynamics.DoubleIntegrator;
import java.util.List;

/**
 * A grid of one's own. In a long, low tunnel, cells are better spent along it than across it, and one axis for the speed
 * does for three of velocity.
 */
public final class CustomDecomposition {
    static final Problem PROBLEM = Problem.of(
            World.between(List.of(0.0, 0.0, 0.0), List.of(4.0, 0.6, 0.3))
                    .box(List.of(1.3, 0.0, 0.0), List.of(1.4, 0.35, 0.3))
                    .box(List.of(2.6, 0.25, 0.0), List.of(2.7, 0.6, 0.3))
                    .build(),
            List.of(0.2, 0.3, 0.15, 0.0, 0.0, 0.0),
            Goal.position(List.of(3.8, 0.3, 0.15), 0.12));

    private CustomDecomposition() {}

    /** An axis is any expression of the state, with its range, its regions, and the sub-regions within each. */
    static List<Axis> grid(Variables x) {
        Expr speed = Expr.norm(x.list("vx", "vy", "vz"));
        return List.of(
                Axis.of(x, "x", 40, 3), Axis.of(x, "y", 6, 3), Axis.of(x, "z", 2, 2), new Axis(speed, 0, 0.5, 2, 3));
    }

    static PlannerBuilder planner() {
        return KinoPax.planner(new DoubleIntegrator()).algorithm("kino-pax").decomposition(CustomDecomposition::grid);
    }

    public static void main(String[] args) {
        try (Planner planner = planner().build()) {
            System.out.println(
                    "planned " + planner.plan(Query.of(PROBLEM)).trajectory().orElseThrow());
        }
    }
}
