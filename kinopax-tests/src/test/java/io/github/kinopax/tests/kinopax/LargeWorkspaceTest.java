package io.github.kinopax.tests.kinopax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.PlanResult;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A disc of radius 0.1 gets round a small wall in the corner of a workspace of any size. */
class LargeWorkspaceTest {
    private static PlanResult plan(double side, double startX, double tolerance, long seed) {
        World world = World.between(List.of(0.0, 0.0), List.of(side, side))
                .box(List.of(21.0, 18.5), List.of(21.4, 21.0))
                .build();
        Goal goal = Goal.state(List.of(23.0, 20.0, 0.0, 0.0), tolerance);
        Problem problem = Problem.of(world, List.of(startX, 20.0, 0.0, 0.0), goal);
        try (Planner planner = KinoPax.planner(KinoPax.model("integrator2_2d_v0"))
                .backend("cpu")
                .build()) {
            return planner.plan(Query.of(problem).withSeed(seed).withMaxIterations(700));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 300, 3000})
    void emptySpaceAroundTheTaskDoesNotHideAFullStateGoal(double side) {
        for (int seed = 1; seed <= 3; seed++) {
            assertThat(plan(side, 19, 0.05, seed).isSolved())
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    @Test
    void detailThatFloatsCannotResolveIsRefused() {
        assertThatThrownBy(() -> plan(1e6, 19, 0.2, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("the goal's tolerance is 0.2", "crop the workspace");
        assertThatThrownBy(() -> plan(20_000, 20.89, 0.5, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("the start all but touches", "about 0.02");
        assertThat(plan(30, 20.89, 0.5, 1).isSolved()).isTrue();
    }
}
