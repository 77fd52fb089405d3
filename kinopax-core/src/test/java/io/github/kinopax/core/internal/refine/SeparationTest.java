package io.github.kinopax.core.internal.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.kinopax.api.World;
import java.util.List;
import org.junit.jupiter.api.Test;

class SeparationTest {
    private static final double[] POINT = new double[3];

    /** The unit square, and a wall of no thickness at x = 5. */
    private final Separation separation = new Separation(SeamlessBoxesTest.of(
            World.between(List.of(-9.0, -9.0), List.of(9.0, 9.0))
                    .box(List.of(0.0, 0.0), List.of(1.0, 1.0))
                    .box(List.of(5.0, -4.0), List.of(5.0, 4.0))
                    .build(),
            SeamlessBoxesTest.SQUARE));

    @Test
    void aPointThatPassesACornerIsAsFarAsItsNearestApproach() {
        choose(0, POINT, pose(0, 3, 0), pose(3, 0, 0));
        assertThat(separation.gap).isCloseTo(Math.sqrt(0.5), within(1e-12));
    }

    @Test
    void aPointThatJumpsAThinWallOverlapsIt() {
        choose(1, POINT, pose(4.9, 0, 0), pose(5.3, 0, 0));
        assertThat(separation.gap).isCloseTo(-0.1, within(1e-12));
    }

    @Test
    void aPlaneAlongTheSideOfABodyTurnsWithIt() {
        choose(0, new double[] {2, 0.1, 0}, pose(1.5, 1.5, -Math.PI / 4 - 0.2), pose(1.5, 1.5, -Math.PI / 4 + 0.2));
        assertThat(separation.attached).isTrue();
        assertThat(separation.gap).isCloseTo(Math.sqrt(0.5) * Math.cos(0.2) - 0.1, within(1e-12));
    }

    private void choose(int obstacle, double[] halfSides, double[] from, double[] to) {
        separation.body(halfSides, from, to);
        separation.obstacle(obstacle);
        separation.choose();
    }

    private static double[] pose(double x, double y, double heading) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        return new double[] {x, y, 0, cos, sin, 0, -sin, cos, 0, 0, 0, 1};
    }
}
