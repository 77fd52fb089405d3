package io.github.kinopax.tests.truth;

import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.GoalSet;
import io.github.kinopax.api.GoalSet.Range;
import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every planner, with the optimiser and without, meets each kind of goal and limit. */
class WishesTest {
    private static final World ROOM = World.between(new double[] {0, 0}, new double[] {10, 6})
            .box(new double[] {4.5, -1}, new double[] {5.5, 3})
            .build();
    private static final Problem ACROSS =
            Problem.of(ROOM, new double[] {1, 1, 0, 0}, Goal.position(new double[] {9, 1}, 0.5));

    /** A puck with no top speed, a friction circle, and a probe a metre to its north. */
    private static final class Skater implements Dynamics {
        @Override
        public Space states() {
            return Space.of(
                    position("x"),
                    position("y"),
                    bounded("vx", Double.POSITIVE_INFINITY),
                    bounded("vy", Double.POSITIVE_INFINITY));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("ax", 1), bounded("ay", 1));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            return List.of(x.get(2), x.get(3), u.get(0), u.get(1));
        }

        @Override
        public Map<String, Expr> terms(Variables x) {
            return Map.of("probe_x", x.get(0), "probe_y", x.get(1).plus(1));
        }

        @Override
        public Validity validity() {
            return Validity.withControls((x, u) -> List.of(Constraint.atMost("grip", Expr.norm(u.values()), Expr.ONE)));
        }
    }

    static Stream<Arguments> planners() {
        return Stream.of("guided", "kino-pax", "optimal", "rrt")
                .flatMap(name -> Stream.of(Arguments.of(name, false), Arguments.of(name, true)));
    }

    @ParameterizedTest
    @MethodSource("planners")
    void eachIsMet(String algorithm, boolean refine) {
        try (Planner planner = KinoPax.planner(new Skater())
                .algorithm(algorithm)
                .backend("cpu")
                .threads(1)
                .refine(refine)
                .build()) {
            double[] inRanges = end(plan(
                    planner,
                    ACROSS.withGoal(GoalSet.within(Map.of("x", new Range(8, 9.5), "vx", new Range(-0.5, 0.5)), 0.01))));
            assertThat(inRanges[0]).isBetween(7.99, 9.51);
            assertThat(inRanges[2]).isBetween(-0.51, 0.51);

            double[] onTerms = end(plan(
                    planner,
                    ACROSS.withGoal(
                            GoalSet.within(Map.of("probe_x", new Range(8, 9), "probe_y", new Range(2, 3)), 0.01))));
            assertThat(onTerms[0]).isBetween(7.99, 9.01);
            assertThat(onTerms[1]).isBetween(0.99, 2.01);

            // The nearer alternative lies in the wall.
            double[] inOne = end(plan(
                    planner,
                    ACROSS.withGoal(
                            GoalSet.of(Goal.position(new double[] {5, 1}, 0.3)).or(ACROSS.goal()))));
            assertThat(Math.hypot(inOne[0] - 9, inOne[1] - 1)).isLessThanOrEqualTo(0.5);

            Trajectory tour =
                    plan(planner, ACROSS.withWaypoints(List.of(new double[] {8, 5}, new double[] {2, 5}), 0.5));
            int east = firstNear(tour, 0, 8, 5);
            assertThat(firstNear(tour, east, 2, 5)).isGreaterThan(east);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aWaypointByAWallIsNotReachedTooFastToGoOn(long seed) {
        Problem problem = ACROSS.withGoal(Goal.position(new double[] {1, 5}, 0.3))
                .withWaypoints(List.of(new double[] {9.6, 5}), 0.3);
        try (Planner planner =
                KinoPax.planner(new Skater()).backend("cpu").threads(1).build()) {
            PlanResult result = planner.plan(Query.of(problem).withSeed(seed).withMaxIterations(20_000));

            assertThat(result.trajectory()).isPresent();
            assertThat(result.stats().rollouts()).isLessThan(300_000);
        }
    }

    @Test
    void optimalTakesTheCheaperAlternativeThoughItIsFarther() {
        Problem problem = ACROSS.withStart(new double[] {4, 0.5, 0, 0})
                .withGoal(GoalSet.of(Goal.position(new double[] {6, 0.5}, 0.3))
                        .or(Goal.position(new double[] {1, 0.5}, 0.3)));
        try (Planner planner = KinoPax.planner(new Skater())
                .algorithm("optimal")
                .backend("cpu")
                .build()) {
            assertThat(end(planner.plan(Query.of(problem).withMaxIterations(1500))
                            .trajectory()
                            .orElseThrow())[0])
                    .isLessThan(2);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 1e4, Double.POSITIVE_INFINITY})
    void aTermWithNoSlopeAtTheStartIsReachedWhateverTheBounds(double bound) {
        Dynamics slider = new Dynamics() {
            @Override
            public Space states() {
                return Space.of(bounded("x", bound), bounded("v", bound));
            }

            @Override
            public Space controls() {
                return Space.of(bounded("a", 1));
            }

            @Override
            public List<Expr> derivative(Variables x, Variables u) {
                return List.of(x.get(1), u.get(0));
            }

            @Override
            public Map<String, Expr> terms(Variables x) {
                return Map.of("energy", x.get(0).times(x.get(0)).plus(x.get(1).times(x.get(1))));
            }
        };
        try (Planner planner =
                KinoPax.planner(slider).backend("cpu").refine(true).build()) {
            PlanResult result = planner.plan(Query.of(Problem.of(
                            World.none(), List.of(0.0, 0.0), GoalSet.within(Map.of("energy", Range.at(25)), 0.03)))
                    .withMaxIterations(2000));

            // Full thrust gets there in 2.87 s.
            assertThat(result.trajectory().orElseThrow().duration()).isBetween(2.8, 3.2);
        }
    }

    private static int firstNear(Trajectory plan, int from, double x, double y) {
        return IntStream.rangeClosed(from, plan.steps())
                .filter(k -> Math.hypot(plan.state(k)[0] - x, plan.state(k)[1] - y) <= 0.5)
                .findFirst()
                .orElseThrow();
    }

    /** An anytime planner is stopped at its first plan. */
    private static Trajectory plan(Planner planner, Problem problem) {
        AtomicBoolean found = new AtomicBoolean();
        PlanResult result = planner.plan(Query.of(problem)
                .withListener(new PlanListener() {
                    @Override
                    public void improved(Trajectory plan, double cost, Stats stats) {
                        found.set(planner.algorithm().equals("optimal"));
                    }
                })
                .withCancellation(found::get));
        Trajectory plan = result.trajectory().orElseThrow(() -> new AssertionError(result));
        assertThat(planner.checker().check(problem, plan)).isEmpty();
        assertThat(plan.actions()).allMatch(u -> Math.hypot(u[0], u[1]) <= 1.0002);
        return plan;
    }

    private static double[] end(Trajectory plan) {
        return plan.state(plan.steps());
    }
}
