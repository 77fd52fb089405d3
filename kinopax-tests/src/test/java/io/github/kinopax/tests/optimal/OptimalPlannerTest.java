package io.github.kinopax.tests.optimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.api.backend.Engine;
import io.github.kinopax.api.backend.RolloutBatch;
import io.github.kinopax.api.backend.Scene;
import io.github.kinopax.api.backend.SearchTree;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.dynamics.DoubleIntegrator;
import io.github.kinopax.tests.devices.Backends;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class OptimalPlannerTest {
    private static final double SPEED = 0.3;
    private static final double ACCELERATION = 0.2;
    private static final double RADIUS = 0.05;
    private static final double WAY = 0.8;
    private static final World FREE =
            World.between(List.of(0.0, 0.0, 0.0), List.of(1.0, 1.0, 1.0)).build();
    private static final Problem ACROSS = Problem.of(
            FREE, List.of(0.1, 0.5, 0.5, 0.0, 0.0, 0.0), Goal.position(List.of(0.1 + WAY, 0.5, 0.5), RADIUS));
    private static final Problem AROUND = ACROSS.withWorld(FREE.toBuilder()
            .box(List.of(0.45, 0.2, 0.0), List.of(0.55, 1.0, 1.0))
            .build());

    private static final class Reports implements PlanListener {
        final List<Double> costs = new ArrayList<>();
        final List<Trajectory> plans = new ArrayList<>();

        @Override
        public void improved(Trajectory plan, double cost, Stats stats) {
            plans.add(plan);
            costs.add(cost);
        }
    }

    private static PlannerBuilder optimal() {
        return KinoPax.planner(new DoubleIntegrator())
                .algorithm("optimal")
                .backend("cpu")
                .threads(1);
    }

    private static Query query(Problem problem, int iterations) {
        return Query.of(problem).withMaxIterations(iterations).withTimeLimit(Duration.ofMinutes(10));
    }

    private static PlanResult plan(PlannerBuilder builder, Query query) {
        try (Planner planner = builder.build()) {
            return planner.plan(query);
        }
    }

    private static void assertNearLeast(double least, double share, PlanResult result) {
        double cost = result.cost().orElseThrow();
        assertTrue(cost >= least - 1e-6 && cost <= (1 + share) * least, cost + " against the least, " + least);
    }

    @Test
    void nearsTheLeastTimeToABall() {
        double least = (WAY - RADIUS) / SPEED + SPEED / (2 * ACCELERATION);
        try (Planner planner = optimal().build()) {
            for (int seed = 1; seed <= 3; seed++) {
                assertNearLeast(least, 0.15, planner.plan(query(ACROSS, 200).withSeed(seed)));
            }
        }
    }

    @Test
    void nearsTheLeastTimeFromRestToRest() {
        double tolerance = 0.03;
        // The tolerance saves the most time when all of it goes to the last speed, which the distance counts half.
        double lastSpeed = tolerance / 0.5;
        double braking = (SPEED - lastSpeed) / ACCELERATION;
        double cruise = WAY - SPEED * SPEED / (2 * ACCELERATION) - braking * (SPEED + lastSpeed) / 2;
        double least = SPEED / ACCELERATION + cruise / SPEED + braking;
        Goal atRest = Goal.state(List.of(0.1 + WAY, 0.5, 0.5, 0.0, 0.0, 0.0), tolerance);
        assertNearLeast(least, 0.15, plan(optimal(), query(ACROSS.withGoal(atRest), 600)));
    }

    @Test
    void nearsTheShortestWayAroundAWall() {
        double least = 2 * Math.hypot(0.35, 0.3) + 0.1 - RADIUS;
        assertNearLeast(least, 0.1, plan(optimal().cost(Cost.pathLength()), query(AROUND, 400)));
    }

    @Test
    void shortensTheFlightOfAnUnstableRobotToAFullState() {
        World hall =
                World.between(List.of(-3.0, -3.0, -3.0), List.of(3.0, 3.0, 3.0)).build();
        List<Double> hover = List.of(-2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
        List<Double> beyond = new ArrayList<>(hover);
        beyond.set(0, 2.0);
        Reports reports = new Reports();
        plan(
                KinoPax.planner(KinoPax.model("quad3d_v0")).algorithm("optimal").backend("cpu"),
                query(Problem.of(hall, hover, Goal.state(beyond, 0.3)), 300).withListener(reports));
        double last = reports.costs.get(reports.costs.size() - 1);
        assertTrue(last < 0.8 * reports.costs.get(0), reports.costs.toString());
    }

    @Test
    void spendsLessEffortThanTheQuickestPlan() {
        Trajectory quickest = plan(optimal(), query(ACROSS, 200)).trajectory().orElseThrow();
        PlanResult gentlest = plan(optimal().cost(Cost.effort()), query(ACROSS, 200));
        double effort = effort(gentlest.trajectory().orElseThrow());
        assertEquals(effort, gentlest.cost().orElseThrow(), 1e-9);
        assertTrue(effort < effort(quickest) / 2, effort + " against " + effort(quickest));
    }

    private static double effort(Trajectory plan) {
        double sum = 0;
        for (double[] action : plan.actions()) {
            for (double value : action) {
                sum += value * value * plan.dt();
            }
        }
        return sum;
    }

    @Test
    void reportsTruePlansOfFallingCostFromTheGuidedPlannersOn() {
        Reports reports = new Reports();
        PlanResult result = plan(optimal(), query(AROUND, 300).withListener(reports));
        PlanResult guided = plan(optimal().algorithm("guided"), query(AROUND, 300));
        assertEquals(guided.trajectory().orElseThrow(), reports.plans.get(0));
        assertTrue(reports.costs.size() > 1);
        var checker = KinoPax.checker(new DoubleIntegrator()).build();
        for (int i = 1; i < reports.costs.size(); i++) {
            assertTrue(reports.costs.get(i) < reports.costs.get(i - 1), reports.costs.toString());
            assertEquals(Optional.empty(), checker.check(AROUND, reports.plans.get(i)));
        }
        assertEquals(
                reports.plans.get(reports.plans.size() - 1), result.trajectory().orElseThrow());
        assertEquals(300, result.stats().iterations());
    }

    @Test
    void repeatsWhateverTheThreadsAndTheEarlierQueries() {
        Query query = query(AROUND, 150).withTreeSample(200);
        PlanResult alone = plan(optimal().set("patience", 10), query);
        try (Planner planner = optimal().set("patience", 10).threads(3).build()) {
            assertNotEquals(alone.trajectory(), planner.plan(query.withSeed(2)).trajectory());
            PlanResult again = planner.plan(query);
            assertEquals(alone.trajectory(), again.trajectory());
            assertEquals(alone.tree(), again.tree());
            assertEquals(alone.stats().rollouts(), again.stats().rollouts());
        }
    }

    @Test
    void growsTheSameTreeOnABackendThatHasOnlyBatches() {
        Query query = query(AROUND, 60).withTreeSample(200);
        PlanResult own = plan(optimal().set("patience", 10), query);
        PlanResult hosted = plan(
                optimal()
                        .set("patience", 10)
                        .backend(Backends.opening(program -> new OnlyBatches(Backends.onCpu(program)))),
                query);
        assertEquals(own.trajectory(), hosted.trajectory());
        assertEquals(own.tree(), hosted.tree());
        assertEquals(own.stats().nodes(), hosted.stats().nodes());
    }

    private record OnlyBatches(Engine engine) implements Engine {
        @Override
        public void load(Scene scene) {
            engine.load(scene);
        }

        @Override
        public void rollOut(RolloutBatch batch) {
            engine.rollOut(batch);
        }

        @Override
        public SearchTree plant(SearchTree.Root root, SearchTree.Rules rules, BooleanSupplier stop) {
            return engine.plant(root, rules, stop);
        }

        @Override
        public void close() {
            engine.close();
        }
    }

    @Test
    void goesOnWithinASmallBudget() {
        PlanResult result = plan(optimal().set("memoryMb", 1), query(ACROSS, 400));
        assertEquals(400, result.stats().iterations());
        int stateAndControlBytes = 9 * Float.BYTES;
        assertTrue(result.stats().nodes() * stateAndControlBytes < 1 << 19, result.stats()::toString);
        assertNearLeast((WAY - RADIUS) / SPEED + SPEED / (2 * ACCELERATION), 0.15, result);
    }

    @Test
    void keepsItsPlanWhenCancelled() {
        AtomicBoolean cancelled = new AtomicBoolean();
        PlanListener canceller = new PlanListener() {
            private int plans;

            @Override
            public void improved(Trajectory plan, double cost, Stats stats) {
                cancelled.set(++plans >= 2);
            }
        };
        PlanResult result =
                plan(optimal(), query(AROUND, 5000).withListener(canceller).withCancellation(cancelled::get));
        assertEquals(Status.SOLVED, result.status());
        assertTrue(result.stats().iterations() < 5000);
    }

    @Test
    void findsNoPlanThroughAWall() {
        World shut = FREE.toBuilder()
                .box(List.of(0.45, 0.0, 0.0), List.of(0.55, 1.0, 1.0))
                .build();
        assertFalse(plan(optimal(), query(ACROSS.withWorld(shut), 100).withTreeSample(10))
                .isSolved());
    }

    @Test
    void stopsAtAPlanThatCostsNothing() {
        PlanResult result = plan(optimal().cost((x, u, next, dt) -> Expr.ZERO), query(ACROSS, 5000));
        assertEquals(0, result.cost().orElseThrow());
        assertTrue(result.stats().iterations() < 5000);
    }

    @Test
    void refusesACostThatIsNegativeOrNoNumberSomewhere() {
        for (Cost cost : List.of(
                Cost.integral((x, u) -> Expr.constant(-1)),
                Cost.integral((x, u) -> u.get("ay").plus(0.15)),
                Cost.integral((x, u) -> u.get("ay").plus(0.19).sqrt()))) {
            InvalidInputException refusal = assertThrows(
                    InvalidInputException.class, () -> plan(optimal().cost(cost), query(ACROSS, 200)));
            assertTrue(String.valueOf(refusal.getMessage()).contains("0 or more at every step"));
        }
    }
}
