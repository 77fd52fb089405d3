package io.github.kinopax.core.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SeparationTest {
    private static final Convex POINT = new AlignedBox(0, 0, 0, 0, 0, 0, 0);
    private static final Convex SQUARE = new AlignedBox(0, 0, 0, 1, 1, 0, 0);
    private static final Convex THIN_WALL = new AlignedBox(5, -4, 0, 5, 4, 0, 0);

    private final Separation separation = new Separation(2);
    private double gap;

    @Test
    void aPointThatPassesACornerIsAsFarAsItsNearestApproach() {
        choose(SQUARE, POINT, pose(0, 3, 0), pose(3, 0, 0));
        assertThat(gap).isCloseTo(Math.sqrt(0.5), within(1e-12));
    }

    @Test
    void aPointThatJumpsAThinWallOverlapsIt() {
        choose(THIN_WALL, POINT, pose(4.9, 0, 0), pose(5.3, 0, 0));
        assertThat(gap).isCloseTo(-0.1, within(1e-12));
    }

    @Test
    void aPlaneAlongTheSideOfABodyTurnsWithIt() {
        choose(
                SQUARE,
                new AlignedBox(-2, -0.1, 0, 2, 0.1, 0, 0),
                pose(1.5, 1.5, -Math.PI / 4 - 0.2),
                pose(1.5, 1.5, -Math.PI / 4 + 0.2));
        assertThat(separation.attached).isTrue();
        assertThat(gap).isCloseTo(Math.sqrt(0.5) * Math.cos(0.2) - 0.1, within(1e-12));
    }

    /** A shape needs no more than its bounds and its support point. */
    @Test
    void aDiamondIsAsFarAsItsEdge() {
        Convex diamond = new Convex() {
            @Override
            public double low(int axis) {
                return -high(axis);
            }

            @Override
            public double high(int axis) {
                return axis < 2 ? 1 : 0;
            }

            @Override
            public double radius() {
                return 0;
            }

            @Override
            public void support(double x, double y, double z, double[] point) {
                point[0] = Math.abs(x) > Math.abs(y) ? Math.signum(x) : 0;
                point[1] = point[0] == 0 ? Math.copySign(1, y) : 0;
                point[2] = 0;
            }
        };
        choose(diamond, POINT, pose(1, 0.9, 0), pose(0.8, 1.5, 0));
        assertThat(gap).isCloseTo(0.9 * Math.sqrt(0.5), within(1e-12));
    }

    private void choose(Convex obstacle, Convex body, double[] from, double[] to) {
        separation.body(body, from, to);
        gap = separation.choose(obstacle);
    }

    private static double[] pose(double x, double y, double heading) {
        double cos = Math.cos(heading);
        double sin = Math.sin(heading);
        return new double[] {x, y, 0, cos, sin, 0, -sin, cos, 0, 0, 0, 1};
    }
}
