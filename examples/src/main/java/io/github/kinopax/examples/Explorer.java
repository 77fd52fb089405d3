package io.github.kinopax.examples;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.dynamics.Integrator2;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A robot crosses a wood that it sees only as it goes. Twice a second it maps the trees in range, and replans from its
 * measured state, which gusts have pushed off the last plan.
 */
public final class Explorer {
    static final double TREE_RADIUS = 0.4;
    static final Goal.Position GOAL = new Goal.Position(List.of(11.0, 3.0), 0.3);

    /** The x and y of each tree. */
    static final double[][] TREES = {
        {3, 3}, {3.4, 1.2}, {3.2, 4.9}, {5.5, 2.2}, {5.6, 3.8}, {5.4, 3}, {7.6, 1.2}, {7.8, 4.6}, {8.4, 3}, {9.6, 1.9}
    };

    private static final double SENSOR_RANGE = 1.5;
    private static final double MARGIN = 0.1;
    private static final double GUST = 0.02;
    private static final int STEPS_PER_CYCLE = 5;

    private Explorer() {}

    /** Returns the states that the robot passes through: x, y, vx and vy. */
    static List<double[]> drive(long seed) {
        Random gusts = new Random(seed);
        List<double[]> seen = new ArrayList<>();
        List<double[]> track = new ArrayList<>(List.of(new double[] {1, 3, 0, 0}));
        try (Planner planner = KinoPax.planner(new Integrator2()).backend("cpu").build()) {
            Trajectory plan = null;
            while (plan == null || plan.steps() > 0) {
                double[] state = track.get(track.size() - 1);
                // A gust may have pushed the robot past its speed limit, or into the margin.
                Problem problem = Problem.of(
                                look(state, seen), Arrays.stream(state).boxed().toList(), GOAL)
                        .withMargin(MARGIN)
                        .withStartTolerance(MARGIN);
                Query query = Query.of(problem).withTimeLimit(Duration.ofSeconds(10));
                PlanResult result = planner.plan(plan == null ? query : query.withPreviousPlan(plan));
                plan = result.trajectory().orElseThrow(() -> new IllegalStateException("no way on: " + result));
                for (int k = 0; k < Math.min(STEPS_PER_CYCLE, plan.steps()); k++) {
                    track.add(move(track.get(track.size() - 1), plan.action(k), plan.dt(), gusts));
                }
            }
        }
        return track;
    }

    /** Adds the trees in range to those seen, and returns the map. */
    private static World look(double[] state, List<double[]> seen) {
        for (double[] tree : TREES) {
            if (Math.hypot(tree[0] - state[0], tree[1] - state[1]) < SENSOR_RANGE && !seen.contains(tree)) {
                seen.add(tree);
            }
        }
        World.Builder map = World.between(List.of(0.0, 0.0), List.of(12.0, 6.0));
        seen.forEach(tree -> map.sphere(List.of(tree[0], tree[1]), TREE_RADIUS));
        return map.build();
    }

    /** Stands in for the real robot. */
    private static double[] move(double[] state, double[] action, double dt, Random gusts) {
        double[] next = state.clone();
        for (int axis = 0; axis < 2; axis++) {
            next[axis] += state[2 + axis] * dt;
            next[2 + axis] += (action[axis] + gusts.nextDouble(-GUST, GUST)) * dt;
        }
        return next;
    }

    public static void main(String[] args) {
        System.out.println("planned " + (drive(1).size() - 1) + " steps through the wood, and drove them");
    }
}
