package io.github.kinopax.tests.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.Constraint;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.PlanChecker;
import io.github.kinopax.core.Planner;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StateQuestionsTest {
    private static final Problem YARD = Yard.crossing(
            Yard.world().box(new double[] {3, 0}, new double[] {4, 1}).sphere(new double[] {1, 3}, 0.5));

    @Test
    void aPlannersCheckerHasItsRulesAndSaysWhyAStateIsNotValid() {
        try (Planner planner = Yard.planner("guided")
                .validity(x -> List.of(Constraint.atMost("lawn", x.get(1), Expr.constant(3.75))))
                .build()) {
            PlanChecker checker = planner.checker();
            Trajectory plan = Yard.planOf(planner.plan(Yard.query(YARD)));
            assertThat(checker.check(YARD, plan)).isEmpty();
            assertThat(checker.isValid(YARD.withStart(plan.stateAt(1)), plan.stateAt(2)))
                    .isTrue();
            assertThat(why(checker, YARD, 3.5, 0.5, 0, 0)).isEqualTo("the state is inside obstacle 1");
            assertThat(why(checker, YARD.withMargin(0.2), 3.5, 1.25, 0, 0))
                    .contains("safety margin (0.2) of obstacle 1");
            assertThat(why(checker, YARD, 5, 3.875, 0, 0)).isEqualTo("the state breaks the rule 'lawn' by 0.125");
            assertThat(why(checker, YARD, 5, 2, 9, 0)).contains("out of bounds");
            assertThatThrownBy(() -> why(checker, YARD, 5, 2)).hasMessageStartingWith("the state has 2 numbers");
        }
    }

    private static String why(PlanChecker checker, Problem problem, double... state) {
        return checker.checkState(problem, state).orElseThrow().message();
    }

    @ParameterizedTest
    @CsvSource({"4.3, 1.4, 0.4", "1, 2, 0.4", "3.25, 0.5, -0.35", "1, 2.75, -0.35"})
    void theClearanceIsTheDistanceFromTheBodyOrLessThanZeroByItsDepth(double x, double y, double expected) {
        assertThat(Yard.CHECKER.clearance(YARD.world(), new double[] {x, y, 0, 0}))
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void theClearanceInACloudIsThatOfItsNearestPoint() {
        Random random = new Random(1);
        double[] cloud = random.doubles(4000, -1, 3).toArray();
        World world = Yard.world().cloud(cloud, 0.002).build();
        for (int trial = 0; trial < 100; trial++) {
            double[] state = {random.nextDouble(-9, 9), random.nextDouble(-9, 9), 0, 0};
            double nearest = IntStream.range(0, 2000)
                    .mapToDouble(i -> Math.hypot(cloud[2 * i] - state[0], cloud[2 * i + 1] - state[1]))
                    .min()
                    .orElseThrow();
            assertThat(Yard.CHECKER.clearance(world, state)).isCloseTo(nearest - 0.102, within(1e-9));
        }
        assertThat(Yard.CHECKER.clearance(Yard.world().build(), new double[4])).isInfinite();
    }
}
