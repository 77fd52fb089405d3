package io.github.kinopax.examples;

import io.github.kinopax.api.Constraint;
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

/** A validity rule of one's own: the faster the robot moves, the farther it must keep from a person. */
public final class KeepOutZone {
    /** A corridor, with the person standing at (1, 0.5). */
    static final Problem PROBLEM = Problem.of(
            World.between(List.of(0.0, 0.0, 0.0), List.of(2.0, 1.0, 0.5)).build(),
            List.of(0.1, 0.5, 0.25, 0.0, 0.0, 0.0),
            Goal.position(List.of(1.9, 0.5, 0.25), 0.08));

    private static final double CLEARANCE_AT_REST = 0.2;
    private static final double REACTION_SECONDS = 1;

    private KeepOutZone() {}

    /** The rule is made of expressions, so it is compiled with the model and runs on every backend. */
    static List<Constraint> rule(Variables x) {
        Expr distance = Expr.norm(List.of(x.get("x").minus(1), x.get("y").minus(0.5)));
        Expr speed = Expr.norm(x.list("vx", "vy", "vz"));
        return List.of(Constraint.atLeast(
                "the distance to the person",
                distance,
                speed.times(REACTION_SECONDS).plus(CLEARANCE_AT_REST)));
    }

    static PlannerBuilder planner() {
        return KinoPax.planner(new DoubleIntegrator()).validity(KeepOutZone::rule);
    }

    public static void main(String[] args) {
        try (Planner planner = planner().build()) {
            System.out.println(
                    "planned " + planner.plan(Query.of(PROBLEM)).trajectory().orElseThrow());
        }
    }
}
