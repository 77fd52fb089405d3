package io.github.kinopax.core.internal.verify;

import static io.github.kinopax.api.Coordinate.bounded;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Integration;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Space;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.Validity;
import io.github.kinopax.api.Variables;
import io.github.kinopax.api.World;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.core.PlanChecker.Tolerances;
import io.github.kinopax.core.internal.compile.Model;
import io.github.kinopax.core.internal.compile.Stepper;
import io.github.kinopax.core.internal.geometry.WorldIndex;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;

/** Rules that need the control, and states with no bound. */
class LimitsOnMotionTest {
    private static final Validity NONE = x -> List.of();
    private static final Problem PROBLEM = Problem.of(World.none(), new double[] {0, 1}, Goal.anywhere());

    /** A mass on a rail that begins at 0 and has no end, in steps of 1 s. */
    private record Sled(double push, @Override Validity validity) implements Dynamics {
        @Override
        public Space states() {
            return Space.of(bounded("s", 0, POSITIVE_INFINITY), bounded("v", POSITIVE_INFINITY));
        }

        @Override
        public Space controls() {
            return Space.of(bounded("a", push));
        }

        @Override
        public List<Expr> derivative(Variables x, Variables u) {
            return List.of(x.get("v"), u.get("a"));
        }

        @Override
        public Integration integration() {
            return Integration.rk4(1);
        }
    }

    private static final Sled FREE = new Sled(9, NONE);

    /** Its speed rises from 1 to 3, under a push of 2. */
    private static final Trajectory PUSH = plan(2, new double[] {0, 1}, new double[] {2, 3});

    private static Trajectory plan(double push, double[]... states) {
        return new Trajectory(
                FREE.states(),
                FREE.controls(),
                1,
                List.of(states),
                Collections.nCopies(states.length - 1, new double[] {push}));
    }

    private static Validity rule(BinaryOperator<Expr> excessOfSpeedAndPush) {
        return Validity.withControls(
                (x, u) -> List.of(new Constraint("motor", excessOfSpeedAndPush.apply(x.get("v"), u.get("a")))));
    }

    private static String verdict(PlanChecker.Builder checker, Trajectory plan) {
        return checker.build()
                .check(PROBLEM.withStart(plan.state(0)), plan)
                .map(Fault::message)
                .orElse("valid");
    }

    private static String verdict(Validity rule) {
        String own = verdict(KinoPax.checker(new Sled(9, rule)), PUSH);
        assertThat(verdict(KinoPax.checker(FREE).validity(rule), PUSH)).isEqualTo(own);
        return own;
    }

    @Test
    void aRuleHoldsAtBothEndsOfAStepUnderItsAction() {
        assertThat(verdict(rule((v, a) -> v.times(a).minus(6)))).isEqualTo("valid");
        assertThat(verdict(rule((v, a) -> v.times(a).minus(5.5))))
                .isEqualTo("action 0 breaks the rule 'motor' by 0.5 in state 1");
        assertThat(verdict(rule((v, a) -> a.minus(v)))).isEqualTo("action 0 breaks the rule 'motor' by 1 in state 0");
        assertThat(verdict(rule((v, a) -> a.negate().sqrt()))).contains("'motor' by NaN");
    }

    /** The motor is weak in a band of speeds, 0.02 wide, that lies between the listed states. */
    private static Validity weakBand(double least) {
        return rule((v, a) -> a.minus(v.minus(1.7).abs().times(100).plus(least)));
    }

    @Test
    void aRuleHoldsAllAlongTheStep() {
        assertThat(verdict(weakBand(1))).isEqualTo("step 0 breaks the rule 'motor'");
        assertThat(verdict(weakBand(2.01))).isEqualTo("valid");
    }

    @Test
    void aStepOfThePlannersOwnIsObstructedByARule() {
        for (Validity rule : List.of(weakBand(1), rule((v, a) -> a.minus(v)), rule((v, a) -> v.minus(a)))) {
            Model model = Model.of(new Sled(9, rule));
            StrictInspection inspection = new Verifier(model, new Stepper(model))
                    .strict(PROBLEM, WorldIndex.of(World.none(), () -> {}), () -> {});
            assertThat(inspection.obstruction(PUSH.state(0), PUSH.action(0), PUSH.state(1), 5))
                    .startsWith("breaks the rule 'motor'");
        }
    }

    @Test
    void dynobenchsStandardJudgesOnlyTheUsersRules() {
        Validity rule = rule((v, a) -> a.minus(1));
        assertThat(verdict(KinoPax.checker(new Sled(9, rule)).tolerances(Tolerances.DYNOBENCH), PUSH))
                .isEqualTo("valid");
        assertThat(verdict(KinoPax.checker(FREE).validity(rule).tolerances(Tolerances.DYNOBENCH), PUSH))
                .startsWith("action 0 breaks the rule 'motor'");
    }

    @Test
    void whatCannotHoldIsRefused() {
        assertThatThrownBy(() -> KinoPax.checker(FREE).goalRule(weakBand(1)).build())
                .hasMessageStartingWith("the goal rule 'motor' needs a control");
        assertThatThrownBy(
                        () -> KinoPax.checker(new Sled(POSITIVE_INFINITY, NONE)).build())
                .hasMessageStartingWith("the control 'a' of 'sled' has an infinite bound");
        assertThatThrownBy(
                        () -> KinoPax.checker(FREE).build().check(PROBLEM.withWaypoints(List.of(new double[2])), PUSH))
                .hasMessageStartingWith("waypoint 1 is a position, but no state of 'sled' is");
    }

    @Test
    void anInfiniteBoundLetsNothingElseThrough() {
        PlanChecker.Builder checker = KinoPax.checker(FREE);
        assertThat(verdict(checker, plan(2, new double[] {0, 1e6}, new double[] {1e6 + 1, 1e6 + 2})))
                .isEqualTo("valid");
        assertThat(verdict(checker, plan(2, new double[] {0, 1}, new double[] {2, 3.1})))
                .endsWith("v is 3.1, not 3");
        assertThat(verdict(checker, plan(4, new double[] {0.4, -2}, new double[] {0.4, 2})))
                .isEqualTo("step 0 breaks the bounds of 's' (0 to Infinity)");
        for (double value : new double[] {POSITIVE_INFINITY, NEGATIVE_INFINITY, Double.NaN}) {
            assertThat(verdict(checker, plan(2, new double[] {0, 1}, new double[] {2, value})))
                    .startsWith("state 1 is not finite");
        }
    }
}
