package io.github.kinopax.dynamics;

import static io.github.kinopax.dynamics.Numeric.array;
import static io.github.kinopax.dynamics.Numeric.assertNear;
import static io.github.kinopax.dynamics.Numeric.at;
import static io.github.kinopax.dynamics.Numeric.flow;
import static io.github.kinopax.dynamics.Numeric.rate;
import static io.github.kinopax.dynamics.Numeric.values;
import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.kinopax.api.DiscreteDynamics;
import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DynobenchModelsTest {
    private static final double G = 9.81;

    @Test
    void unicyclesDriveCircles() {
        assertNear(flow(new Unicycle1(), 2, array(0, 0, 0), 0.4, 0.5), 0.8 * sin(1), 0.8 * (1 - cos(1)), 1);
        assertNear(
                flow(new Unicycle2(), 2, array(0, 0, 0, 0.4, 0.5), 0, 0),
                0.8 * sin(1),
                0.8 * (1 - cos(1)),
                1,
                0.4,
                0.5);
        assertNear(rate(new Unicycle2(), new double[5], 0.1, 0.2), 0, 0, 0, 0.1, 0.2);
    }

    @Test
    void integratorsIntegrate() {
        assertNear(flow(new Integrator1(), 1, array(1, 2), 0.5, -0.25), 1.5, 1.75);
        assertNear(flow(new Integrator2(), 1, array(1, 2, 0.1, 0), 0, 0.4), 1.1, 2.2, 0.1, 0.4);
        assertNear(
                flow(new Integrator2().variants().get(1), 1, array(1, 2, 3, 0, 0, 0.1), 0.2, 0, 0),
                1.1,
                2,
                3.1,
                0.2,
                0,
                0.1);
    }

    @Test
    void onACircleTheTrailerKeepsTheAngleThatGeometryGives() {
        double radius = 0.25 / Math.tan(0.3);
        double hitch = Math.asin(0.5 / radius);
        double[] end = flow(new Car1(), 1, array(0, 0, 0, -hitch), 0.5, 0.3);
        assertNear(array(end[2], end[2] - end[3]), 0.5 / radius, hitch);
    }

    @Test
    void theHitchAngleIsTheShorterArc() {
        Car1 car = new Car1();
        assertNear(array(hitchExcess(car, 3, -3), hitchExcess(car, -0.5, 0.5)), 2 * PI - 6 - PI / 4, 1 - PI / 4);
    }

    private static double hitchExcess(Car1 car, double heading, double trailer) {
        return car.validity()
                .constraints(at(car.states(), 0, 0, heading, trailer))
                .get(0)
                .excess()
                .value();
    }

    @Test
    void anAcrobotGainsTheWorkOfItsMotor() {
        Dynamics model = new Acrobot().with("inertia", 1.5).with("mass", 2).with("length", 1.4);
        double[] start = {1, -0.5, 0.3, 1};
        double[] end = flow(model, 1, start, 3);
        assertNear(array(acrobotEnergy(end) - acrobotEnergy(start)), 3 * (end[1] - start[1]));
    }

    /** From the motion of each link's centre of mass. */
    private static double acrobotEnergy(double[] x) {
        double outer = x[0] + x[1];
        double outerRate = x[2] + x[3];
        double speed = Math.hypot(
                1.4 * x[2] * cos(x[0]) + 0.7 * outerRate * cos(outer),
                1.4 * x[2] * sin(x[0]) + 0.7 * outerRate * sin(outer));
        double kinetic = 1.5 * x[2] * x[2] + 2 * speed * speed + (1.5 - 2 * 0.7 * 0.7) * outerRate * outerRate;
        return kinetic / 2 - 2 * G * (2.1 * cos(x[0]) + 0.7 * cos(outer));
    }

    @Test
    void aPlanarRotorHoversAndRollsAwayFromItsStrongerRotor() {
        assertNear(rate(new Quad2d(), new double[6], 1, 1), new double[6]);
        assertNear(
                rate(new Quad2d(), array(0, 0, PI / 2, 1, 2, 3), 1.2, 0.8),
                1,
                2,
                3,
                -G,
                -G,
                0.1 * 0.4 * 0.034 * G / 2 / 1e-4);
    }

    @Test
    void theCentreOfMassOfRotorAndPoleFeelsOnlyThrustAndGravity() {
        Dynamics model = new Quad2dPole().with("pole_length", 0.8);
        double[] start = {0, 0, 0.3, 1, 0.5, -0.2, 0, 2};
        double lift = 1.5 * 2.5 * G / 2.75;
        double[] before = poleCentreVelocity(start);

        assertNear(
                poleCentreVelocity(flow(model, 1, start, 1.5, 1.5)),
                before[0] - lift * sin(0.3),
                before[1] + lift * cos(0.3) - G);
        assertNear(rate(model, new double[8], 1.1, 1.1), new double[8]);
    }

    private static double[] poleCentreVelocity(double[] x) {
        double swing = 0.25 / 2.75 * 0.8 * (x[6] + x[7]);
        return array(x[4] + swing * cos(x[2] + x[3]), x[5] + swing * sin(x[2] + x[3]));
    }

    @Test
    void aQuadrotorTurnsExactlyAboutItsOwnAxis() {
        double half = Math.sqrt(0.5);
        double[] rolled = {0, 0, 0, half, 0, 0, half, 0, 0, 0, 0, 0, 2};
        double s = half * sin(0.5);
        double c = half * cos(0.5);
        assertNear(step(new Quad3d(), 0.5, rolled, 1, 1, 1, 1), 0, 0, 0, c, -s, s, c, 0, -G / 2, -G / 2, 0, 0, 2);
    }

    @Test
    void aQuadrotorsStepIsSmoothAtRest() {
        for (double spin : array(0, 1e-15, 1e-12, -1e-9, 1e-6)) {
            double[] next = step(new Quad3d(), 0.01, array(0, 0, 0, 0, 0, 0, 1, 0, 0, 0, spin, 0, 0), 1, 1, 1, 1);
            assertThat(next[3]).isCloseTo(0.005 * spin, withinPercentage(1e-10));
            assertThat(next[6]).isEqualTo(1);
        }
    }

    @Test
    void quadrotorControlsMakeTheirWrenches() {
        double[] rest = {0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0};
        double force = 0.034 * G / 4;
        double tilt = 0.707106781 * 0.046 * force;
        assertNear(
                Arrays.copyOfRange(rate(new Quad3d(), rest, 0, 1, 0, 0), 9, 13),
                -0.75 * G,
                -tilt / 16.571710e-6,
                tilt / 16.655602e-6,
                0.006 * force / 29.261652e-6);
        assertNear(
                Arrays.copyOfRange(rate(new Quad3d().variants().get(1), rest, 1.5, 1, -2, 0.5), 9, 13),
                G / 2,
                20,
                -40,
                10);
    }

    private static double[] step(DiscreteDynamics model, double dt, double[] x, double... u) {
        return values(model.step(at(model.states(), x), at(model.controls(), u), Expr.constant(dt)));
    }

    @Test
    void linkedBodiesLieWhereTheirJointsPutThem() {
        assertNear(extents(new Car1(), 1, 2, 0, PI / 2), 1, 2, 0.5, 0.25, 1, 1.5, 0.25, 0.3);
        assertNear(extents(new Acrobot(), PI / 2, PI / 2, 0, 0), 0.5, 0, 1, 0.1, 1, 0.5, 0.1, 1);
        assertNear(extents(new Quad2dPole(), 1, 2, PI / 2, -PI / 2, 0, 0, 0, 0), 1, 2, 0.25, 0.5, 1, 1.5, 0.1, 1);
    }

    /** Returns each body's centre, and its size along x and y, where all are turned by right angles. */
    private static double[] extents(Dynamics model, double... state) {
        return model.bodies(at(model.states(), state)).stream()
                .flatMap(body -> Stream.concat(
                        body.center().stream(),
                        body
                                .rotation()
                                .apply(body.size().stream().map(Expr::constant).toList())
                                .stream()
                                .map(Expr::abs)))
                .mapToDouble(Expr::value)
                .toArray();
    }
}
