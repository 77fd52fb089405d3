package io.github.kinopax.examples;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.dynamics.Quadcopter;
import java.util.List;

/** Flies a quadcopter over a wall. */
public final class FirstPlan {
    private FirstPlan() {}

    public static void main(String[] args) {
        World world = World.between(List.of(0.0, 0.0, 0.0), List.of(60.0, 40.0, 30.0))
                .box(List.of(28.0, 0.0, 0.0), List.of(32.0, 40.0, 18.0))
                .build();
        List<Double> start = List.of(5.0, 20.0, 5.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
        Goal goal = Goal.state(List.of(55.0, 20.0, 5.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0), 0.1);
        Dynamics robot = new Quadcopter().with("max_tilt", 0.6);

        try (Planner planner = KinoPax.planner(robot).refine(true).build()) {
            Trajectory plan = planner.plan(world, start, goal).trajectory().orElseThrow();
            System.out.println("planned " + plan);
        }
    }
}
