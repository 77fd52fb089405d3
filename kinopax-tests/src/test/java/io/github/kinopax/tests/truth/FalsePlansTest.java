package io.github.kinopax.tests.truth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Body;
import io.github.kinopax.api.Coordinate;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.SimulatedDynamics;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plans that are false in ways that their listed states do not show, and the planner's answers to the same problems. */
class FalsePlansTest {
    private static final World ROOM =
            World.between(new double[] {0, 0}, new double[] {40, 40}).build();
    private static final Robot PUCK = Robot.puck(15, 8);
    private static final Robot FENCED = PUCK.keeping(
            "fence",
            x -> Expr.constant(0.05)
                    .minus(x.get(0).minus(20.5).abs())
                    .min(x.get(1).minus(30).abs().minus(3)));

    private static double[] of(double... values) {
        return values;
    }

    private static Trajectory held(Dynamics robot, double[] action, double[]... states) {
        return new Trajectory(
                robot.states(),
                robot.controls(),
                robot.integration().dt(),
                List.of(states),
                Collections.nCopies(states.length - 1, action));
    }

    private static String verdict(Dynamics robot, World world, double[] action, double[]... states) {
        return KinoPax.checker(robot)
                .build()
                .check(Problem.of(world, states[0], Goal.anywhere()), held(robot, action, states))
                .map(Fault::message)
                .orElse("valid");
    }

    private static PlanResult plan(PlannerBuilder builder, Problem problem) {
        try (Planner planner = builder.backend("cpu").build()) {
            return planner.plan(Query.of(problem).withMaxIterations(2000));
        }
    }

    @Test
    void aStepOverAThinBandNamesTheRule() {
        assertThat(verdict(FENCED, ROOM, of(0, 0), of(20, 5, 10, 0), of(21, 5, 10, 0)))
                .isEqualTo("step 0 breaks the rule 'fence'");
        assertThat(verdict(FENCED.stepping(Integration.euler(0.1)), ROOM, of(0, 0), of(20, 5, 10, 0), of(21, 5, 10, 0)))
                .contains("'fence'");
        assertThat(verdict(FENCED, ROOM, of(0, 0), of(20, 30, 10, 0), of(21, 30, 10, 0)))
                .isEqualTo("valid");
    }

    /** Straight through would take 3 s, and by way of the gate it takes about 3.6. */
    @ParameterizedTest
    @CsvSource({"guided, false", "guided, true", "kino-pax, false"})
    void aPlannerTakesTheGateInAFence(String name, boolean refine) {
        Problem problem = Problem.of(ROOM, of(5, 15, 0, 0), Goal.position(of(35, 15), 2));
        PlanResult result = plan(KinoPax.planner(FENCED).algorithm(name).refine(refine), problem);
        assertThat(new FinerReplay(FENCED)
                        .fault(ROOM, result.trajectory().orElseThrow(() -> new AssertionError(result))))
                .isNull();
        assertThat(result.refined()).isEqualTo(refine);
        assertThat(result.cost().orElseThrow()).isLessThan(refine ? 4.3 : 60);
    }

