package io.github.kinopax.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import io.github.kinopax.core.PlannerBuilder;
import io.github.kinopax.dynamics.DoubleIntegrator;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgramsTest {
    @ParameterizedTest
    @ValueSource(
            classes = {
                FirstPlan.class,
                KeepOutZone.class,
                CustomDecomposition.class,
                JavaCallback.class,
                OwnModel.class,
                Explorer.class
            })
    void printsAPlan(Class<?> program) throws ReflectiveOperationException {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            program.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(console);
        }
        assertThat(printed.toString(UTF_8)).containsPattern("^planned [1-9]\\d* steps");
    }

    @Test
    void theRobotKeepsAwayFromThePersonOnlyUnderTheRule() {
        assertThat(plan(KeepOutZone.planner(), KeepOutZone.PROBLEM).states()).allMatch(ProgramsTest::keepsAway);
        assertThat(plan(KinoPax.planner(new DoubleIntegrator()), KeepOutZone.PROBLEM)
                        .states())
                .anyMatch(x -> !keepsAway(x));
    }

    private static boolean keepsAway(double[] x) {
        return Math.hypot(x[0] - 1, x[1] - 0.5) >= 0.2 + Math.hypot(x[3], Math.hypot(x[4], x[5])) - 1e-5;
    }

    @Test
    void theCustomGridSteersTheSearch() {
        PlannerBuilder ownGrid = CustomDecomposition.planner().decomposition(new DoubleIntegrator().decomposition());
        assertThat(earlyNodes(CustomDecomposition.planner())).isNotEqualTo(earlyNodes(ownGrid));
    }

    private static long earlyNodes(PlannerBuilder builder) {
        try (Planner planner = builder.backend("cpu").build()) {
            return planner.plan(Query.of(CustomDecomposition.PROBLEM).withMaxIterations(4))
                    .stats()
                    .nodes();
        }
    }

    @Test
    void thePlanGoesAroundTheWallsOfTheMap() {
        assertThat(plan(JavaCallback.planner(), JavaCallback.PROBLEM).states())
                .noneMatch(x -> x[0] > 2 && x[0] < 3 && x[1] < 3)
                .noneMatch(x -> x[0] > 5 && x[0] < 6 && x[1] > 2);
    }

    @Test
    void thePlanIsForTheLoadedHovercraft() {
        Trajectory plan = plan(OwnModel.planner(), OwnModel.PROBLEM);
        assertThat(KinoPax.checker(new Hovercraft().with("mass", 3)).build().check(OwnModel.PROBLEM, plan))
                .isEmpty();
        assertThat(KinoPax.checker(new Hovercraft()).build().check(OwnModel.PROBLEM, plan))
                .isPresent();
    }

    private static Trajectory plan(PlannerBuilder builder, Problem problem) {
        try (Planner planner = builder.backend("cpu").build()) {
            return planner.plan(Query.of(problem)).trajectory().orElseThrow();
        }
    }
}
