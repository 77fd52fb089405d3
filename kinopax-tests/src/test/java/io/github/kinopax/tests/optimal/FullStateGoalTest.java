package io.github.kinopax.tests.optimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The guided planner on goals that are no ball, without refinement. */
class FullStateGoalTest {
    private static final int ITERATIONS = 3000;
    private static final World HALL =
            World.between(of(-3, -3), of(3, 3)).box(of(-0.2, -3), of(0.2, 0.5)).build();
    private static final Problem RIGHTING = Problem.of(
            World.between(of(-3, -3, -3), of(3, 3, 3)).build(),
            of(0, 0, 2, 0, 0.98, 0, 0.2, 0, 0, 0, 0, 0, 0),
            Goal.state(of(1, -1, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0), 0.3));

    /** A pendulum whose motor is too weak to lift it in one swing. */
    private static final class WeakPendulum implements SimulatedDynamics {
        @Override
        public Space states() {
            return Space.of(Coordinate.angle("angle"), Coordinate.bounded("rate", 8));
        }

        @Override
        public Space controls() {
            return Space.of(Coordinate.bounded("torque", 2));
        }

        @Override
        public Integration integration() {
            return Integration.euler(0.02).withRolloutSteps(1, 20);
        }

        @Override
        public void simulate(double[] state, double[] control, double dt, double[] next) {
            next[1] = state[1] + dt * (control[0] - 9.81 * StrictMath.sin(state[0]));
            next[0] = state[0] + dt * next[1];
        }
    }

    private static List<Double> of(double... values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static PlannerBuilder guided(Dynamics model) {
        return KinoPax.planner(model).algorithm("guided").backend("cpu").threads(1);
    }

    private static Query query(Problem problem) {
        return Query.of(problem).withMaxIterations(ITERATIONS).withTimeLimit(Duration.ofMinutes(10));
    }

    /** Returns the last state of a plan that the checker accepts. */
    private static double[] solve(Dynamics model, Problem problem) {
        try (Planner planner = guided(model).build()) {
            PlanResult result = planner.plan(query(problem));
            assertTrue(result.isSolved(), result::toString);
            Trajectory plan = result.trajectory().orElseThrow();
            assertEquals(Optional.empty(), KinoPax.checker(model).build().check(problem, plan));
            return plan.state(plan.steps());
        }
    }

    @Test
    void rightsAQuadrotorThatStartsUpsideDown() {
        double[] end = solve(KinoPax.model("quad3d_v0"), RIGHTING);
        assertTrue(Math.abs(end[6]) > Math.cos(0.6));
    }

    @Test
    void bringsARotorOverAWallToATightGoal() {
        Problem problem = Problem.of(HALL, of(-2, -2, 0, 0, 0, 0), Goal.state(of(2, -2, 0, 0, 0, 0), 0.03));
        double[] end = solve(KinoPax.model("quad2d_v0"), problem);
        assertTrue(Math.hypot(end[0] - 2, end[1] + 2) <= 0.03);
    }

    @Test
    void swingsUpAPoleUnderARotor() {
        World free = World.between(of(-3, -3), of(3, 3)).build();
        Problem problem =
                Problem.of(free, of(-1, 0, 0, 0, 0, 0, 0, 0), Goal.state(of(1, 1, 0, Math.PI, 0, 0, 0, 0), 0.3));
        assertTrue(Math.abs(solve(KinoPax.model("quad2dpole_v0"), problem)[3]) > Math.PI - 0.6);
    }

    @Test
    void turnsAVehicleThatCannotStop() {
        Problem problem = Problem.of(HALL, of(-2, -2, 1.5), Goal.state(of(2, -1, 3), 0.2));
        assertTrue(Math.abs(solve(KinoPax.model("unicycle1_v1"), problem)[2]) > 2.6);
    }

    @Test
    void swingsUpASimulatedPendulumWithoutAWorkspace() {
        Problem problem = Problem.of(World.none(), of(0, 0), Goal.state(of(Math.PI, 0), 0.03));
        assertTrue(Math.abs(solve(new WeakPendulum(), problem)[0]) > Math.PI - 0.06);
    }

    @Test
    void reachesAGoalOnSomeCoordinates() {
        Goal climbing = Goal.coordinates(Map.of("x", 2.0, "vy", 1.0), 0.05);
        double[] end = solve(KinoPax.model("quad2d_v0"), Problem.of(HALL, of(-2, -2, 0, 0, 0, 0), climbing));
        assertEquals(2, end[0], 0.05);
        assertEquals(1, end[4], 0.25);
    }

    @Test
    void repeatsWhateverTheThreadsAndTheEarlierQueries() {
        Dynamics model = KinoPax.model("quad3d_omplapp");
        try (Planner alone = guided(model).build();
                Planner used = guided(model).threads(3).build()) {
            used.plan(query(RIGHTING).withSeed(2).withMaxIterations(5));
            assertEquals(
                    alone.plan(query(RIGHTING)).trajectory().orElseThrow(),
                    used.plan(query(RIGHTING)).trajectory().orElseThrow());
        }
    }

    @Test
    void stopsWhenItsMemoryIsFull() {
        Problem problem = Problem.of(HALL, of(-2, -2, 0, 0, 0, 0), Goal.state(of(2, -2, 0, 0, 0, 0), 0.03));
        try (Planner planner = guided(KinoPax.model("quad2d_v0"))
                .validity(x -> List.of(Constraint.atLeast("fence", x.get(0).abs(), Expr.ONE)))
                .set("memoryMb", 1)
                .build()) {
            assertEquals(Status.TREE_FULL, planner.plan(query(problem)).status());
        }
    }
}
