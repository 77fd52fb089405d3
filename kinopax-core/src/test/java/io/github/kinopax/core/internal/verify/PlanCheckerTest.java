package io.github.kinopax.core.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Goal;
import io.github.kinopax.api.Problem;
import io.github.kinopax.api.Trajectory;
import io.github.kinopax.api.World;
import io.github.kinopax.core.Fault;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.core.PlanChecker;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanCheckerTest {
    private static final Robots.Puck PUCK = new Robots.Puck(1);
    private static final PlanChecker STRICT = KinoPax.checker(PUCK).build();

    /** From (1, 5) to (3, 5) at 2 m/s. */
    private static final Trajectory COAST = Robots.hold(PUCK, new double[] {1, 5, 2, 0}, new double[2], 10);

    private static World.Builder room() {
        return World.between(List.of(0.0, 0.0), List.of(10.0, 10.0));
    }

    private static Problem coasting(World.Builder world) {
        return Problem.of(world.build(), List.of(1.0, 5.0, 2.0, 0.0), Goal.position(List.of(3.0, 5.0), 0.1));
    }

    @Test
    void acceptsATruePlanThatGrazesAnObstacle() {
        assertThat(STRICT.check(coasting(room().sphere(List.of(2.1, 6.0), 1 - 1e-9)), COAST))
                .isEmpty();
    }

    @Test
    void aWallOfNoThicknessBetweenTwoStatesStopsAPlan() {
        assertThat(STRICT.check(coasting(room().box(List.of(2.1, 0.0), List.of(2.1, 10.0))), COAST))
                .contains(new Fault(5, "step 5 touches obstacle 1"));
    }
}
