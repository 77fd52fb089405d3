package io.github.kinopax.tests.kinopax;

import static io.github.kinopax.api.Coordinate.angle;
import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Status;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.dynamics.DoubleIntegrator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(strings = {"kino-pax", "guided"})
class TruePlansTest {
    private final String algorithm;

    TruePlansTest(String algorithm) {
        this.algorithm = algorithm;
    }

    private PlanResult plan(Dynamics model, Query query) {
        try (Planner planner =
                KinoPax.planner(model).algorithm(algorithm).backend("cpu").build()) {
            return planner.plan(query);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "-7, 1", "5000000, 1", "-5000000, 1", "0, 1000", "0, 0.001"})
    void aPlanGoesRoundAWallOfZeroThicknessWhereverAndInWhateverUnit(double corner, double side) {
        Dynamics model = new DoubleIntegrator().with("max_speed", 0.3 * side).with("max_acceleration", 0.2 * side);
        Trajectory plan = plan(model, Query.of(new Scenes(corner, side).pastTheWall(model)))
                .trajectory()
                .orElseThrow();
        for (int k = 0; k < plan.steps(); k++) {
            double[] before = along(plan, k, 0, corner, side);
            for (int part = 1; part <= 50; part++) {
                double[] after = along(plan, k, plan.dt() * part / 50, corner, side);
                if ((before[0] - Scenes.WALL_X) * (after[0] - Scenes.WALL_X) <= 0) {
                    assertThat(Math.max(before[1], after[1])).isGreaterThan(Scenes.WALL_END);
                }
                before = after;
            }
            assertThat(before).containsExactly(share(plan.state(k + 1), corner, side), within(2e-6));
        }
        double[] end = share(plan.state(plan.steps()), corner, side);
        assertThat(Math.hypot(end[0] - 0.8, Math.hypot(end[1] - 0.2, end[2] - 0.5)))
                .isLessThanOrEqualTo(0.08);
    }

    /** Returns the double integrator's position within a step, by its closed form. */
    private static double[] along(Trajectory plan, int k, double t, double corner, double side) {
        double[] state = plan.state(k);
        for (int i = 0; i < 3; i++) {
            state[i] += state[3 + i] * t + plan.action(k)[i] * t * t / 2;
        }
        return share(state, corner, side);
    }

    private static double[] share(double[] state, double corner, double side) {
        return new double[] {(state[0] - corner) / side, (state[1] - corner) / side, (state[2] - corner) / side};
    }

    @Test
    void aWallOfZeroThicknessWithNoWayRoundYieldsNoPlan() {
        Dynamics model = new DoubleIntegrator().with("max_speed", 1).with("max_acceleration", 1);
        PlanResult result = plan(model, Query.of(Scenes.UNIT.walledOff(model)).withMaxIterations(150));
        assertThat(result.status()).isEqualTo(Status.TIMEOUT);
        assertThat(result.stats().rollouts()).isGreaterThan(500);
        assertThat(result.stats().nodes()).isGreaterThan(50);
        assertThat(result.trajectory()).isEmpty();
    }

    @Test
    void aStartInsideTheGoalIsAPlanOfNoSteps() {
        Dynamics model = new DoubleIntegrator();
        Problem problem = Scenes.UNIT.pastTheWall(model).withGoal(Goal.position(Scenes.UNIT.at(0.2, 0.2, 0.5), 0.1));
        assertThat(plan(model, Query.of(problem)).trajectory().orElseThrow().states())
                .containsExactly(new double[] {0.21, 0.22, 0.53, 0, 0, 0});
    }

    /** A wheel that turns one way only. */
    private record Ratchet() implements Dynamics {
        @Override
        public Space states() {
            return Space.of(angle("turn"));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("rate", 0.1, 0.5));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            return u.values();
        }
    }

    @Test
    void anglesWrapAtPi() {
        Problem problem =
                Problem.of(World.none(), List.of(2.5 + 2 * Math.PI), Goal.coordinates(Map.of("turn", -2.5), 0.05));
        Trajectory plan = plan(new Ratchet(), Query.of(problem)).trajectory().orElseThrow();
        assertThat(plan.state(0)[0]).isCloseTo(2.5, within(1e-12));
        assertThat(plan.state(plan.steps())[0]).isCloseTo(-2.5, within(0.1));
        assertThat(plan.states()).allMatch(state -> Math.abs(state[0]) <= Math.PI);
    }

    /** A point whose speed along x is scaled by some function of x. */
    private record Swimmer(UnaryOperator<Expr> gain) implements Dynamics {
        @Override
        public Space states() {
            return Space.of(position("x"), position("y"));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("vx", 0.3), bounded("vy", 0.3));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            return List.of(u.get(0).times(gain.apply(x.get(0))), u.get(1));
        }
    }

    @Test
    void aModelThatYieldsNanYieldsNoPlan() {
        World world = World.between(List.of(0.0, 0.0), List.of(1.0, 1.0)).build();
        Query query = Query.of(Problem.of(world, List.of(0.1, 0.5), Goal.position(List.of(0.9, 0.5), 0.1)))
                .withMaxIterations(100);
        UnaryOperator<Expr> undefinedMidway =
                x -> x.minus(0.5).abs().minus(0.1).sqrt().plus(1);
        assertThat(plan(new Swimmer(x -> x.sqrt().plus(1)), query).isSolved()).isTrue();
        assertThat(plan(new Swimmer(undefinedMidway), query).isSolved()).isFalse();
        assertThat(plan(new Swimmer(x -> undefinedMidway.apply(x).min(1)), query)
                        .isSolved())
                .isFalse();
        assertThat(plan(new Swimmer(x -> Expr.constant(Double.NaN)), query).isSolved())
                .isFalse();
    }
}
