package io.github.kinopax.examples;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.util.List;

/** Finds the {@link Hovercraft} by its name, as a problem file does, loads it with cargo, and rounds a pier. */
public final class OwnModel {
    static final Problem PROBLEM = Problem.of(
            World.between(List.of(0.0, 0.0), List.of(10.0, 6.0))
                    .box(List.of(4.5, 0.0), List.of(5.5, 4.0))
                    .build(),
            List.of(1.0, 1.0, 0.0, 0.0, 0.0),
            Goal.position(List.of(9.0, 1.0), 0.4));

    private OwnModel() {}

    static PlannerBuilder planner() {
        return KinoPax.planner(KinoPax.model("hovercraft").with("mass", 3));
    }

    public static void main(String[] args) {
        try (Planner planner = planner().build()) {
            System.out.println(
                    "planned " + planner.plan(Query.of(PROBLEM)).trajectory().orElseThrow());
        }
    }
}
