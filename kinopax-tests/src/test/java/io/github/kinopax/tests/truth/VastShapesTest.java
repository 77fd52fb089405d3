package io.github.kinopax.tests.truth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Goal;
import io.github.kinopax.api.InvalidInputException;
import io.github.kinopax.api.Pose;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Query;
import io.github.kinopax.api.World;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.Planner;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No size is so large that an obstacle is overlooked. */
class VastShapesTest {
    private static final Dynamics DISC = KinoPax.model("integrator2_2d_v0");

    private static World.Builder yard() {
        return World.between(List.of(0.0, 0.0), List.of(6.0, 4.0));
    }

    private static void plan(World.Builder world, double margin) {
        try (Planner planner = KinoPax.planner(DISC).backend("cpu").build()) {
            planner.plan(Query.of(Problem.of(
                                    world.build(), List.of(0.5, 2.0, 0.0, 0.0), Goal.position(List.of(5.5, 2.0), 0.3))
                            .withMargin(margin))
                    .withMaxIterations(200));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e9, 1e18, 1e30, 1e100, 1e300})
    void aShapeOrAMarginThatCoversTheStartIsRefused(double size) {
        List<ThrowingCallable> queries = List.of(
                () -> plan(yard().sphere(List.of(3.0, 3.0), size), 0),
                () -> plan(yard().box(List.of(-size, -size), List.of(size, size)), 0),
                () -> plan(yard().box(Pose.at(3, 3).withHeading(0.3), size, size), 0),
                () -> plan(
                        yard().polygon(List.of(
                                new double[] {-size, -size}, new double[] {size, -size}, new double[] {0, size})),
                        0),
                () -> plan(yard().sphere(List.of(3.0, 3.0), 0.1), size));
        assertThat(queries).allSatisfy(query -> assertThatThrownBy(query).isInstanceOf(InvalidInputException.class));
    }

    @Test
    void theRefusalOfAnOversizedShapeSaysWhy() {
        assertThatThrownBy(() -> yard().sphere(List.of(3.0, 3.0), 1e10))
                .hasMessageContainingAll("across", "workspace's side", "units");
    }
}
