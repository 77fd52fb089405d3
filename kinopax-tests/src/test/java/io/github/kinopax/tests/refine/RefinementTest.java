package io.github.kinopax.tests.refine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Cost;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Refinement as a user meets it. Every plan is also put to the strict checker. */
class RefinementTest {
    private static final Dynamics POINT = KinoPax.model("double_integrator");
    private static final Dynamics UNICYCLE = KinoPax.model("unicycle1_v0");
    private static final double MAX_SPEED = 0.3;
    private static final double MAX_ACCELERATION = 0.2;
    private static final World ROOM =
            World.between(List.of(0.0, 0.0, 0.0), List.of(4.0, 2.0, 2.0)).build();
    private static final List<Double> AT_REST = List.of(0.5, 1.0, 1.0, 0.0, 0.0, 0.0);
    private static final Problem ACROSS = Problem.of(ROOM, AT_REST, Goal.position(List.of(3.5, 1.0, 1.0), 0.25));

    /** A wall of no thickness stands between the start and the goal. */
    private static final Problem AROUND = Problem.of(
                    World.between(List.of(0.0, 0.0), List.of(4.0, 3.0))
                            .box(List.of(2.0, -1.0), List.of(2.0, 2.0))
                            .build(),
                    List.of(1.0, 0.5, 3.0),
                    Goal.state(List.of(3.0, 0.5, -3.0), 1e-3))
            .withMargin(0.05);

    private static PlanResult plan(Dynamics model, Query query, UnaryOperator<PlannerBuilder> options) {
        try (Planner planner = options.apply(
                        KinoPax.planner(model).backend("cpu").threads(1).refine(true))
                .build()) {
            PlanResult result = planner.plan(query);
            assertThat(KinoPax.checker(model).build().check(query.problem(), steps(result)))
                    .isEmpty();
            return result;
        }
    }

    private static PlanResult refined(Dynamics model, Problem problem, UnaryOperator<PlannerBuilder> options) {
        PlanResult result = plan(model, Query.of(problem).withMaxIterations(3000), options);
        assertThat(result.refined()).isTrue();
        return result;
    }

    private static Trajectory refined(Dynamics model, Problem problem) {
        return steps(refined(model, problem, builder -> builder));
    }

    private static Trajectory steps(PlanResult result) {
        return result.trajectory().orElseThrow();
    }

    @Test
    void aDoubleIntegratorComesWithinThreePercentOfItsLeastTime() {
        double runUp = MAX_SPEED / MAX_ACCELERATION;
        Goal atRest = Goal.state(List.of(3.5, 1.5, 0.5, 0.0, 0.0, 0.0), 1e-3);
        double restToRest = 3 / MAX_SPEED + runUp;
        assertThat(refined(POINT, ACROSS.withGoal(atRest)).duration()).isBetween(restToRest - 0.01, 1.03 * restToRest);
        double toBall = 2.75 / MAX_SPEED + runUp / 2;
        assertThat(refined(POINT, ACROSS).duration()).isBetween(toBall, 1.03 * toBall);
    }

    @Test
    void everyPlannerReachesAnExactGoalAroundAThinWallAndRepeatsItself() {
        for (String algorithm : KinoPax.algorithms()) {
            Query query = Query.of(AROUND).withMaxIterations(algorithm.equals("optimal") ? 150 : Long.MAX_VALUE);
            PlanResult result = plan(UNICYCLE, query, builder -> builder.algorithm(algorithm));
            assertThat(result.refined()).as(algorithm).isTrue();
            assertThat(steps(result).duration()).as(algorithm).isLessThan(20);
            assertThat(steps(plan(
                            UNICYCLE,
                            query,
                            builder -> builder.algorithm(algorithm).threads(2))))
                    .isEqualTo(steps(result));
        }
    }

