package io.github.kinopax.examples;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.dynamics.Unicycle1;
import java.util.List;

/**
 * A rule in plain Java, such as code that exists already: here, a look-up in an occupancy map. The planner then runs on
 * the CPU, and asks at the end of each step, from several threads at once.
 */
public final class JavaCallback {
    static final Problem PROBLEM = Problem.of(
            World.between(List.of(0.0, 0.0), List.of(8.0, 4.0)).build(),
            List.of(0.5, 0.5, 0.0),
            Goal.position(List.of(7.5, 3.5), 0.3));

    /** Cells of 1 m, the top row first. */
    private static final List<String> MAP = List.of(
            ".....#..", // y from 3 to 4
            "..#..#..", // y from 2 to 3
            "..#.....", // y from 1 to 2
            "..#....."); // y from 0 to 1

    private JavaCallback() {}

    static boolean isFree(double[] state) {
        int column = (int) Math.floor(state[0]);
        int row = MAP.size() - 1 - (int) Math.floor(state[1]);
        return row >= 0 && row < MAP.size() && MAP.get(row).startsWith(".", column);
    }

    static PlannerBuilder planner() {
        return KinoPax.planner(new Unicycle1()).checker(JavaCallback::isFree);
    }

    public static void main(String[] args) {
        try (Planner planner = planner().build()) {
            System.out.println(
                    "planned " + planner.plan(Query.of(PROBLEM)).trajectory().orElseThrow());
        }
    }
}