    @Test
    void aBoundHoldsBetweenStates() {
        Robot lift = Robot.of(
                Space.of(
                        Coordinate.position("x"),
                        Coordinate.position("y"),
                        Coordinate.bounded("h", 1),
                        Coordinate.bounded("rate", 9)),
                Space.of(Coordinate.bounded("a", 99)),
                (x, u) -> List.of(Expr.ZERO, Expr.ZERO, x.get(3), u.get(0)));
        // It rises by 0.1 and falls back.
        assertThat(verdict(lift, ROOM, of(-80), of(1, 1, 0.95, 4), of(1, 1, 0.95, -4)))
                .isEqualTo("step 0 breaks the bounds of 'h' (-1 to 1)");
        assertThat(verdict(lift, ROOM, of(-80), of(1, 1, 0.89, 4), of(1, 1, 0.89, -4)))
                .isEqualTo("valid");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.001})
    void aGustThatNoStageOfTheStepSeesStillCounts(double width) {
        Robot blown = PUCK.plus(
                1,
                (x, u) -> Expr.ifAtMost(
                        x.get(0).minus(20.27).abs(), Expr.constant(width / 2), Expr.constant(2 / width), Expr.ZERO));
        assertThat(verdict(blown, ROOM, of(0, 0), of(20, 5, 10, 0), of(21, 5, 10, 0)))
                .startsWith("state 1 does not follow from state 0: y is 5, not 5.");
        assertThat(verdict(blown, ROOM, of(0, 0), of(20, 5, 10, 0), of(21, 5.2, 10, 0))
                        .equals("valid"))
                .isEqualTo(width == 0.1);
    }

    @Test
    void neitherWideBoundsNorALargeWorkspaceLetAJumpThrough() {
        Robot unbounded = Robot.puck(1e6, 1);
        World county = World.between(of(0, 0), of(1e4, 1e4)).build();
        for (Robot robot : List.of(unbounded, unbounded.stepping(Integration.euler(0.1)))) {
            assertThat(verdict(robot, ROOM, of(0, 0), of(1, 5, 0, 0), of(1, 5, 0.01, 0)))
                    .contains("vx is 0.01, not 0");
            assertThat(verdict(robot, county, of(0, 0), of(5000, 5, 1, 0), of(5000.13, 5, 1, 0)))
                    .contains("x is 5000.13");
            assertThat(verdict(robot, county, of(0, 0), of(5000, 5, 1, 0), of(5000.1, 5, 1, 0)))
                    .isEqualTo("valid");
        }
    }

    private static Robot lagging(double lag) {
        return Robot.puck(3, 2 / lag)
                .plus(2, (x, u) -> x.get(2).dividedBy(-lag))
                .plus(3, (x, u) -> x.get(3).dividedBy(-lag));
    }

    @ParameterizedTest
    @ValueSource(strings = {"guided", "kino-pax"})
    void aStiffRobotGetsTheSubStepsThatItNeeds(String name) {
        Problem problem = Problem.of(ROOM, of(5, 5, 0, 0), Goal.position(of(9, 7), 1));
        Trajectory plan = plan(KinoPax.planner(lagging(0.003)).algorithm(name), problem)
                .trajectory()
                .orElseThrow();
        for (int k = 0; k < plan.steps(); k++) {
            // The speed settles within a step, to the control times the lag.
            double speed = plan.action(k)[0] * 0.003;
            assertThat(plan.state(k + 1)[2]).isCloseTo(speed, within(0.01));
            assertThat(plan.state(k + 1)[0] - plan.state(k)[0])
                    .isCloseTo(speed * 0.1 + (plan.state(k)[2] - speed) * 0.003, within(0.002));
        }
    }

    @Test
    void stiffnessFarFromTheStartIsFoundToo() {
        Robot muddy = Robot.puck(3, 2)
                .plus(
                        2,
                        (x, u) -> Expr.ifAtMost(
                                x.get(0),
                                Expr.constant(12),
                                Expr.ZERO,
                                u.get(0).minus(x.get(2)).times(150)));
        PlanResult result = plan(KinoPax.planner(muddy), Problem.of(ROOM, of(5, 5, 0, 0), Goal.position(of(20, 5), 1)));
        assertThat(new FinerReplay(muddy)
                        .fault(ROOM, result.trajectory().orElseThrow(() -> new AssertionError(result))))
                .isNull();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-7})
    void pastTheLimitOnSubStepsThatIsTheReason(double lag) {
        PlanResult result =
                plan(KinoPax.planner(lagging(lag)), Problem.of(ROOM, of(5, 5, 0, 0), Goal.position(of(9, 7), 1)));
        assertThat(result.reason().orElseThrow()).contains("128 sub-steps", "lower dt");
        assertThat(result.stats().rollouts()).isZero();
    }

    /** An arm of 1 m turns about z, and its simulator flips the quaternion's sign at every step. */
    private static final class Flipping implements SimulatedDynamics {
        @Override
        public Space states() {
            return Space.of(
                    Coordinate.position("x"),
                    Coordinate.position("y"),
                    Coordinate.quaternion("qx"),
                    Coordinate.quaternion("qy"),
                    Coordinate.quaternion("qz"),
                    Coordinate.quaternion("qw"));
        }

        @Override
        public Space controls() {
            return Space.of(Coordinate.bounded("rate", 0, 10));
        }

        @Override
        public void simulate(double[] state, double[] control, double dt, double[] next) {
            double half = Math.atan2(state[4], state[5]) + control[0] * dt / 2;
            System.arraycopy(of(state[0], state[1], 0, 0, -Math.sin(half), -Math.cos(half)), 0, next, 0, 6);
        }

        @Override
        public List<Body> bodies(Variables x) {
            Rotation turn = Rotation.quaternion(x.get(2), x.get(3), x.get(4), x.get(5));
            return List.of(Body.sphere(
                    List.of(x.get(0).plus(turn.get(0, 0)), x.get(1).plus(turn.get(1, 0))), 0.05));
        }
    }

    @Test
    void aQuaternionThatChangesSignTakesTheShorterArc() {
        Flipping arm = new Flipping();
        double[] start = of(5, 5, 0, 0, 0, 1);
        double[] end = of(5, 5, 0, 0, -Math.sin(0.5), -Math.cos(0.5));
        World behind = ROOM.toBuilder().box(of(3, 3), of(5.2, 7)).build();
        World between = ROOM.toBuilder()
                .sphere(of(5 + Math.cos(0.5), 5 + Math.sin(0.5)), 0.02)
                .build();
        assertThat(verdict(arm, behind, of(10), start, end)).isEqualTo("valid");
        assertThat(verdict(arm, between, of(10), start, end)).isEqualTo("step 0 touches obstacle 1");
        assertThat(plan(KinoPax.planner(arm), Problem.of(behind, start, Goal.state(end, 0.05)))
                        .isSolved())
                .isTrue();
    }

    @Test
    void aValidPlanThatNeedsFeedbackIsToldApart() {
        // Each listed step gains 0.8% on the truth, which is allowed.
        double[][] states = IntStream.rangeClosed(0, 30)
                .mapToObj(k -> of(1 + 1.008 * k, 5, 10, 0))
                .toArray(double[][]::new);
        Trajectory plan = held(PUCK, of(0, 0), states);
        PlanChecker checker = KinoPax.checker(PUCK).build();
        Problem tight = Problem.of(ROOM, states[0], Goal.position(of(31.24, 5), 0.1));
        assertThat(checker.check(tight, plan)).isEmpty();
        assertThat(checker.checkOpenLoop(tight, plan).orElseThrow().message())
                .contains("outside the goal: it is 0.24 away");
        assertThat(checker.checkOpenLoop(tight.withGoal(tight.goal().withTolerance(0.3)), plan))
                .isEmpty();
        assertThat(checker.checkOpenLoop(
                                tight.withWorld(
                                        ROOM.toBuilder().sphere(of(9.5, 5), 0.1).build()),
                                plan)
                        .orElseThrow()
                        .message())
                .isEqualTo("step 8 touches obstacle 1");
    }

    private static Robot unicycle() {
        return Robot.of(
                Space.of(
                        Coordinate.position("x"),
                        Coordinate.position("y"),
                        Coordinate.angle("heading"),
                        Coordinate.bounded("v", 0, 3),
                        Coordinate.bounded("a", 2)),
                Space.of(Coordinate.bounded("jerk", 5), Coordinate.bounded("turn", 3)),
                (x, u) -> List.of(
                        x.get(3).times(x.get(2).cos()), x.get(3).times(x.get(2).sin()), u.get(1), x.get(4), u.get(0)));
    }

    @Test
    void aRuleSeesAnAngleWrapped() {
        double[] from = of(5, 5, -3.1, 0, 0);
        double[] to = of(5, 5, 2 * Math.PI - 3.3, 0, 0);
        assertThat(verdict(unicycle().keeping("stop", x -> x.get(2).minus(3.1)), ROOM, of(0, -2), from, to))
                .contains("'stop'");
        assertThat(verdict(unicycle().keeping("any", x -> x.get(2).abs().minus(Math.PI)), ROOM, of(0, -2), from, to))
                .isEqualTo("valid");
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 1e9, 1e30})
    void aHugeLimitElsewhereDoesNotHideAZone(double elsewhere) {
        Robot zoned = PUCK.keeping(
                "zone",
                x -> x.get(2)
                        .minus(Expr.ifAtMost(
                                x.get(0).minus(20.4).abs(),
                                Expr.constant(0.05),
                                Expr.constant(9.9),
                                Expr.constant(elsewhere))));
        assertThat(verdict(zoned, ROOM, of(0, 0), of(20, 5, 10, 0), of(21, 5, 10, 0)))
                .contains("'zone'");
    }

    /** Each rule is at its edge at the start, or has no useful interval bound there. */
    @Test
    void theSearchLeavesAnyValidStart() {
        Problem problem = Problem.of(ROOM, of(5, 5, 0, 0, 0), Goal.position(of(12, 8), 1));
        for (Function<Variables, Expr> rule : List.<Function<Variables, Expr>>of(
                x -> Expr.constant(5).minus(x.get(1)),
                x -> x.get(3).pow(1.5).minus(4),
                x -> Expr.ifAtMost(
                        x.get(3),
                        Expr.ZERO,
                        Expr.constant(-1),
                        Expr.ONE.minus(Expr.constant(20).minus(x.get(0)).dividedBy(x.get(3)))))) {
            assertThat(plan(KinoPax.planner(unicycle().keeping("rule", rule)), problem)
                            .reason())
                    .isEmpty();
        }
    }

    @Test
    void dryFrictionIsNotTakenForHopeless() {
        Robot sliding = Robot.puck(3, 10)
                .plus(2, (x, u) -> Expr.ifAtMost(x.get(2), Expr.ZERO, Expr.constant(7), Expr.constant(-7)));
        assertThat(plan(KinoPax.planner(sliding), Problem.of(ROOM, of(5, 5, 0, 0), Goal.position(of(9, 5), 1)))
                        .reason())
                .isEmpty();
    }
}
