package io.github.kinopax.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanListener;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Stats;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.api.internal.Numbers;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.dynamics.Quadcopter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplanningTest {
    /** Along y = 2 at 0.4 m/s, from x = 0.5 to x = 5.22, its first state in the goal. */
    private static final Trajectory STRAIGHT = straight(118);

    private static Trajectory straight(int steps) {
        List<double[]> states = new ArrayList<>();
        for (int k = 0; k <= steps; k++) {
            states.add(new double[] {0.5 + 0.04 * k, 2, 0.4, 0});
        }
        return new Trajectory(
                Yard.DISC.states(), Yard.DISC.controls(), 0.1, states, Collections.nCopies(steps, new double[2]));
    }

    private static Problem from(double[] state, World.Builder world) {
        return Yard.crossing(world).withStart(Numbers.list(state));
    }

    private static PlanResult solve(String algorithm, Query query) {
        try (Planner planner = Yard.planner(algorithm).build()) {
            PlanResult result = planner.plan(query);
            Trajectory plan = Yard.planOf(result);
            assertThat(Yard.CHECKER.check(query.problem(), plan)).isEmpty();
            assertThat(result.cost().orElseThrow()).isCloseTo(plan.duration(), within(1e-9));
            return result;
        }
    }

    private static PlanResult replan(String algorithm, Problem problem) {
        return solve(algorithm, Yard.query(problem).withPreviousPlan(STRAIGHT));
    }

    /** Counts the steps for which a plan goes on as the straight one did. */
    private static long keptSteps(PlanResult result) {
        return Yard.planOf(result).actions().stream()
                .takeWhile(action -> action[0] == 0 && action[1] == 0)
                .count();
    }

    @Test
    void aPlanThatStillHoldsIsKeptFromThePresentStateWithoutASearch() {
        PlanResult result =
                replan("guided", from(STRAIGHT.state(30), Yard.world().sphere(List.of(3.0, 3.0), 0.5)));
        assertThat(Yard.planOf(result).states().toArray())
                .isEqualTo(STRAIGHT.states().subList(30, 119).toArray());
        assertThat(result.stats().rollouts()).isZero();
    }

    @Test
    void aMeasuredStateNearThePlanIsLedBackOntoIt() {
        double[] measured = STRAIGHT.stateAt(3.04);
        measured[1] += 0.02;
        measured[3] += 0.05;
        PlanResult result = replan("guided", from(measured, Yard.world()));
        assertThat(Yard.planOf(result).state(0)).isEqualTo(measured);
        assertThat(Yard.planOf(result).stateAt(6)).containsExactly(STRAIGHT.stateAt(9), within(1e-3));
        assertThat(result.stats().rollouts()).isZero();
    }

    @Test
    void aTiltedQuadcopterFarFromTheOriginIsLedBackWithoutASearch() {
        Quadcopter quadcopter = new Quadcopter();
        double far = 5e6;
        List<double[]> climb = new ArrayList<>();
        double gravity = quadcopter.parameters().get("gravity");
        for (int k = 0; k <= 100; k++) {
            climb.add(new double[] {far, far, 1 + 0.1 * k, 0, 0, 0, 0, 0, 1, 0, 0, 0});
        }
        double[] thrust = {gravity + quadcopter.parameters().get("drag"), 0, 0, 0};
        Trajectory upwards = new Trajectory(
                quadcopter.states(), quadcopter.controls(), 0.1, climb, Collections.nCopies(100, thrust));
        double[] tilted = upwards.state(0);
        tilted[3] = 0.05;
        World shaft = World.between(List.of(far - 1, far - 1, 0.0), List.of(far + 1, far + 1, 12.0))
                .build();
        Problem problem = Problem.of(shaft, Numbers.list(tilted), Goal.position(List.of(far, far, 11.0), 0.15));
        try (Planner planner = KinoPax.planner(quadcopter).backend("cpu").build()) {
            PlanResult result =
                    planner.plan(Query.of(problem).withPreviousPlan(upwards).withMaxIterations(0));
            assertThat(KinoPax.checker(quadcopter).build().check(problem, Yard.planOf(result)))
                    .isEmpty();
        }
    }

    @Test
    void aNearerGoalCutsThePlanShort() {
        Problem nearer = from(STRAIGHT.state(0), Yard.world()).withGoal(Goal.position(List.of(2.5, 2.0), 0.1));
        assertThat(Yard.planOf(replan("guided", nearer))).isEqualTo(straight(48));
    }

    @ParameterizedTest
    @ValueSource(strings = {"guided", "kino-pax"})
    void theSearchGoesOnFromBeforeANewObstacle(String algorithm) {
        PlanResult result =
                replan(algorithm, from(STRAIGHT.state(10), Yard.world().sphere(List.of(4.0, 2.0), 0.4)));
        assertThat(keptSteps(result)).isBetween(30L, 65L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"guided", "kino-pax"})
    void aDeadEndGivesWayToASearchFromTheStart(String algorithm) {
        // A blind alley that a robot which may not slow down cannot leave.
        World.Builder alley = Yard.world()
                .box(List.of(1.5, 1.8), List.of(4.0, 1.8))
                .box(List.of(1.5, 2.2), List.of(4.0, 2.2))
                .box(List.of(4.0, 1.8), List.of(4.0, 2.2));
        Query query = Yard.query(from(STRAIGHT.state(0), alley)).withPreviousPlan(STRAIGHT);
        try (Planner planner = Yard.planner(algorithm).checker(x -> x[2] > 0.1).build()) {
            PlanResult result = planner.plan(query);
            assertThat(Yard.CHECKER.check(query.problem(), Yard.planOf(result))).isEmpty();
            assertThat(keptSteps(result)).isLessThan(25);
        }
    }

    @Test
    void aPlanFromElsewhereIsIgnored() {
        Problem elsewhere = from(new double[] {0.5, 0.5, 0.4, 0}, Yard.world());
        assertThat(replan("guided", elsewhere).trajectory())
                .isEqualTo(solve("guided", Yard.query(elsewhere)).trajectory());
    }

    @Test
    void anotherModelsPlanIsRefused() {
        Space plane = Yard.DISC.controls();
        Trajectory other = new Trajectory(plane, plane, 0.1, List.of(new double[2]), List.of());
        assertThatThrownBy(() ->
                        solve("guided", Query.of(Yard.crossing(Yard.world())).withPreviousPlan(other)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("the previous plan has the states");
    }

    @ParameterizedTest
    @ValueSource(strings = {"guided", "kino-pax"})
    void aToleratedStartGetsBackUnderItsSpeedLimit(String algorithm) {
        Problem fast = from(new double[] {0.5, 2, 0.75, -0.52}, Yard.world());
        assertThatThrownBy(() -> solve(algorithm, Yard.query(fast)))
                .hasMessage("start (0.5, 2) is out of bounds: vx is 0.75, not within -0.5 to 0.5;"
                        + " move it, or give the start a tolerance");
        assertThatThrownBy(() -> solve(algorithm, Yard.query(fast.withStartTolerance(0.2))))
                .hasMessageEndingWith("raise the start's tolerance");
        Trajectory plan = Yard.planOf(solve(algorithm, Yard.query(fast.withStartTolerance(0.3))));
        assertThat(plan.state(0)).containsExactly(0.5, 2, 0.75, -0.52);
        assertThat(plan.states().subList(5, plan.steps()))
                .allMatch(x -> Math.max(Math.abs(x[2]), Math.abs(x[3])) <= 0.50001);
    }

    @ParameterizedTest
    @ValueSource(strings = {"guided", "kino-pax"})
    void aToleratedStartGetsOutOfTheMargin(String algorithm) {
        Problem close = from(new double[] {0.5, 2, 0, 0.1}, Yard.world().box(List.of(0.0, 2.25), List.of(5.0, 4.0)))
                .withMargin(0.2)
                .withStartTolerance(0.07);
        Trajectory plan = Yard.planOf(solve(algorithm, Yard.query(close)));
        assertThat(plan.states().subList(10, plan.steps())).allMatch(x -> x[0] > 5 || x[1] < 1.95);
    }

    @Test
    void aListenerHearsOfWholePlansFromAnAnytimeSearch() {
        Problem fast = from(new double[] {0.9, 2, 0.51, 0}, Yard.world().sphere(List.of(4.0, 2.0), 0.4))
                .withStartTolerance(0.05);
        List<Trajectory> heard = new ArrayList<>();
        PlanListener listener = new PlanListener() {
            @Override
            public void improved(Trajectory plan, double cost, Stats stats) {
                heard.add(plan);
            }
        };
        PlanResult result = solve(
                "optimal",
                Query.of(fast).withMaxIterations(200).withPreviousPlan(STRAIGHT).withListener(listener));
        assertThat(heard)
                .endsWith(Yard.planOf(result))
                .allMatch(plan -> Yard.CHECKER.check(fast, plan).isEmpty());
    }

    @Test
    void aRecoveryRejoinsThePreviousPlan() {
        Problem fast = from(new double[] {0.9, 2, 0.51, 0}, Yard.world()).withStartTolerance(0.05);
        PlanResult result = replan("guided", fast);
        Trajectory plan = Yard.planOf(result);
        assertThat(plan.state(plan.steps())).isEqualTo(STRAIGHT.state(118));
    }

    @Test
    void aStartThatCannotGetBackInEndsUnsolved() {
        World.Builder slot =
                Yard.world().box(List.of(-1.0, 2.25), List.of(7.0, 4.0)).box(List.of(-1.0, 0.0), List.of(7.0, 1.75));
        Problem stuck = Yard.crossing(slot).withMargin(0.2).withStartTolerance(0.1);
        try (Planner planner = Yard.planner("guided").build()) {
            PlanResult result =
                    planner.plan(Query.of(stuck).withMaxIterations(50).withTreeSample(5));
            assertThat(result.status()).isEqualTo(Status.TIMEOUT);
        }
    }
}
