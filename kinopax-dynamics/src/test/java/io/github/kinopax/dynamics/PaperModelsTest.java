package io.github.kinopax.dynamics;

import static io.github.kinopax.dynamics.Numeric.array;
import static io.github.kinopax.dynamics.Numeric.assertNear;
import static io.github.kinopax.dynamics.Numeric.at;
import static io.github.kinopax.dynamics.Numeric.flow;
import static io.github.kinopax.dynamics.Numeric.rate;
import static io.github.kinopax.dynamics.Numeric.values;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.api.Expr;
import io.github.kinopax.api.Parameters;
import io.github.kinopax.api.Rotation;
import io.github.kinopax.api.Variables;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PaperModelsTest {
    private static final double[] TUMBLING = {1, 2, 3, 0.3, -0.2, 1, 2, -1, 0.5, 0.4, 0.3, -0.6};

    @Test
    void aDoubleIntegratorFollowsAParabola() {
        assertNear(
                flow(new DoubleIntegrator(), 2, array(1, 2, 3, 0.1, 0, -0.1), 0.05, 0.1, 0),
                1.3,
                2.2,
                2.8,
                0.2,
                0.2,
                -0.1);
    }

    @Test
    void anAirplaneThatTurnsSteadilyFollowsAHelix() {
        double radius = 0.3 * cos(0.4) / 0.5;
        assertNear(
                flow(new DubinsAirplane(), 2, array(0, 0, 0, 0, 0.4, 0.3), 0.5, 0, 0),
                radius * sin(1),
                radius * (1 - cos(1)),
                0.6 * sin(0.4),
                1,
                0.4,
                0.3);
    }

    @Test
    void aQuadcopterHoversOnItsWeight() {
        assertNear(rate(new Quadcopter().with("mass", 2), new double[12], 2 * 9.81, 0, 0, 0), new double[12]);
    }

    @Test
    void aDroppedQuadcopterNearsItsTerminalSpeed() {
        double terminal = Math.sqrt(2 * 9.81 / 0.1);
        double phase = 9.81 * 2 / terminal;
        double[] end = flow(new Quadcopter().with("mass", 2).with("drag", 0.1), 2, new double[12], 0, 0, 0, 0);
        assertNear(
                array(end[2], end[8]),
                -terminal * terminal / 9.81 * Math.log(Math.cosh(phase)),
                -terminal * Math.tanh(phase));
    }

    @Test
    void inAVacuumAQuadcopterFallsFreelyAndKeepsItsAngularMomentum() {
        Dynamics model =
                new Quadcopter().with("drag", 0).with("angular_drag", 0).with("inertia_y", 1.5);
        double[] end = flow(model, 1, TUMBLING, 0, 0, 0, 0);
        double[] v = inWorld(TUMBLING, TUMBLING[6], TUMBLING[7], TUMBLING[8]);

        assertNear(Arrays.copyOf(end, 3), 1 + v[0], 2 + v[1], 3 + v[2] - 9.81 / 2);
        assertNear(inWorld(end, end[9], 1.5 * end[10], 2 * end[11]), inWorld(TUMBLING, 0.4, 1.5 * 0.3, 2 * -0.6));
    }

    @Test
    void aQuadcopterRestatedInMillimetresMovesAlike() {
        Dynamics millimetres = new Quadcopter()
                .withParameters(new Parameters(Map.of(
                        "gravity",
                        9810.0,
                        "drag",
                        1e-5,
                        "inertia_x",
                        1e6,
                        "inertia_y",
                        1e6,
                        "inertia_z",
                        2e6,
                        "angular_drag",
                        2.0)));
        double[] unit = {1e3, 1e3, 1e3, 1, 1, 1, 1e3, 1e3, 1e3, 1, 1, 1};
        double[] scaled = new double[12];
        Arrays.setAll(scaled, i -> TUMBLING[i] * unit[i]);
        double[] expected = rate(new Quadcopter(), TUMBLING, 12, 1, -2, 3);
        Arrays.setAll(expected, i -> expected[i] * unit[i]);

        assertNear(rate(millimetres, scaled, 12e3, 1e6, -2e6, 3e6), expected);
    }

    @Test
    void theGridsAreThePapers() {
        assertThat(grid(new DoubleIntegrator())).isEqualTo("8x2 8x2 8x2 4x2 4x2 4x2");
        assertThat(grid(new DubinsAirplane())).isEqualTo("8x2 8x2 8x2 8x3 3x3");
        assertThat(grid(new Quadcopter())).isEqualTo("8x2 8x2 8x2 2x1 2x1 2x1 2x2 2x2 2x2");
    }

    private static String grid(Dynamics model) {
        return model.decomposition().axes(Variables.of(model.states())).stream()
                .map(axis -> axis.regions() + "x" + axis.subRegions())
                .collect(Collectors.joining(" "));
    }

    private static double[] inWorld(double[] state, double... body) {
        Variables x = at(new Quadcopter().states(), state);
        return values(Rotation.euler(x.get("roll"), x.get("pitch"), x.get("yaw"))
                .apply(Arrays.stream(body).mapToObj(Expr::constant).toList()));
    }
}
