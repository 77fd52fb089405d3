package io.github.kinopax.api;

import static io.github.kinopax.api.Coordinate.bounded;
import static io.github.kinopax.api.Coordinate.position;
import static io.github.kinopax.api.Coordinate.quaternion;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ValuesTest {
    private static World.Builder square() {
        return World.between(List.of(0.0, 0.0), List.of(1.0, 1.0));
    }

    private static void refused(ThrowingCallable use, String message) {
        assertThatThrownBy(use).isInstanceOf(InvalidInputException.class).hasMessageContaining(message);
    }

    @Test
    void valuesThatCannotBeUsedAreRefusedWithTheirCause() {
        refused(() -> bounded("v", 1, 1), "give a lower bound below the upper");
        refused(() -> bounded("v", 0, Double.NaN), "'v' is bounded from 0 to NaN");
        refused(() -> Coordinate.angle("a", 0, Double.POSITIVE_INFINITY), "the upper bound of 'a' is Infinity");
        refused(() -> Space.of(bounded("v", 1), bounded("v", 2)), "two coordinates are named 'v'");
        refused(() -> Space.of(position("x")), "give 2, 3 or none");
        refused(() -> Space.of(quaternion("a"), quaternion("b")), "the quaternion at 'a' is incomplete");
        refused(() -> World.between(List.of(0.0, 0.0), List.of(1.0, 0.0)), "is empty");
        refused(() -> square().sphere(List.of(0.0, 0.0, 0.0), 1), "has 3 numbers; give 2");
        refused(() -> square().cloud(new double[] {0, Double.NaN}, 1), "is NaN");
        refused(() -> Goal.position(List.of(0.0, 0.0), 0), "give a number above 0");
        refused(() -> Integration.rk4(0.1).withRolloutSteps(5, 4), "the fewest steps of a rollout is 5");
    }

    @Test
    void aMistypedNameGetsASuggestion() {
        refused(() -> Space.of(bounded("speed", 1)).indexOf("sped"), "did you mean 'speed'?");
        refused(() -> Parameters.none().and("mass", 1).with(Map.of("msas", 2.0)), "did you mean 'mass'?");
        refused(() -> Parameters.none().and("mass", 1).get("length"), "choose from mass");
    }

    @Test
    void aWorldOrdersCornersAndRemembersWhereObstaclesCameFrom() {
        World world = square().box(List.of(0.5, 0.1), List.of(0.2, 0.3))
                .source(i -> "trees.xyz:" + (i + 1))
                .cloud(new double[] {0.1, 0.2, 0.3, 0.4}, 0.05)
                .build();
        World more = world.toBuilder().sphere(List.of(0.9, 0.9), 0.1).build();
        assertThat(List.of(world.obstacleMin(0, 0), world.obstacleMax(0, 0))).containsExactly(0.2, 0.5);
        assertThat(world.obstacleCount()).isEqualTo(3);
        assertThat(more.describe(0)).isEqualTo("obstacle 1");
        assertThat(more.describe(2)).isEqualTo("obstacle 3 (trees.xyz:2)");
        assertThat(more.describe(3)).isEqualTo("obstacle 4");
    }
}
