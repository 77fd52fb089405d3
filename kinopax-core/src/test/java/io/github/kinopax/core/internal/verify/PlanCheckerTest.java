package io.github.kinopax.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlanChecker;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class PlanCheckerTest {
    private static final Robots.Puck PUCK = new Robots.Puck(1);
    private static final Robots.Cart CART = new Robots.Cart(1, Integration.euler(0.1));
    private static final PlanChecker STRICT = KinoPax.checker(PUCK).build();
    private static final PlanChecker LOOSE = loose(PUCK);

    /** From (1, 5) to (3, 5) at 2 m/s. */
    private static final Trajectory COAST = Robots.hold(PUCK, row(1, 5, 2, 0), row(0, 0), 10);

    private static double[] row(double... values) {
        return values;
    }

    private static PlanChecker loose(Dynamics dynamics) {
        return KinoPax.checker(dynamics)
                .tolerances(PlanChecker.Tolerances.DYNOBENCH)
                .build();
    }

    private static World.Builder room() {
        return World.between(List.of(0.0, 0.0), List.of(10.0, 10.0));
    }

    private static Problem problemOf(Trajectory plan, World.Builder world) {
        double[] end = plan.state(plan.steps());
        return Problem.of(world.build(), Numbers.list(plan.state(0)), Goal.position(List.of(end[0], end[1]), 0.1));
    }

    private static String verdict(PlanChecker checker, Problem problem, Trajectory plan) {
        return checker.check(problem, plan).map(Fault::message).orElse("valid");
    }

    private static String verdict(PlanChecker checker, Trajectory plan, World.Builder world) {
        return verdict(checker, problemOf(plan, world), plan);
    }

    private static Trajectory corrupted(BiConsumer<List<double[]>, List<double[]>> change) {
        List<double[]> states = COAST.states();
        List<double[]> actions = COAST.actions();
        change.accept(states, actions);
        return new Trajectory(PUCK.states(), PUCK.controls(), 0.1, states, actions);
    }

    private static String verdictOnCorrupted(PlanChecker checker, BiConsumer<List<double[]>, List<double[]>> change) {
        return verdict(checker, problemOf(COAST, room()), corrupted(change));
    }

    @Test
    void obstaclesAreClosedSets() {
        assertThat(verdict(STRICT, COAST, room().sphere(List.of(2.1, 6.0), 1 - 1e-9)))
                .isEqualTo("valid");
        assertThat(verdict(STRICT, COAST, room().sphere(List.of(2.1, 6.0), 1))).isEqualTo("step 5 touches obstacle 1");
        assertThat(verdict(STRICT, COAST, room().box(List.of(2.1, 5.0), List.of(9.0, 9.0))))
                .isEqualTo("step 5 touches obstacle 1");
    }

    @Test
    void aWallOfNoThicknessBetweenTwoStatesStopsOnlyAStrictCheck() {
        Problem walled = problemOf(COAST, room().box(List.of(2.1, 0.0), List.of(2.1, 10.0)));
        assertThat(STRICT.check(walled, COAST)).contains(new Fault(5, "step 5 touches obstacle 1"));
        assertThat(LOOSE.check(walled, COAST)).isEmpty();
    }

    @Test
    void aWallDoesNotFitInTheToleranceBetweenTwoSteps() {
        Problem walled = problemOf(COAST, room().box(List.of(2.00002, 0.0), List.of(2.00002, 10.0)));
        Trajectory hopping = corrupted((states, actions) -> states.get(5)[0] += 5e-5);
        assertThat(verdict(STRICT, walled, hopping)).isEqualTo("step 4 touches obstacle 1");
    }

    @Test
    void theCurveBetweenTwoStatesCounts() {
        // y = 9.96 + 2t - 20t², which is 9.96 at both states and 10.01 between them.
        assertThat(verdict(STRICT, Robots.hold(PUCK, row(5, 9.96, 0, 2), row(0, -40), 1), room()))
                .isEqualTo("step 0 leaves the workspace");
        Trajectory lower = Robots.hold(PUCK, row(5, 8.96, 0, 2), row(0, -40), 1);
        assertThat(verdict(STRICT, lower, room().box(List.of(0.0, 9.0), List.of(9.0, 9.5))))
                .isEqualTo("step 0 touches obstacle 1");
        assertThat(verdict(STRICT, lower, room().box(List.of(0.0, 9.011), List.of(9.0, 9.5))))
                .isEqualTo("valid");
    }

    @Test
    void namesEachKindOfCorruption() {
        assertThat(verdictOnCorrupted(STRICT, (x, u) -> x.get(4)[1] += 0.00009)).isEqualTo("valid");
        assertThat(verdictOnCorrupted(STRICT, (x, u) -> x.get(4)[1] += 0.00011))
                .isEqualTo("state 4 does not follow from state 3: y is 5.00011, not 5");
        assertThat(verdictOnCorrupted(STRICT, (x, u) -> x.get(0)[0] = 1.5))
                .isEqualTo("the first state is not the start: x is 1.5, not 1");
        assertThat(verdictOnCorrupted(STRICT, (x, u) -> u.get(2)[0] = 41))
                .isEqualTo("action 2 is out of bounds: ax is 41, not within -40 to 40");
        assertThat(verdictOnCorrupted(STRICT, (x, u) -> x.get(7)[2] = -6))
                .isEqualTo("state 7 is out of bounds: vx is -6, not within -5 to 5");
        assertThat(verdict(STRICT, problemOf(COAST, room()).withGoal(Goal.position(List.of(3.0, 6.0), 0.5)), COAST))
                .isEqualTo("the last state is outside the goal: it is 1 away, and 0.5 is allowed");
        assertThat(verdict(
                        STRICT,
                        problemOf(COAST, room().sphere(List.of(2.1, 6.0), 0.5)).withMargin(0.501),
                        COAST))
                .isEqualTo("step 5 is within the safety margin (0.501) of obstacle 1");
    }

    @Test
    void noNumberThatIsNotFinitePasses() {
        for (PlanChecker checker : List.of(STRICT, LOOSE)) {
            for (double bad : row(Double.NaN, Double.POSITIVE_INFINITY)) {
                for (int i = 0; i < 44; i++) {
                    int at = i;
                    assertThat(verdictOnCorrupted(checker, (x, u) -> x.get(at / 4)[at % 4] = bad))
                            .isNotEqualTo("valid");
                    assertThat(verdictOnCorrupted(checker, (x, u) -> u.get(at % 10)[at / 22] = bad))
                            .contains("not finite");
                }
            }
        }
        Validity undefined =
                x -> List.of(new Constraint("root", x.get("x").negate().sqrt()));
        assertThat(verdict(KinoPax.checker(PUCK).validity(undefined).build(), COAST, room()))
                .isEqualTo("state 0 breaks the rule 'root' by NaN");
    }

    @Test
    void judgesAUsersRules() {
        Validity west = x -> List.of(Constraint.atMost("west", x.get("x"), Expr.constant(2.5)));
        assertThat(verdict(KinoPax.checker(PUCK).validity(west).build(), COAST, room()))
                .isEqualTo("state 8 breaks the rule 'west' by 0.1");
        assertThat(verdict(KinoPax.checker(PUCK).goalRule(west).build(), COAST, room()))
                .isEqualTo("the last state breaks the rule 'west' by 0.5");
        assertThat(verdict(KinoPax.checker(PUCK).checker(x -> x[0] < 2.5).build(), COAST, room()))
                .isEqualTo("state 8 is refused by state checker 1");
    }

    @Test
    void aSimulatedStepIsSweptAlongTheShorterArc() {
        Robots.SimulatedCart cart = new Robots.SimulatedCart(CART);
        PlanChecker checker = KinoPax.checker(cart).build();
        // The heading passes π, at which the disc on the boom is at (6, 5); the longer arc would take it past (4, 5).
        Trajectory turning = Robots.hold(cart, row(5, 5, Math.PI - 0.15), row(0, 3), 1);
        assertThat(verdict(checker, turning, room().sphere(List.of(6.0, 5.0), 0)))
                .isEqualTo("step 0 touches obstacle 1");
        assertThat(verdict(checker, turning, room().sphere(List.of(4.0, 5.0), 0.3)))
                .isEqualTo("valid");
    }

    @Test
    void anglesWrap() {
        Trajectory turning = Robots.hold(CART, row(5, 5, 3), row(1, 2), 3);
        assertThat(turning.state(3)[2]).isNegative();
        Problem problem = problemOf(turning, room()).withStart(List.of(5.0, 5.0, 3 - 2 * Math.PI));
        assertThat(verdict(KinoPax.checker(CART).build(), problem, turning)).isEqualTo("valid");
    }

    @Test
    void aStartsToleranceLastsOnlyUntilThePlanIsBackIn() {
        Trajectory braking = Robots.hold(PUCK, row(1, 5, 5.25, 0), row(-1, 0), 5);
        Problem fast = problemOf(braking, room());
        assertThat(verdict(STRICT, fast.withStartTolerance(0.2), braking)).startsWith("state 0 is out of bounds");
        assertThat(verdict(STRICT, fast.withStartTolerance(0.3), braking)).isEqualTo("valid");

        Trajectory stillFast = Robots.hold(PUCK, row(1, 5, 5.25, 0), row(0, 0), 5);
        assertThat(verdict(STRICT, problemOf(stillFast, room()).withStartTolerance(0.3), stillFast))
                .startsWith("the last state is out of bounds");

        World.Builder posts = room().sphere(List.of(1.0, 5.2), 0.1).sphere(List.of(2.5, 5.2), 0.1);
        assertThat(verdict(STRICT, problemOf(COAST, posts).withMargin(0.12).withStartTolerance(0.05), COAST))
                .isEqualTo("step 7 is within the safety margin (0.12) of obstacle 2");
        assertThat(verdict(
                        STRICT,
                        problemOf(COAST, room().sphere(List.of(1.0, 5.0), 0.01)).withStartTolerance(9),
                        COAST))
                .isEqualTo("state 0 is inside obstacle 1");
    }

    @Test
    void dynobenchAllowsLessThanAHundredth() {
        assertThat(verdictOnCorrupted(LOOSE, (x, u) -> x.get(4)[1] += 0.009)).isEqualTo("valid");
        assertThat(verdictOnCorrupted(LOOSE, (x, u) -> x.get(4)[1] += 0.011)).startsWith("state 4 does not follow");

        // Turned by 45°, the cart's highest corner is at (5 + 0.3 / √2, 5 + 0.7 / √2).
        Trajectory parked = Robots.hold(CART, row(5, 5, Math.PI / 4), row(0, 0), 1);
        double top = 5 + 0.7 / Math.sqrt(2);
        PlanChecker checker = loose(CART);
        for (double depth : row(0.009, 0.011)) {
            String wanted = depth < 0.01 ? "valid" : "state 0 is 0.01 or more inside obstacle 1";
            assertThat(verdict(checker, parked, room().box(List.of(0.0, top - depth), List.of(9.0, 9.0))))
                    .isEqualTo(wanted);
            assertThat(verdict(checker, parked, room().sphere(List.of(5 + 0.3 / Math.sqrt(2), top + 1 - depth), 1)))
                    .isEqualTo(wanted);
        }
    }

    @Test
    void onlyDynobenchTakesStepsOfOtherLengths() {
        Trajectory uneven = new Trajectory(
                PUCK.states(),
                PUCK.controls(),
                0.1,
                List.of(COAST.state(0), COAST.state(3), COAST.state(10)),
                COAST.actions().subList(0, 2));
        Problem problem = problemOf(COAST, room());
        assertThat(LOOSE.check(problem, uneven, List.of(0.0, 0.3, 1.0))).isEmpty();
        assertThat(LOOSE.check(problem, uneven, List.of(0.0, 0.4, 1.0))).isPresent();
        assertThat(STRICT.check(problem, uneven, List.of(0.0, 0.3, 1.0)))
                .contains(new Fault(0, "step 0 lasts 0.3 s, but a step of 'puck' lasts 0.1 s"));
        assertThatThrownBy(() -> LOOSE.check(problem, uneven, List.of(0.0))).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void refusesAnotherModelsPlan() {
        assertThatThrownBy(() -> STRICT.check(problemOf(COAST, room()), Robots.hold(CART, row(5, 5, 0), row(0, 0), 1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageEndingWith("give a plan for 'puck'");
    }

    @Test
    void driftIsEulersErrorOnACircle() {
        // Each step of h is turned by ωh/2 from the true chord; after half a circle of radius 1 that makes ωh.
        Trajectory arc = Robots.hold(CART, row(5, 5, 0), row(1, 1), 31);
        assertThat(KinoPax.checker(CART).build().drift(arc).position()).isCloseTo(0.1 - 0.1 / 20, within(1e-3));
        assertThat(STRICT.drift(Robots.hold(PUCK, row(1, 1, 1, 0), row(1, 2), 10))
                        .distance())
                .isLessThan(1e-12);
    }
}