    @Test
    void aQuadrotorTurnsToAnAttitudeWhoseQuaternionHasTheOtherSign() {
        List<Double> start = List.of(1.0, 1.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
        List<Double> goal = List.of(3.0, 1.0, 1.5, 0.0, 0.0, -0.6, -0.8, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
        Trajectory plan = refined(KinoPax.model("quad3d_v0"), Problem.of(ROOM, start, Goal.state(goal, 1e-3)));
        assertThat(plan.duration()).isLessThan(2);
    }

    @Test
    void namedCoordinatesAreReachedWithinRulesAndGoalRules() {
        Problem problem = ACROSS.withGoal(Goal.coordinates(Map.of("x", 3.0, "vx", 0.0), 1e-4));
        Trajectory plan = steps(refined(
                POINT,
                problem,
                builder -> builder.validity(x -> List.of(
                                Constraint.atMost("speed", Expr.norm(x.list("vx", "vy", "vz")), Expr.constant(0.2))))
                        .goalRule(x -> List.of(Constraint.atLeast("height", x.get("z"), Expr.constant(1.5))))));
        assertThat(plan.state(plan.steps())[2]).isGreaterThanOrEqualTo(1.5);
        assertThat(plan.states()).allMatch(x -> Math.sqrt(x[3] * x[3] + x[4] * x[4] + x[5] * x[5]) <= 0.2);
        assertThat(plan.duration()).isLessThan(1.05 * (Math.hypot(2.5, 0.5) / 0.2 + 1));
    }

    @Test
    void eachCostFallsAndTheControlsGetSmoother() {
        double way = 2.75;
        double seconds = way / MAX_SPEED + MAX_SPEED / MAX_ACCELERATION / 2;
        List<Cost> costs = List.of(Cost.duration(), Cost.pathLength(), Cost.effort());
        for (int i = 0; i < costs.size(); i++) {
            Cost cost = costs.get(i);
            PlanResult raw =
                    plan(POINT, Query.of(ACROSS), builder -> builder.cost(cost).refine(false));
            PlanResult better = refined(POINT, ACROSS, builder -> builder.cost(cost));
            assertThat(raw.refined()).isFalse();
            double aim = List.of(seconds, way, raw.cost().orElseThrow() / 2).get(i);
            assertThat(better.cost().orElseThrow())
                    .isLessThan(raw.cost().orElseThrow())
                    .isLessThan(1.03 * aim);
            assertThat(jerkiness(steps(better))).isLessThan(jerkiness(steps(raw)) / 4);
        }
    }

    private static double jerkiness(Trajectory plan) {
        double sum = 0;
        for (int k = 1; k < plan.steps(); k++) {
            for (int i = 0; i < plan.controlSpace().size(); i++) {
                sum += Math.abs(plan.action(k)[i] - plan.action(k - 1)[i]);
            }
        }
        return sum;
    }

    @Test
    void aQueryThatEndsDuringRefinementKeepsItsBestPlan() {
        try (Planner planner =
                KinoPax.planner(POINT).backend("cpu").threads(1).refine(true).build()) {
            for (int checks : new int[] {0, 300, Integer.MAX_VALUE}) {
                List<Double> costs = new ArrayList<>();
                AtomicInteger left = new AtomicInteger(checks);
                PlanResult result = planner.plan(Query.of(ACROSS)
                        .withCancellation(() -> !costs.isEmpty() && left.getAndDecrement() <= 0)
                        .withListener(new PlanListener() {
                            @Override
                            public void improved(Trajectory plan, double cost, Stats stats) {
                                costs.add(cost);
                            }
                        }));
                assertThat(costs)
                        .isSortedAccordingTo((a, b) -> Double.compare(b, a))
                        .endsWith(result.cost().orElseThrow());
                assertThat(result.refined()).isEqualTo(checks == Integer.MAX_VALUE);
                assertThat(KinoPax.checker(POINT).build().check(ACROSS, steps(result)))
                        .isEmpty();
            }
        }
    }

    @Test
    void aPlanSkirtsADenseCloud() {
        int side = 200;
        double[] points = new double[3 * side * side];
        for (int i = 0; i < side * side; i++) {
            int row = i / side;
            points[3 * i] = 2;
            points[3 * i + 1] = 1.5 * (i % side) / side;
            points[3 * i + 2] = 2.0 * row / side;
        }
        World world = ROOM.toBuilder().cloud(points, 0.02).build();
        assertThat(refined(POINT, ACROSS.withWorld(world)).duration()).isLessThan(10.5);
    }

    /** The shortest way turns in the hole's corner, where the seams between three tiles meet. */
    @Test
    void aPointDoesNotSlipBetweenTheTilesOfAWall() {
        World.Builder wall = ROOM.toBuilder();
        for (int tile = 0; tile < 15; tile++) {
            double y = 0.5 * (tile % 4);
            double z = 0.5 * (tile >> 2);
            wall.box(List.of(2.0, y, z), List.of(2.05, y + 0.5, z + 0.5));
        }
        double past = Math.sqrt(1.45 * 1.45 + 0.5) - 0.25;
        assertShortestFromEverySeed(ACROSS.withWorld(wall.build()), Math.sqrt(1.5 * 1.5 + 0.5) + 0.05 + past);
    }

    @Test
    void aPointDoesNotSlipUnderAWallThatStandsOnTheFloor() {
        World world = ROOM.toBuilder()
                .box(List.of(2.0, 0.0, 0.0), List.of(2.05, 1.8, 2.0))
                .build();
        Problem onTheFloor =
                Problem.of(world, List.of(0.5, 0.2, 0.0, 0.0, 0.0, 0.0), Goal.position(List.of(3.5, 0.2, 0.0), 0.25));
        assertShortestFromEverySeed(onTheFloor, Math.hypot(1.5, 1.6) + 0.05 + Math.hypot(1.45, 1.6) - 0.25);
    }

    private static void assertShortestFromEverySeed(Problem problem, double shortest) {
        try (Planner planner = KinoPax.planner(POINT)
                .backend("cpu")
                .cost(Cost.pathLength())
                .refine(true)
                .build()) {
            for (int seed = 1; seed <= 12; seed++) {
                PlanResult result = planner.plan(Query.of(problem).withSeed(seed));
                assertThat(result.cost().orElseThrow()).as("seed " + seed).isBetween(shortest, 1.05 * shortest);
            }
        }
    }

    @Test
    void theUnitOfLengthAndThePlaceOfTheMapDoNotMatter() {
        for (double unit : new double[] {1e-3, 1e3}) {
            double east = 1e6 * unit;
            Dynamics model =
                    POINT.with("max_speed", MAX_SPEED * unit).with("max_acceleration", MAX_ACCELERATION * unit);
            World world = World.between(List.of(east, 0.0, 0.0), List.of(east + 4 * unit, 2 * unit, 2 * unit))
                    .sphere(List.of(east + 2 * unit, 0.9 * unit, unit), 0.5 * unit)
                    .build();
            Problem problem = Problem.of(
                    world,
                    List.of(east + 0.5 * unit, unit, unit, 0.0, 0.0, 0.0),
                    Goal.state(List.of(east + 3.5 * unit, unit, unit, 0.0, 0.0, 0.0), 1e-3 * unit));
            assertThat(refined(model, problem).duration()).isBetween(11.49, 11.85);
        }
    }

    @Test
    void aStartOnABoundAndAgainstAWallIsNoHindrance() {
        World world = ROOM.toBuilder()
                .box(List.of(0.0, 0.0, 0.0), List.of(4.0, 1 - 1e-5, 2.0))
                .build();
        Problem problem = Problem.of(
                world,
                List.of(0.0, 1.0, 0.0, MAX_SPEED, 0.0, 0.0),
                Goal.state(List.of(4.0, 1.0, 0.0, 0.0, 0.0, 0.0), 1e-3));
        assertThat(refined(POINT, problem).duration()).isLessThan(1.03 * (4 / MAX_SPEED + 0.75));
    }

    @Test
    void aSimulatorAndACheckerInPlainJavaAreRefinedToo() {
        SimulatedDynamics rover = new SimulatedDynamics() {
            @Override
            public Space states() {
                return Space.of(Coordinate.position("x"), Coordinate.position("y"), Coordinate.angle("heading"));
            }

            @Override
            public Space controls() {
                return Space.of(Coordinate.bounded("speed", 0.5), Coordinate.bounded("turn", 1));
            }

            @Override
            public void simulate(double[] state, double[] control, double dt, double[] next) {
                next[0] = state[0] + dt * control[0] * Math.cos(state[2]);
                next[1] = state[1] + dt * control[0] * Math.sin(state[2]);
                next[2] = state[2] + dt * control[1];
            }
        };
        Trajectory plan = steps(refined(rover, AROUND, builder -> builder.checker(x -> x[1] < 2.6)));
        assertThat(plan.states()).allMatch(x -> x[1] < 2.6);
        assertThat(plan.duration()).isLessThan(15);
    }
}
